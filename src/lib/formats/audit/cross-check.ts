// Compares the voting system's totals by batch with what the CVRs add up to. It changes nothing in the audit.
import { groupBy, sum } from '../../base/lists';
import { listed } from '../../base/words';
import { marksAt } from '../../election/cards';
import type { Contest } from '../../election/definition';
import { layoutsOf, markedIn } from '../../election/marks';
import { distinctNames } from '../../election/totals';
import { REDACTED_STYLE } from '../format';
import { figure, listOf, quote } from '../messages';
import { isWriteIn, looseName, nearestName } from '../names';
import { UNNAMED_CONTEST } from '../tables/batch-totals';
import type { CvrFile, TotalsFile } from './load';
import type { Placement } from './match-batches';
import type { ContestMap } from './match-contests';
import { NOWHERE, WRITE_IN } from './match-options';
import type { Questions } from './mismatch';
import { nearBatches } from './near-batches';
import type { Part } from './stacks';

/** An option of the election, or all of a contest's write-ins. */
interface Target {
  id: string;
  contest: number;
  label: string;
  /** Every heading that would mean it. */
  headings: Set<string>;
}

const idOf = (contest: number, option: number): string => `${contest}:${option}`;

function targetsOf(contests: readonly Contest[], maps: ReadonlyMap<CvrFile, ContestMap>): Target[] {
  const labels = distinctNames(contests);
  const targets = new Map<string, Target>();
  const add = (contest: number, option: number, contestName: string, name: string): void => {
    const id = idOf(contest, option);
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

function matchColumns(file: TotalsFile, targets: readonly Target[], questions: Questions): (Target | undefined)[] {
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
        { id: 'skip', text: 'Do not compare this column.' },
      ],
      suggested: found[i].length > 0 ? undefined : offered.find(({ label }) => label === near)?.id,
    });
    return offered.find(({ id }) => id === choice);
  });
}

/** Gives a way to add a batch's votes in the wanted contests to a tally by target. */
function counterFor(file: CvrFile, map: ContestMap, contests: readonly Contest[], wanted: ReadonlySet<number>) {
  const slots = layoutsOf(file).map((layout) =>
    layout.slots.flatMap((slot) => {
      const match = map[slot.contest];
      if (!match || !wanted.has(match.contest)) return [];
      return [
        {
          ...slot,
          voteFor: contests[match.contest].voteFor,
          ids: match.options.map((option) => idOf(match.contest, option)),
        },
      ];
    }),
  );
  return ({ cards }: Part, tally: Map<string, number>): void => {
    for (const card of cards) {
      const style = file.columns.style[card];
      if (style === REDACTED_STYLE || slots[style].length === 0) continue;
      const marks = marksAt(file.columns, card);
      for (const slot of slots[style]) {
        const marked = markedIn(marks, slot);
        if (marked.length > slot.voteFor) continue;
        for (const option of marked) tally.set(slot.ids[option], (tally.get(slot.ids[option]) ?? 0) + 1);
      }
    }
  };
}

export function crossCheck(
  file: TotalsFile,
  contests: readonly Contest[],
  maps: ReadonlyMap<CvrFile, ContestMap>,
  placements: readonly Placement[],
  questions: Questions,
): void {
  const columns = matchColumns(file, targetsOf(contests, maps), questions);
  const compared = [...groupBy(columns.keys(), (i) => columns[i])].flatMap(([target, at]) =>
    target ? [{ target, at }] : [],
  );
  const wanted = new Set(compared.map(({ target }) => target.contest));
  const counters = new Map([...maps].map(([cvr, map]) => [cvr, counterFor(cvr, map, contests, wanted)]));
  const byName = new Map(
    placements.flatMap((one) => [one.stack?.batch, one.shelf.batch].map((name) => [name, one] as const)),
  );
  const near = nearBatches(
    file.batches.map(({ batch }) => ({ batch, cards: -1 })),
    placements.map(({ shelf }) => shelf),
  );
  const report = (about: unknown[], text: string): boolean =>
    questions.confirm(
      'totals-differ',
      [file.name, ...about],
      text,
      'Go on. The audit uses the CVRs, and the report will note this.',
    );

  const unseen = new Set(placements.filter(({ shelf }) => shelf.cards > 0));
  file.batches.forEach(({ batch, counts }, row) => {
    const placement = byName.get(batch) ?? byName.get(near[row].likely?.batch ?? batch);
    if (!placement) return void report([batch], `${file.name} has batch ${quote(batch)}, and the manifest does not.`);
    unseen.delete(placement);
    const tally = new Map<string, number>();
    for (const part of placement.stack?.parts ?? []) counters.get(part.file)?.(part, tally);
    const figures = counts.flat();
    const differences = compared.flatMap(({ target, at }) => {
      const [stated, found] = [sum(at.map((i) => figures[i])), tally.get(target.id) ?? 0];
      if (stated === found) return [];
      return [{ label: quote(target.label), figures: `has ${figure(stated)} against ${figure(found)}` }];
    });
    const words = differences.map(({ label, figures }) => (questions.hidesVotes ? label : `${label} ${figures}`));
    if (differences.length > 0)
      report(
        [batch, differences],
        `${file.name} differs from the CVRs of batch ${quote(placement.shelf.batch)}: ${listed(words, 4)}.`,
      );
  });
  const lacking = [...unseen].map(({ shelf }) => shelf.batch);
  if (lacking.length > 0) report([lacking.length, lacking[0]], `${file.name} has no totals for ${listOf(lacking)}.`);
}
