import type { Contest, Option } from '../election/definition';
import type { Context } from './format';
import { listOf, quote, refuse } from './messages';
import { offer, plainName } from './names';

/** The place in the file of a contest's name, or of one of its options' names. */
export type PlaceOfName = (contest: number, option?: number) => string;

export const SAME_ELECTION =
  "Check that the file is from this election, and that the election's names are spelled as in the county's files.";

/** Vendors word the write-in line differently, and it is the same option all the same. */
export const optionIn = (contest: Contest, { name, writeIn }: Omit<Option, 'id'>): Option | undefined =>
  contest.options.find((option) => plainName(option.name) === plainName(name)) ??
  contest.options.find((option) => writeIn && option.writeIn);

/** Refuses a contest or option that the election lacks. A near match is offered, never taken. */
export function checkContests(contests: readonly Contest[], context: Context, placeOf: PlaceOfName): void {
  if (!context.election || context.settleLater) return;
  const known = context.election.contests;
  const knownNames = known.map(({ name }) => plainName(name));
  const unmatched = new Set(known);
  contests.forEach((contest, i) => {
    const name = plainName(contest.name);
    const namesakes = known.filter((_, k) => knownNames[k] === name);
    if (namesakes.length === 0) {
      refuse(placeOf(i), `the election has no contest ${quote(name)}. ${offer(name, knownNames)} ${SAME_ELECTION}`);
    }
    // Parties are abbreviated in many ways, so contests of one name are told apart by their options.
    const fit = (other: Contest): number => contest.options.filter((option) => optionIn(other, option)).length;
    const match =
      namesakes.filter((other) => unmatched.has(other)).sort((a, b) => fit(b) - fit(a))[0] ??
      refuse(placeOf(i), `the file has more contests called ${quote(name)} than the election has. ${SAME_ELECTION}`);
    unmatched.delete(match);
    contest.options.forEach((option, j) => {
      if (optionIn(match, option)) return;
      const suggestion = offer(
        option.name,
        match.options.map((other) => other.name),
      );
      refuse(
        placeOf(i, j),
        `the election's ${quote(name)} has no option ${quote(option.name)}. ${suggestion} ${SAME_ELECTION}`,
      );
    });
    if (contest.voteFor !== match.voteFor) {
      refuse(
        placeOf(i),
        `${quote(name)} is vote for ${contest.voteFor} here, but vote for ${match.voteFor} in the election. Correct whichever is wrong.`,
      );
    }
  });
  if (unmatched.size > 0) {
    context.warn(
      '',
      `the election has contests that this file lacks: ${listOf([...unmatched].map(({ name }) => name))}.`,
    );
  }
}
