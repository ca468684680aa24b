import { counted } from '../../base/words';
import { cardList, type Batch } from '../../election/cards';
import type { Contest, Style } from '../../election/definition';
import { layoutsOf } from '../../election/marks';
import { REDACTED_STYLE, type ContentOf, type Context } from '../format';
import { FILE_LIMITS } from '../limits';
import { EXPORT_AGAIN, figure, quote, refuse } from '../messages';
import { countCards, Growing, MarksAndLabels, sortedBy } from './columns';
import { stylesOf, type CardKind } from './styles';

/** The batch of a card whose export names none. */
export const NO_BATCH = 'No batch';

/** Where a card is, as a reader finds it. */
export interface CardPlace {
  /** Where it is in the file, as a number for `placeOf`. The cards of one record share it. */
  origin: number;
  /** Empty if the export gives none. */
  batch: string;
  record: number;
  /** What the scanner printed on it. */
  label?: string;
}

/** A slice of a file's text keeps the whole chunk in memory; a copy does not. */
export const copyOf = (text: string): string => [...text].join('');

const NO_MARKS = new Uint8Array();

/** Collects any vendor's cards. Each is given a `place`, and then, in the same order, is marked or withheld. */
export class CardStore {
  private readonly origins = new Growing(Uint32Array);
  private readonly batches = new Growing(Uint32Array);
  private readonly records = new Growing(Float64Array);
  private readonly kinds = new Growing(Uint32Array);
  private readonly packed = new MarksAndLabels();
  private readonly batchNumbers = new Map<string, number>();
  /** By ballot type, then by a hash of what is carried. */
  private readonly kindNumbers = new Map<string, Map<number, number[]>>();
  private readonly aggregates: number[] = [];
  private room = NO_MARKS;
  readonly cardKinds: CardKind[] = [];

  constructor(
    private readonly name: string,
    private readonly placeOf: (origin: number) => string,
    private readonly context: Context,
  ) {}

  place({ origin, batch: given, record, label = '' }: CardPlace): void {
    if (this.origins.length === FILE_LIMITS.cards) {
      refuse(
        this.placeOf(origin),
        `there are more than ${figure(FILE_LIMITS.cards)} cards. Export one county at a time.`,
      );
    }
    const batch = given || NO_BATCH;
    let batchNumber = this.batchNumbers.get(batch);
    if (batchNumber === undefined) this.batchNumbers.set(copyOf(batch), (batchNumber = this.batchNumbers.size));
    this.origins.push(origin);
    this.batches.push(batchNumber);
    this.records.push(record);
    this.packed.addLabel(label);
  }

  /** `carried` is the reader's own account of what is on the card. The first `length` of `marks` are its marks. */
  mark(ballotType: string, carried: readonly number[], marks: Uint8Array, length = marks.length): void {
    this.kinds.push(this.kindOf(ballotType, carried));
    this.packed.addMarks(marks, length);
  }

  /** Room for one card's marks, until the next call. */
  blankMarks(length: number): Uint8Array {
    if (length > this.room.length) this.room = new Uint8Array(2 * length);
    return this.room.fill(0, 0, length);
  }

  /** A redacted card keeps its place in the batch, and has no record. */
  withhold(): void {
    this.kinds.push(REDACTED_STYLE);
    this.packed.addMarks(NO_MARKS);
  }

  /** Notes a row that hides which cards it stands for. */
  aggregate(origin: number): void {
    this.aggregates.push(origin);
  }

  private kindOf(ballotType: string, carried: readonly number[]): number {
    let byHash = this.kindNumbers.get(ballotType);
    if (!byHash) this.kindNumbers.set(copyOf(ballotType), (byHash = new Map<number, number[]>()));
    const hash = carried.reduce((mixed, value) => Math.imul(mixed ^ value, 0x1000193) + 1, 0) >> 2;
    const alike = byHash.get(hash) ?? [];
    for (const kind of alike) {
      const known = this.cardKinds[kind].carried;
      if (known.length === carried.length && known.every((value, i) => value === carried[i])) return kind;
    }
    const origin = this.origins.values[this.kinds.length];
    if (this.cardKinds.length === FILE_LIMITS.cardStyles) {
      refuse(
        this.placeOf(origin),
        `there are more than ${figure(FILE_LIMITS.cardStyles)} styles of card. ${EXPORT_AGAIN}`,
      );
    }
    byHash.set(hash, [...alike, this.cardKinds.length]);
    return this.cardKinds.push({ origin, ballotType: copyOf(ballotType), carried: [...carried] }) - 1;
  }

  /** Each card's place in its batch. Record IDs have gaps and come in any order, so this is a rank. */
  private rank(batchOf: Uint32Array, batches: Batch[]): Uint32Array {
    const [origins, records] = [this.origins.values, this.records.values];
    const { order, starts } = sortedBy(batchOf, batches.length);
    const ranks = new Uint32Array(order.length);
    batches.forEach((batch, b) => {
      const stack = order.subarray(starts[b], starts[b + 1]).sort((x, y) => records[x] - records[y] || x - y);
      stack.forEach((card, i) => {
        const before = stack[i - 1];
        if (i > 0 && records[before] === records[card] && origins[before] !== origins[card]) {
          refuse(
            this.placeOf(origins[card]),
            `record ${records[card]} of batch ${quote(batch.batch)} is also at ${this.placeOf(origins[before])}. ${EXPORT_AGAIN}`,
          );
        }
        ranks[card] = ++batch.cards;
      });
    });
    return ranks;
  }

  private warnOfGaps(styles: readonly Style[], style: Uint32Array, redacted: number): void {
    const { context, aggregates } = this;
    const isBare = (one: number): boolean => one !== REDACTED_STYLE && styles[one].contests.length === 0;
    const bare = style.filter(isBare).length;
    if (bare > 0) {
      context.warn(
        this.placeOf(this.origins.values[style.findIndex(isBare)]),
        `this card has no contest that can be read (${figure(bare)} in all). If votes were blanked out for privacy, use the export without redactions.`,
      );
    }
    const advice =
      'A redacted card is not a blank ballot, and an audit takes it at its worst. Ask for the export without redactions.';
    if (redacted > 0) {
      context.warn(
        this.placeOf(this.origins.values[style.indexOf(REDACTED_STYLE)]),
        `the votes on this card are redacted (${counted(redacted, 'card')} in all), and are in no total. ${advice}`,
      );
    }
    if (aggregates.length > 0) {
      context.warn(
        this.placeOf(aggregates[0]),
        `this does not say which cards it stands for (${counted(aggregates.length, 'row')} in all), and is in no total. ${advice}`,
      );
    }
    if (this.batchNumbers.has(NO_BATCH)) {
      context.warn(
        this.name,
        `some cards name no batch, and are put in "${NO_BATCH}". An audit could not find their paper.`,
      );
    }
  }

  /** `contestsOf` turns a kind's `carried` into rising indices of `contests`, in the order of its marks. */
  finish(
    title: string,
    contests: Contest[],
    contestsOf: (carried: number[]) => Style['contests'] = (carried) => carried,
  ): ContentOf<'cvr'> {
    if (this.cardKinds.length === 0) {
      const hidden = this.origins.length + this.aggregates.length > 0;
      refuse(
        this.name,
        hidden
          ? 'every card is redacted, and a redacted card is not a blank ballot. Ask for the export without redactions.'
          : 'the export holds no cards. Export it again, with no filter set.',
      );
    }
    const { styles, styleOfKind, ballotTypes } = stylesOf(
      this.cardKinds.map((kind) => ({ ...kind, carried: contestsOf(kind.carried) })),
    );
    const layouts = layoutsOf({ contests, styles });
    const batchNames = [...this.batchNumbers.keys()];
    const batches = batchNames.map((batch) => ({ batch, cards: 0 }));
    const batch = this.batches.done();
    const style = this.kinds.done().map((kind) => styleOfKind[kind] ?? kind);
    const widths = layouts.map(({ options }) => options);
    const columns = { batchNames, widths, batch, index: this.rank(batch, batches), style, ...this.packed.done() };

    const shown = style.map((_, card) => card).filter((card) => style[card] !== REDACTED_STYLE);
    const cards = cardList(columns, shown);
    const redacted = style.length - shown.length;
    this.warnOfGaps(styles, style, redacted);
    const counts = countCards(contests, layouts, columns, shown);
    const scans = { columns, records: this.records.done(), redacted, aggregated: this.aggregates.length };
    return { kind: 'cvr', title, votes: { contests, styles, cards }, ballotTypes, batches, counts, scans };
  }
}
