// The contest map: which of the counties' contests are one contest, and which of their options one option.
import { InputError } from '../base/errors';
import { sameNumbers } from '../base/lists';
import type { Contest, Option } from '../election/definition';
import { fingerprintOf } from '../election/fingerprint';
import { inStateOrder, type FrozenCounty } from './merge-county';
import { contestKey, nameKey } from './names';
import type { Part } from './plan';

export type NamedCounty = FrozenCounty & { name: string };

/** By `renameKey`: the name that a county's contest or option has in the state, where it is not its own. */
export type Renames = Readonly<Record<string, string>>;

export const renameKey = (county: Pick<FrozenCounty, 'election'>, contest: number, option?: number): string =>
  [fingerprintOf(county.election), contest, option ?? ''].join('/');

const rulesOf = ({ voteFor, threshold }: Contest): number[] => [
  voteFor,
  threshold ? threshold.numerator / threshold.denominator : 0,
];

/** Whether a county's contest is won as the state's is, with its options put as `options` says. */
export const hasSameRules = (own: Contest, state: Contest, options: readonly number[]): boolean =>
  sameNumbers(rulesOf(own), rulesOf(state)) &&
  (!own.threshold || options[0] === 0) &&
  own.options.every(({ writeIn }, i) => writeIn === state.options[options[i]].writeIn);

/** The state's option for each of these, which is added if the state's contest lacks it. Write-in lines pair in order. */
function placeOptions(contest: Contest, options: readonly Option[]): number[] {
  const lines = [...contest.options.keys()].filter((i) => contest.options[i].writeIn).values();
  return options.map(({ name, writeIn, party }) => {
    const found = writeIn
      ? (lines.next().value ?? -1)
      : contest.options.findIndex((other) => !other.writeIn && nameKey(other.name) === nameKey(name));
    return found >= 0 ? found : contest.options.push({ id: `${contest.options.length + 1}`, name, writeIn, party }) - 1;
  });
}

/** The state's contests, and by county its parts in them. Throws an InputError for a map that cannot be audited. */
export function mapContests(
  counties: readonly NamedCounty[],
  renames: Renames = {},
): { contests: Contest[]; parts: Part[][] } {
  const contests: Contest[] = [];
  const numbers = new Map<string, number>();
  const placed = counties.map((county) => {
    const taken = new Set<number>();
    return county.contests.map(({ own, defined, cards, votes }) => {
      const name = renames[renameKey(county, own)] ?? defined.name;
      const key = contestKey({ ...defined, name });
      const { party, voteFor, threshold } = defined;
      const contest =
        numbers.get(key) ??
        contests.push({ id: `${contests.length + 1}`, name, party, voteFor, threshold, options: [] }) - 1;
      numbers.set(key, contest);
      const named = defined.options.map((option, i) => ({
        ...option,
        name: renames[renameKey(county, own, i)] ?? option.name,
      }));
      const options = placeOptions(contests[contest], named);
      const fault = (problem: string): InputError => new InputError(`"${defined.name}" in ${county.name} ${problem}.`);
      if (taken.has(contest)) throw fault(`is that county's second "${name}". Give one of them another name`);
      if (new Set(options).size < options.length) throw fault('has two options with one name. Rename one');
      if (!hasSameRules(defined, contests[contest], options)) {
        throw fault(`is not won by the same rule as "${name}" elsewhere. If it is another contest, rename it`);
      }
      taken.add(contest);
      return { contest, own, options, cards, votes };
    });
  });
  const parts = placed.map((all) =>
    all
      .map((part) => ({ ...part, votes: inStateOrder(part, contests[part.contest].options.length, part.votes) }))
      .sort((a, b) => a.contest - b.contest),
  );
  return { contests, parts };
}
