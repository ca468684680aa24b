// A county that audits by batch: its manifest and its totals by batch in the election's own terms, with no CVRs.
import { groupBy, range, sum } from '../../base/lists';
import { counted } from '../../base/words';
import type { Contest } from '../../election/definition';
import { distinctNames } from '../../election/totals';
import type { BatchTotals } from '../../protocol/local-batches';
import { listOf, quote } from '../messages';
import type { CountyBallots } from './ballots';
import { VERSION, type TotalsFile } from './load';
import { WRITE_IN } from './match-options';
import { decisionsIn, Questions, type Settlements } from './mismatch';
import { nearBatches } from './near-batches';
import { askForFiles, checkedFiles, uncountedBatch, type AuditInputs, type Reconciliation } from './reconcile';
import { mergeManifests, type ShelvedBatch } from './stacks';
import { matchColumns, targetId, targetsOf } from './totals-columns';

export type CountyBatches = Pick<CountyBallots, 'version' | 'manifest' | 'decisions'> & { totals: BatchTotals[] };

/** One line of one file, by `targetId`. */
interface Line {
  file: string;
  batch: string;
  votes: Map<string, number>;
}

function linesOf(file: TotalsFile, contests: readonly Contest[], questions: Questions): Line[] {
  const columns = matchColumns(file, targetsOf(contests, new Map()), questions);
  return file.batches.map(({ batch, counts }) => {
    const votes = new Map<string, number>();
    counts.flat().forEach((figure, i) => {
      const id = columns[i]?.id;
      if (id) votes.set(id, (votes.get(id) ?? 0) + figure);
    });
    return { file: file.name, batch, votes };
  });
}

/** The contests that local cards can carry. */
function carriedContests(contests: readonly Contest[], lines: readonly Line[], questions: Questions): number[] {
  const given = new Set(lines.flatMap(({ votes }) => [...votes.keys()]));
  const names = distinctNames(contests);
  return range(contests.length).filter((contest) => {
    const { id, options } = contests[contest];
    const absent = options.filter(({ writeIn }, i) => !given.has(targetId(contest, writeIn ? WRITE_IN : i)));
    const where = quote(names[contest]);
    if (absent.length === options.length) {
      questions.ask('totals-absent', [id], {
        text: `The batch totals have no column for ${where}. If a local ballot has it, export it too.`,
        choices: [{ id: 'on-no-card', text: 'No local ballot has it. Audit it on the overseas ballots alone.' }],
      });
      return false;
    }
    for (const option of absent.filter(({ writeIn }) => !writeIn)) {
      questions.ask('totals-absent', [id, option.id], {
        text: `The batch totals have no column for ${quote(option.name)} in ${where}.`,
        choices: [{ id: 'no-votes', text: 'It has no local votes.' }],
      });
    }
    return true;
  });
}

/** By the manifest's name for each batch. */
function placeLines(
  manifest: readonly ShelvedBatch[],
  lines: readonly Line[],
  questions: Questions,
): Map<string, Line[]> {
  const placed = groupBy(lines, ({ batch }) => batch);
  const listed = new Set(manifest.map(({ batch }) => batch));
  const strays = [...placed].filter(([batch]) => !listed.has(batch));
  const vacant = manifest.filter(({ batch, cards }) => cards > 0 && !placed.has(batch));
  const near = nearBatches(
    strays.map(([batch]) => ({ batch, cards: -1 })),
    vacant,
  );
  strays.forEach(([batch, own], i) => {
    const offered = near[i].offered.filter((shelf) => !placed.has(shelf.batch));
    const choice = questions.ask('batch-name', [batch], {
      text: `${own[0].file} has batch ${quote(batch)}, and the manifest does not. If it was missed, count its paper and correct the manifest.`,
      choices: offered.map((shelf) => ({
        id: `batch:${shelf.batch}`,
        text: `It is ${quote(shelf.batch)} (${counted(shelf.cards, 'card')}).`,
      })),
      suggested: near[i].likely && `batch:${near[i].likely.batch}`,
    });
    if (choice) placed.set(choice.slice('batch:'.length), own);
  });
  // One of these may yet be a stray under another name.
  for (const { batch, cards } of questions.open > 0 ? [] : vacant.filter((shelf) => !placed.has(shelf.batch))) {
    questions.confirm(
      'batch-no-totals',
      [batch, cards],
      `The manifest has batch ${quote(batch)}, of ${counted(cards, 'card')}, and the batch totals do not. If it was scanned, give its totals.`,
      'Keep its cards, with no totals. Each counts against the reported winners in every contest.',
    );
  }
  return placed;
}

/** Files may hold different contests of one batch, and never the same. */
function countsOf(
  contests: readonly Contest[],
  shelf: ShelvedBatch,
  lines: readonly Line[],
  questions: Questions,
): number[][] {
  const votes = new Map(lines.flatMap((line) => [...line.votes]));
  if (votes.size < sum(lines.map((line) => line.votes.size))) {
    const files = lines.map(({ file }) => file);
    const text = `${listOf(files)} each have totals for batch ${quote(shelf.batch)}. Remove the older file.`;
    questions.ask('totals-repeat', [shelf.batch, files], { text, choices: [] });
  }
  return contests.map(({ options }, contest) => {
    // Write-in votes come as one figure, and a card marks each line at most once.
    let written = votes.get(targetId(contest, WRITE_IN)) ?? 0;
    const last = options.findLastIndex(({ writeIn }) => writeIn);
    return options.map(({ writeIn }, option) => {
      if (!writeIn) return votes.get(targetId(contest, option)) ?? 0;
      const own = option === last ? written : Math.min(written, shelf.cards);
      written -= own;
      return own;
    });
  });
}

/** `batches` are to be used only once no mismatch is open. */
export function reconcileBatches(
  inputs: AuditInputs,
  settlements: Settlements,
): { reconciliation: Reconciliation; batches: CountyBatches } {
  const { contests } = inputs.election;
  const files = checkedFiles(inputs);
  const manifests = files.filter((file) => file.kind === 'manifest');
  const given = files.filter((file) => file.kind === 'batch-totals');
  const questions = new Questions(settlements);
  askForFiles(manifests.length, given.length, 'the totals by batch from the voting system', questions);
  const manifest = mergeManifests(manifests, questions);
  const totals: BatchTotals[] = [];
  if (manifests.length > 0 && given.length > 0) {
    const lines = given.flatMap((file) => linesOf(file, contests, questions));
    const carried = questions.open > 0 ? [] : carriedContests(contests, lines, questions);
    const placed = placeLines(manifest, lines, questions);
    for (const shelf of manifest) {
      const own = placed.get(shelf.batch);
      if (own)
        totals.push({ batch: shelf.batch, contests: carried, counts: countsOf(contests, shelf, own, questions) });
    }
  }
  if (inputs.uncounted) manifest.push(uncountedBatch(inputs.uncounted, manifest));

  const tallied = new Set(totals.map(({ batch }) => batch));
  const cards = sum(manifest.map((shelf) => shelf.cards));
  const records = sum(manifest.map((shelf) => (tallied.has(shelf.batch) ? shelf.cards : 0)));
  const { mismatches, open } = questions;
  return {
    reconciliation: {
      mismatches,
      open,
      figures: { batches: manifest.length, cards, records, phantoms: cards - records },
    },
    batches: { version: VERSION, manifest, totals, decisions: decisionsIn(mismatches) },
  };
}
