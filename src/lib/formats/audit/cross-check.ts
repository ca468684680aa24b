// Compares the voting system's totals by batch with what the CVRs add up to. It changes nothing in the audit.
import { groupBy, sum } from '../../base/lists';
import { listed } from '../../base/words';
import { marksAt } from '../../election/cards';
import type { Contest } from '../../election/definition';
import { layoutsOf, markedIn } from '../../election/marks';
import { REDACTED_STYLE } from '../format';
import { figure, listOf, quote } from '../messages';
import type { CvrFile, TotalsFile } from './load';
import type { Placement } from './match-batches';
import type { ContestMap } from './match-contests';
import type { Questions } from './mismatch';
import { nearBatches } from './near-batches';
import type { Part } from './stacks';
import { matchColumns, targetId, targetsOf } from './totals-columns';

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
          ids: match.options.map((option) => targetId(match.contest, option)),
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
