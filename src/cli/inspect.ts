import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../lib/base/errors';
import { sum } from '../lib/base/lists';
import { counted } from '../lib/base/words';
import type { CastVotes } from '../lib/election/cards';
import { layoutsOf, markedIn } from '../lib/election/marks';
import { addCounts, distinctNames, toTotals, zeroCounts, type Totals } from '../lib/election/totals';
import { readAs, readCountyFile, type CountyFile, type Input } from '../lib/formats/read';
import { inputAt } from './files';
import { totalsTable, type Common, type Output } from './output';
import { withProgress } from './progress';

export interface InspectFlags extends Common {
  election?: string;
}

interface Description {
  sentence: string;
  figures: { count: number; totals?: Totals; [other: string]: unknown };
  more?: string[];
}

const batchCount = (count: number): string => counted(count, 'batch', 'batches');

/** For each contest: the cards that carry it, and how many of them are overvoted. */
function contestFigures(votes: CastVotes): { name: string; voteFor: number; cards: number; overvoted: number }[] {
  const names = distinctNames(votes.contests);
  const figures = votes.contests.map(({ voteFor }, i) => ({ name: names[i], voteFor, cards: 0, overvoted: 0 }));
  const layouts = layoutsOf(votes);
  for (const { style, marks } of votes.cards) {
    for (const slot of layouts[style].slots) {
      figures[slot.contest].cards++;
      if (markedIn(marks, slot).length > slot.voteFor) figures[slot.contest].overvoted++;
    }
  }
  return figures;
}

/** An older Clear Ballot export keeps its names in two tables beside its votes. */
async function withNameTables(path: string, input: Input): Promise<Input> {
  const tables = ['choices', 'contests'].map((table) => path.replace(/cvr(?=\.csv$)/i, table));
  if (tables.some((table) => table === path || !existsSync(table)) || input.files.length !== 1) return input;
  if (!/Choice_\d+_\d+"?,/.test(await input.files[0].blob.slice(0, 2000).text())) return input;
  const others = await Promise.all(tables.map(inputAt));
  return { name: path, files: [input, ...others].flatMap(({ files }) => files) };
}

function describe(file: CountyFile): Description {
  switch (file.kind) {
    case 'election': {
      const { title, contests, styles } = file.definition;
      const names = distinctNames(contests);
      const { leftOut } = file;
      const count = contests.length + leftOut.length;
      const unrun = leftOut.length > 0 ? ` ${counted(leftOut.length, 'contest')} cannot be run.` : '';
      return {
        sentence: `An election, "${title}": ${counted(count, 'contest')} in ${counted(styles.length, 'ballot style')}.${unrun}`,
        figures: { count, title, styles: styles.length, contests: names, leftOut },
        more: contests.map(({ voteFor, options }, i) => `${names[i]}: vote for ${voteFor} of ${options.length}`),
      };
    }
    case 'cvr': {
      const { contests, styles, cards } = file.votes;
      const byType = new Map(file.ballotTypes.map((type) => [type, 0]));
      for (const { style } of cards)
        byType.set(file.ballotTypes[style], (byType.get(file.ballotTypes[style]) ?? 0) + 1);
      const sets = styles.length > byType.size ? ` (${counted(styles.length, 'kind')} of card)` : '';
      const shape = `${counted(contests.length, 'contest')} in ${counted(byType.size, 'ballot style')}${sets}`;
      return {
        sentence: `Cast vote records: ${counted(cards.length, 'card')} in ${batchCount(file.batches.length)}, with ${shape}.`,
        figures: {
          count: cards.length,
          batches: file.batches.length,
          styles: styles.length,
          cardsByBallotType: Object.fromEntries(byType),
          redacted: file.scans.redacted,
          aggregatedRows: file.scans.aggregated,
          byContest: contestFigures(file.votes),
          leftOut: file.leftOut,
          totals: toTotals(contests, file.counts),
        },
      };
    }
    case 'manifest': {
      const count = sum(file.batches.map(({ cards }) => cards));
      const sentence = `A ballot manifest: ${counted(count, 'ballot')} in ${batchCount(file.batches.length)}.`;
      return { sentence, figures: { count, batches: file.batches.length } };
    }
    case 'batch-totals': {
      const counts = file.batches.reduce((all, batch) => addCounts(all, batch.counts), zeroCounts(file.contests));
      const figures = { count: file.batches.length, totals: toTotals(file.contests, counts) };
      return { sentence: `Totals for ${batchCount(figures.count)}.`, figures };
    }
    case 'roll': {
      const styles = new Set(file.voters.map(({ style }) => style)).size;
      const sentence = `A voter roll: ${counted(file.voters.length, 'voter')} in ${counted(styles, 'ballot style')}.`;
      return { sentence, figures: { count: file.voters.length, styles } };
    }
  }
}

export async function inspectCommand(path: string, flags: InspectFlags): Promise<Output> {
  if (existsSync(join(path, 'checkpoint')) && existsSync(join(path, 'tile'))) {
    throw new InputError(`${path} is an election's record, not a county's file. Check it with: merge-vote verify`);
  }
  const input = await withNameTables(path, await inputAt(path));
  const election =
    flags.election === undefined ? undefined : (await readAs('election', await inputAt(flags.election))).definition;
  const file = await withProgress((bar) =>
    readCountyFile(input, { election, onProgress: (done, total) => bar.update(`Reading ${path}`, done, total) }),
  );
  const { kind, format, warnings } = file;
  const { sentence, figures, more = figures.totals ? totalsTable({ Votes: figures.totals }) : [] } = describe(file);
  return {
    json: { kind, format, ...figures, warnings },
    lines: [sentence, ...(more.length > 0 ? ['', ...more] : []), ...warnings.map((warning) => `Warning: ${warning}`)],
  };
}
