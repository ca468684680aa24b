// The election's story so far, and the rest of it. The board knows no clock, so entries are its only order.
import { capitalised, counted } from '../base/words';
import type { EntryType } from '../protocol/entries';
import type { State } from '../protocol/state';
import type { BoardIndex } from './board-index';
import { KINDS } from './entry-words';
import { toCome, type Period, type Step } from './to-come';

/** All of one period's entries of one kind. */
export interface Happening {
  kind: EntryType;
  count: number;
  first: number;
  last: number;
  text: string;
  /** It does not happen in an election where all goes to plan. */
  isUnusual: boolean;
}

export interface Chapter {
  period: Period;
  title: string;
  status: 'done' | 'now' | 'later';
  happenings: Happening[];
  toCome: Step[];
}

const TITLES: Record<Period, string> = {
  setup: 'Setting up',
  voting: 'Voting',
  closing: 'Closing',
  counting: 'Counting',
  audit: 'The audit',
  after: 'After the audit',
};

const UNUSUAL: EntryType[] = [
  ...(['complaint', 'centre-revocation', 'exclusion', 'write-off', 'decision'] as const),
  ...(['skip-mixer', 'correction', 'admission', 'rescan', 'hand-count'] as const),
];

/** It covers the entries that the replay accepted. */
export async function timelineOf(board: BoardIndex, state: State): Promise<Chapter[]> {
  const kinds = board.kinds.slice(0, board.accepted);
  const lastRound = state.phase === 'finished' ? kinds.lastIndexOf('round') : -1;
  const ends = [...(['open', 'close', 'seal', 'freeze'] as const).map((kind) => kinds.indexOf(kind)), lastRound];
  const periods = Object.keys(TITLES) as Period[];
  const groups = periods.map(() => new Map<EntryType, Happening>());
  let at = 0;
  kinds.forEach((kind, index) => {
    if (!kind) return;
    const group = groups[at].get(kind);
    if (group) [group.count, group.last] = [group.count + 1, index];
    else
      groups[at].set(kind, { kind, count: 1, first: index, last: index, text: '', isUnusual: UNUSUAL.includes(kind) });
    if (index === ends[at]) at++;
  });

  const all = groups.flatMap((group) => [...group.values()]);
  for (const each of all) each.text = `${capitalised(counted(each.count, ...KINDS[each.kind]))}.`;
  const single = all.filter(({ count }) => count === 1);
  (await board.rows(single.map(({ first }) => first))).forEach(({ text }, i) => (single[i].text = text));

  const steps = toCome(state);
  return periods
    .map((period, i): Chapter => {
      const own = steps.filter((step) => step.period === period);
      const status = i > at ? 'later' : own.length > 0 ? 'now' : 'done';
      return { period, title: TITLES[period], status, happenings: [...groups[i].values()], toCome: own };
    })
    .filter(({ happenings, toCome }) => happenings.length + toCome.length > 0);
}
