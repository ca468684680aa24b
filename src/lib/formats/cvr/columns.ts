// Typed arrays that grow, and the card columns that are built from them.
import type { Bytes } from '../../base/bytes';
import type { CardColumns } from '../../election/cards';
import type { Contest } from '../../election/definition';
import type { Layout } from '../../election/marks';
import { zeroCounts, type Counts } from '../../election/totals';

type Numbers = Uint8Array<ArrayBuffer> | Uint32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

export class Growing<T extends Numbers> {
  length = 0;
  values: T;

  constructor(private readonly make: new (length: number) => T) {
    this.values = new make(1024);
  }

  /** Adds zeros, and gives the index of the first. */
  extend(count: number): number {
    const start = this.length;
    if ((this.length += count) > this.values.length) {
      const larger = new this.make(Math.ceil(1.5 * this.length));
      larger.set(this.values);
      this.values = larger;
    }
    return start;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.values[at] = value;
  }

  /** A copy, since storing a view would store the spare room too. */
  done(): T {
    return this.values.slice(0, this.length) as T;
  }
}

const encoder = new TextEncoder();

/** The columns whose entries vary in length. */
export class MarksAndLabels {
  private readonly start = new Growing(Uint32Array);
  private readonly bits = new Growing(Uint8Array);
  private readonly labelEnd = new Growing(Uint32Array);
  private readonly labels = new Growing(Uint8Array);

  /** The first `length` of `marks` are the next card's. */
  addMarks(marks: Uint8Array, length = marks.length): void {
    const start = this.bits.extend((length + 7) >> 3);
    const { values } = this.bits;
    for (let i = 0; i < length; i++) values[start + (i >> 3)] |= marks[i] << (i & 7);
    this.start.push(start);
  }

  addLabel(label: string | Bytes): void {
    const { labels } = this;
    if (label.length > 0) {
      const start = labels.extend(3 * label.length);
      if (typeof label !== 'string') labels.values.set(label, start);
      labels.length =
        start +
        (typeof label === 'string' ? encoder.encodeInto(label, labels.values.subarray(start)).written : label.length);
    }
    this.labelEnd.push(labels.length);
  }

  done(): Pick<CardColumns, 'start' | 'bits' | 'labelEnd' | 'labels'> {
    const { start, bits, labelEnd, labels } = this;
    return { start: start.done(), bits: bits.done(), labelEnd: labelEnd.done(), labels: labels.done() };
  }
}

/** The numbers of the cards in the order of their keys, which are below `count`, and where each key's cards begin. */
export function sortedBy(keys: Uint32Array, count: number): { order: Uint32Array; starts: Uint32Array } {
  const starts = new Uint32Array(count + 1);
  for (const key of keys) starts[key + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const order = new Uint32Array(keys.length);
  keys.forEach((key, card) => (order[next[key]++] = card));
  return { order, starts };
}

/** The votes on some of the cards, as `countBallot` counts them, but without unpacking any. */
export function countCards(
  contests: readonly Contest[],
  layouts: readonly Layout[],
  { style, start, bits }: CardColumns,
  cards: Uint32Array,
): Counts {
  const counts = zeroCounts(contests);
  const marked: number[] = [];
  for (let i = 0; i < cards.length; i++) {
    const from = start[cards[i]];
    for (const slot of layouts[style[cards[i]]].slots) {
      let made = 0;
      for (let option = 0, at = slot.start; option < slot.options; option++, at++) {
        marked[made] = option;
        made += (bits[from + (at >> 3)] >> (at & 7)) & 1;
      }
      if (made <= slot.voteFor) for (let j = 0; j < made; j++) counts[slot.contest][marked[j]]++;
    }
  }
  return counts;
}
