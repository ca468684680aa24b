import type { Batch, Card, CastVotes } from '../../election/cards';
import type { Contest, Style } from '../../election/definition';
import { layoutsOf } from '../../election/marks';
import { countBallot, zeroCounts } from '../../election/totals';
import type { ContentOf } from '../format';
import { FILE_LIMITS } from '../limits';
import { EXPORT_AGAIN, figure, quote, refuse } from '../messages';
import { stylesOf, type CardKind } from './styles';

/** A card as a reader finds it. */
export interface CardRecord {
  /** Where it is in the file, as a number for `placeOf`. The cards of one record share it. */
  origin: number;
  batch: string;
  record: number;
  /** From `kindOf`. */
  kind: number;
  marks: Uint8Array;
}

/** A slice of a file's text keeps the whole chunk in memory; a copy does not. */
const copyOf = (text: string): string => [...text].join('');

function withRoom<T extends Uint8Array | Uint32Array | Float64Array>(
  array: T,
  length: number,
  make: new (length: number) => T,
): T {
  if (length <= array.length) return array;
  const larger = new make(Math.max(1024, 2 * length));
  larger.set(array);
  return larger;
}

/** Collects any vendor's cards in typed columns, with one bit for each mark. */
export class CardStore {
  private length = 0;
  private origins = new Uint32Array();
  private batches = new Uint32Array();
  private records = new Float64Array();
  private kinds = new Uint32Array();
  /** Where each card's bits begin, in bytes. */
  private starts = new Uint32Array();
  private bits = new Uint8Array();
  private bitBytes = 0;
  private readonly batchNumbers = new Map<string, number>();
  private readonly kindNumbers = new Map<string, number>();
  readonly cardKinds: CardKind[] = [];

  constructor(
    private readonly name: string,
    private readonly placeOf: (origin: number) => string,
  ) {}

  /** Numbers each distinct pair of ballot type and `carried`, the reader's own account of what is on the card. */
  kindOf(origin: number, ballotType: string, carried: readonly number[]): number {
    const key = `${carried.join()}|${ballotType}`;
    const known = this.kindNumbers.get(key);
    if (known !== undefined) return known;
    if (this.cardKinds.length === FILE_LIMITS.cardStyles) {
      refuse(
        this.placeOf(origin),
        `there are more than ${figure(FILE_LIMITS.cardStyles)} styles of card. ${EXPORT_AGAIN}`,
      );
    }
    this.kindNumbers.set(copyOf(key), this.cardKinds.length);
    return this.cardKinds.push({ origin, ballotType: copyOf(ballotType), carried: [...carried] }) - 1;
  }

  add({ origin, batch, record, kind, marks }: CardRecord): void {
    const card = this.length++;
    if (card === FILE_LIMITS.cards) {
      refuse(
        this.placeOf(origin),
        `there are more than ${figure(FILE_LIMITS.cards)} cards. Export one county at a time.`,
      );
    }
    if (card === this.origins.length) {
      this.origins = withRoom(this.origins, this.length, Uint32Array);
      this.batches = withRoom(this.batches, this.length, Uint32Array);
      this.records = withRoom(this.records, this.length, Float64Array);
      this.kinds = withRoom(this.kinds, this.length, Uint32Array);
      this.starts = withRoom(this.starts, this.length, Uint32Array);
    }
    let batchNumber = this.batchNumbers.get(batch);
    if (batchNumber === undefined) this.batchNumbers.set(copyOf(batch), (batchNumber = this.batchNumbers.size));
    const start = this.bitBytes;
    this.origins[card] = origin;
    this.batches[card] = batchNumber;
    this.records[card] = record;
    this.kinds[card] = kind;
    this.starts[card] = start;
    this.bitBytes += Math.ceil(marks.length / 8);
    this.bits = withRoom(this.bits, this.bitBytes, Uint8Array);
    for (let i = 0; i < marks.length; i++) if (marks[i]) this.bits[start + (i >> 3)] |= 1 << (i & 7);
  }

  /** Each card's place in its batch. Record IDs have gaps and come in any order, so this is a rank. */
  private rank(batches: Batch[]): Uint32Array {
    const { origins, records, batches: batchOf } = this;
    const order = Uint32Array.from({ length: this.length }, (_, card) => card);
    order.sort((a, b) => batchOf[a] - batchOf[b] || records[a] - records[b] || a - b);
    const ranks = new Uint32Array(this.length);
    order.forEach((card, i) => {
      const batch = batches[batchOf[card]];
      const before = order[i - 1];
      if (batch.cards > 0 && records[before] === records[card] && origins[before] !== origins[card]) {
        refuse(
          this.placeOf(origins[card]),
          `record ${records[card]} of batch ${quote(batch.batch)} is also at ${this.placeOf(origins[before])}. ${EXPORT_AGAIN}`,
        );
      }
      ranks[card] = ++batch.cards;
    });
    return ranks;
  }

  private cards(styleOfKind: number[], markCounts: number[], batches: Batch[]): CastVotes['cards'] {
    const { length, kinds, starts, batches: batchOf } = this;
    const bits = this.bits.slice(0, this.bitBytes);
    const ranks = this.rank(batches);
    const cardAt = (card: number): Card => {
      const style = styleOfKind[kinds[card]];
      const start = starts[card];
      const marks = new Uint8Array(markCounts[style]);
      for (let i = 0; i < marks.length; i++) marks[i] = (bits[start + (i >> 3)] >> (i & 7)) & 1;
      return { position: { batch: batches[batchOf[card]].batch, index: ranks[card] }, style, marks };
    };
    return {
      length,
      at: (index) =>
        Number.isInteger(index) && index >= -length && index < length ? cardAt((index + length) % length) : undefined,
      *[Symbol.iterator]() {
        for (let card = 0; card < length; card++) yield cardAt(card);
      },
    };
  }

  /** `contestsOf` turns a kind's `carried` into rising indices of `contests`, in the order of its marks. */
  finish(title: string, contests: Contest[], contestsOf: (carried: number[]) => Style['contests']): ContentOf<'cvr'> {
    if (this.length === 0) refuse(this.name, 'the export holds no cards. Export it again, with no filter set.');
    const { styles, styleOfKind } = stylesOf(
      this.cardKinds.map((kind) => ({ ...kind, carried: contestsOf(kind.carried) })),
    );
    const layouts = layoutsOf({ contests, styles });
    const batches = [...this.batchNumbers.keys()].map((batch) => ({ batch, cards: 0 }));
    const cards = this.cards(
      styleOfKind,
      layouts.map(({ options }) => options),
      batches,
    );
    const counts = zeroCounts(contests);
    for (const { style, marks } of cards) countBallot(counts, layouts[style], marks);
    return { kind: 'cvr', title, votes: { contests, styles, cards }, batches, counts };
  }
}
