// Which option each column of a file of batch totals is for.
import type { Contest } from '../../election/definition';
import { distinctNames } from '../../election/totals';
import { quote } from '../messages';
import { isWriteIn, looseName, nearestName } from '../names';
import { UNNAMED_CONTEST } from '../tables/batch-totals';
import type { CvrFile, TotalsFile } from './load';
import type { ContestMap } from './match-contests';
import { NOWHERE, WRITE_IN } from './match-options';
import type { Questions } from './mismatch';

/** An option of the election, or all of a contest's write-ins. */
interface Target {
  id: string;
  contest: number;
  label: string;
  /** Every heading that would mean it. */
  headings: Set<string>;
}

export const targetId = (contest: number, option: number): string => `${contest}:${option}`;

export function targetsOf(contests: readonly Contest[], maps: ReadonlyMap<CvrFile, ContestMap>): Target[] {
  const labels = distinctNames(contests);
  const targets = new Map<string, Target>();
  const add = (contest: number, option: number, contestName: string, name: string): void => {
    const id = targetId(contest, option);
    const target = targets.get(id) ?? { id, contest, label: `${labels[contest]} - ${name}`, headings: new Set() };
    for (const prefix of ['', `${labels[contest]} - `, `${contestName} - `])
      target.headings.add(looseName(prefix + name));
    targets.set(id, target);
  };
  contests.forEach(({ name, options }, c) =>
    options.forEach((option, i) =>
      add(c, option.writeIn ? WRITE_IN : i, name, option.writeIn ? 'Write-in' : option.name),
    ),
  );
  for (const [file, map] of maps) {
    file.contests.forEach(({ name, options }, c) => {
      const match = map[c];
      match?.options.forEach((option, i) => option !== NOWHERE && add(match.contest, option, name, options[i].name));
    });
  }
  return [...targets.values()];
}

export function matchColumns(
  file: TotalsFile,
  targets: readonly Target[],
  questions: Questions,
): (Target | undefined)[] {
  const headings = file.contests.flatMap((contest) =>
    contest.options.map(
      ({ name }) =>
        (contest.name === UNNAMED_CONTEST ? '' : `${contest.name} - `) + (isWriteIn(name) ? 'Write-in' : name),
    ),
  );
  const fits = headings.map((heading) => targets.filter((target) => target.headings.has(looseName(heading))));
  const sure = new Set(fits.flatMap((found) => (found.length === 1 ? [found[0].contest] : [])));
  const found = fits.map((all) =>
    all.length > 1 && sure.size > 0 ? all.filter(({ contest }) => sure.has(contest)) : all,
  );
  return headings.map((heading, i) => {
    if (found[i].length === 1) return found[i][0];
    const unused = targets.filter((target) => !found.some((one) => one.length === 1 && one[0] === target));
    const offered = found[i].length > 0 ? found[i] : unused;
    const near = nearestName(
      heading,
      offered.map(({ label }) => label),
    );
    const choice = questions.ask('totals-column', [file.name, heading], {
      text: `${file.name} has the column ${quote(heading)}, and the election has no one option of that name.`,
      choices: [
        ...offered.map(({ id, label }) => ({ id, text: `It is ${quote(label)}.` })),
        { id: 'skip', text: 'Leave this column out.' },
      ],
      suggested: found[i].length > 0 ? undefined : offered.find(({ label }) => label === near)?.id,
    });
    return offered.find(({ id }) => id === choice);
  });
}
