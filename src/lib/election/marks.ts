import type { Bytes } from '../base/bytes';
import type { Ballots, Contest } from './definition';

/** One 0 or 1 for each option of each contest of a ballot style, in order: the paper's vote vector b. */
export type Marks = Bytes;

/** Where one contest lies in a style's marks. */
export interface Slot {
  contest: number;
  start: number;
  options: number;
  voteFor: number;
}

export interface Layout {
  slots: Slot[];
  /** The length of the marks. */
  options: number;
}

export function layoutOf(contests: readonly Contest[], carried: readonly number[]): Layout {
  let options = 0;
  const slots = carried.map((contest) => {
    const { options: list, voteFor } = contests[contest];
    options += list.length;
    return { contest, start: options - list.length, options: list.length, voteFor };
  });
  return { slots, options };
}

export const layoutsOf = ({ contests, styles }: Ballots): Layout[] =>
  styles.map((style) => layoutOf(contests, style.contests));

/** The options marked in one contest, overvoted or not. */
export function markedIn(marks: Marks, { start, options }: Slot): number[] {
  const marked: number[] = [];
  for (let option = 0; option < options; option++) if (marks[start + option]) marked.push(option);
  return marked;
}

/** The same marks with each overvoted contest blank. */
export function withoutOvervotes(marks: Marks, layout: Layout): Marks {
  const kept = marks.slice();
  for (const slot of layout.slots) {
    if (markedIn(marks, slot).length > slot.voteFor) kept.fill(0, slot.start, slot.start + slot.options);
  }
  return kept;
}
