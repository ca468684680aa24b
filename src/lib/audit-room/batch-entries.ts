// What the audit board enters for one batch that it has counted by hand.
import { canHold } from '../audit/hand-count';
import { InputError } from '../base/errors';
import { counted, listed } from '../base/words';
import { positionKey } from '../election/cards';
import type { Contest } from '../election/definition';
import type { ContestCount } from '../protocol/packet';
import { isConfirmed, type Entry } from './entries';
import { wholeNumber } from './typed';
import type { Wanted } from './view';

/** The names of a batch's typed figures. */
export const FIGURES = {
  cards: 'local cards',
  remote: (contest: number): string => `remote papers ${contest}`,
  votes: (contest: number, option: number): string => `votes ${contest} ${option}`,
};

/** `counts` mean nothing unless `errors`, which are by figure, is empty. */
export function readFigures(
  contests: readonly Contest[],
  wanted: Wanted,
  typed: Entry['figures'] = {},
): { counts: ContestCount[]; errors: Record<string, string> } {
  const errors: Record<string, string> = {};
  const figure = (name: string): number => {
    const number = wholeNumber(typed[name] ?? '');
    if (number === null) errors[name] = 'Type a whole number, or 0.';
    return number ?? 0;
  };
  const counts = wanted.contests.map((contest) => ({
    contest,
    votes: contests[contest].options.map((_, option) => figure(FIGURES.votes(contest, option))),
    papers: figure(FIGURES.cards) + (wanted.box?.hasRemote ? figure(FIGURES.remote(contest)) : 0),
  }));
  for (const { contest, votes, papers } of Object.keys(errors).length > 0 ? [] : counts) {
    if (canHold(papers, contests[contest].voteFor, votes)) continue;
    errors[FIGURES.votes(contest, 0)] =
      `${counted(papers, 'paper')} cannot hold this contest’s votes. Check each figure.`;
  }
  return { counts, errors };
}

/** A batch that nobody has looked for is not a missing one, so a round with any such cannot close. */
export function countsFrom(
  contests: readonly Contest[],
  wanted: readonly Wanted[],
  entries: readonly Entry[],
): Map<string, ContestCount[]> {
  const byPlace = new Map(entries.map((entry) => [positionKey(entry.position), entry]));
  const found = new Map<string, ContestCount[]>();
  for (const batch of wanted) {
    const entry = byPlace.get(positionKey(batch.position));
    if (!isConfirmed(entry)) continue;
    const isFound = entry.status === 'read';
    // With nothing typed, every figure is 0, and so every paper is missing.
    const { counts, errors } = readFigures(contests, batch, isFound ? entry.figures : {});
    if (!isFound || Object.keys(errors).length === 0) found.set(batch.position.batch, counts);
  }
  const left = wanted.flatMap(({ position: { batch } }) => (found.has(batch) ? [] : [`“${batch}”`]));
  if (left.length === 0) return found;
  throw new InputError(`Still to be entered: ${counted(left.length, 'batch', 'batches')}, namely ${listed(left, 3)}.`);
}
