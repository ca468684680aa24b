// The contest map as an official reviews it. It is shown even while `mapContests` refuses it, so that it can be put right.
import { groupBy } from '../base/lists';
import { renameKey, type NamedCounty, type Renames } from '../statewide/contest-map';
import { nameKey } from '../statewide/names';

/** `keys` are those of `renameKey`, for each county that has it. */
export interface MappedName {
  name: string;
  keys: string[];
  counties: string[];
}

export interface MappedContest extends MappedName {
  party: string;
  /** Without the write-in lines, which pair in order. */
  options: MappedName[];
}

interface Named {
  name: string;
  key: string;
  county: string;
}

const together = (all: readonly Named[]): MappedName => ({
  name: all[0].name,
  keys: all.map(({ key }) => key),
  counties: all.map(({ county }) => county),
});

export function mapView(counties: readonly NamedCounty[], renames: Renames): MappedContest[] {
  const all = counties.flatMap((county) => {
    const named = (key: string, name: string): Named => ({ key, name: renames[key] ?? name, county: county.name });
    return county.contests.map(({ own, defined }) => ({
      ...named(renameKey(county, own), defined.name),
      party: defined.party,
      options: defined.options.flatMap(({ name, writeIn }, i) =>
        writeIn ? [] : [named(renameKey(county, own, i), name)],
      ),
    }));
  });
  return [...groupBy(all, ({ name, party }) => `${nameKey(name)} ${nameKey(party)}`).values()].map((same) => {
    const options = same.flatMap((contest) => contest.options);
    const byName = groupBy(options, ({ name }) => nameKey(name));
    return { ...together(same), party: same[0].party, options: [...byName.values()].map(together) };
  });
}

export const renamed = (renames: Renames, keys: readonly string[], name: string): Renames => ({
  ...renames,
  ...Object.fromEntries(keys.map((key) => [key, name])),
});

/** A name for the i-th county's contest that no other has. */
export function nameApart(map: readonly MappedContest[], { name, counties }: MappedContest, i: number): string {
  const isTaken = (apart: string): boolean => map.some((other) => nameKey(other.name) === nameKey(apart));
  let apart = `${name} (${counties[i]})`;
  for (let n = 2; isTaken(apart); n++) apart = `${name} (${counties[i]}, ${n})`;
  return apart;
}
