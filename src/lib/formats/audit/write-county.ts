// Local ballots as a manifest, a CVR export in Dominion's layout, and totals by batch.
import { labelAt, marksAt } from '../../election/cards';
import type { Definition } from '../../election/definition';
import { layoutOf } from '../../election/marks';
import { distinctNames } from '../../election/totals';
import type { LocalBallots } from '../../protocol/local-ballots';
import { countCards, MarksAndLabels, sortedBy } from '../cvr/columns';
import { plainName } from '../names';
import { csvLines, csvText } from '../write-csv';
import type { CountyBallots } from './ballots';
import { shelfFromName } from './match-batches';
import type { ShelvedBatch } from './stacks';

type Cards = Pick<CountyBallots, 'styles' | 'manifest' | 'columns'>;

/** A contest that is on some card. The layout keys contests and options by name, so the names are distinct. */
export interface Listed {
  contest: number;
  name: string;
  voteFor: number;
  options: string[];
}

/** A batch that has cards, and the numbers of its records in the order of the stack. */
export type Box = ShelvedBatch & { records: Uint32Array };

export const csvBlob = (...parts: BlobPart[]): Blob => new Blob(parts, { type: 'text/csv' });

export function listedContests({ contests }: Definition, { styles }: Cards): Listed[] {
  const names = distinctNames(contests.map((contest) => ({ ...contest, name: plainName(contest.name) })));
  const carried = new Set(styles.flat());
  return contests.flatMap(({ voteFor, options }, contest) => {
    const numbered = options.map(({ name }, i) => ({ id: String(i + 1), name: plainName(name) }));
    return carried.has(contest) && options.length > 0
      ? [{ contest, name: names[contest], voteFor, options: distinctNames(numbered) }]
      : [];
  });
}

export function boxesOf({ manifest, columns }: Cards): Box[] {
  const { order, starts } = sortedBy(columns.batch, manifest.length);
  const byPosition = (x: number, y: number): number => columns.index[x] - columns.index[y];
  return manifest
    .map((shelf, b) => ({ ...shelf, records: order.subarray(starts[b], starts[b + 1]).sort(byPosition) }))
    .filter(({ cards }) => cards > 0);
}

/** Without a column that would be empty. */
export function manifestCsv(shelves: readonly ShelvedBatch[]): string {
  const headings = ['Container', 'Tabulator', 'Batch Name', 'Number of Ballots'];
  const rows = shelves.map(({ container, tabulator, name, cards }) => [container, tabulator, name, cards]);
  const used = headings.map((_, column) => column > 1 || rows.some((row) => row[column] !== ''));
  return csvText([headings, ...rows].map((row) => row.filter((_, column) => used[column])));
}

export const totalsHeadings = (listed: readonly Listed[]): string[] =>
  listed.flatMap(({ name, options }) => options.map((option) => (listed.length > 1 ? `${name} - ${option}` : option)));

export function totalsCsv(
  { contests }: Definition,
  { styles, columns }: Cards,
  listed: readonly Listed[],
  boxes: readonly Box[],
  headings = totalsHeadings(listed),
): string {
  const layouts = styles.map((carried) => layoutOf(contests, carried));
  const rows = boxes.map(({ batch, records }) => {
    const counts = countCards(contests, layouts, columns, records);
    return [batch, ...listed.flatMap(({ contest }) => counts[contest])];
  });
  return csvText([['Batch Name', ...headings], ...rows]);
}

const IDENTIFIERS = ['CvrNumber', 'TabulatorNum', 'BatchId', 'RecordId', 'ImprintedId', 'BallotType'];

export function cvrBlob(
  { title }: Definition,
  { styles, columns }: Cards,
  listed: readonly Listed[],
  boxes: readonly Box[],
): Blob {
  const votes = listed.flatMap(({ name, voteFor, options }) =>
    options.map((option) => [`${name} (Vote For=${voteFor})`, option]),
  );
  const [before, over] = [IDENTIFIERS.map(() => ''), votes.map(() => '')];
  const head = csvText([
    [plainName(title) || 'Election', ...before.slice(1), ...over],
    [...before, ...votes.map(([contest]) => contest)],
    [...before, ...votes.map(([, option]) => option)],
    [...IDENTIFIERS, ...over],
  ]);
  // For each style, what stands before each mark and after the last.
  const gaps = styles.map((carried) =>
    listed
      .map(({ contest, options }) => (carried.includes(contest) ? ',?' : ',').repeat(options.length))
      .join('')
      .split('?'),
  );
  let number = 0;
  const batches = boxes.map((box) => {
    const cards = [...box.records];
    const starts = csvLines(
      cards.map((card) => {
        const index = columns.index[card];
        const label = labelAt(columns, card) || [box.tabulator, box.name, index].filter(Boolean).join('-');
        return [++number, box.tabulator, box.name, index, plainName(label), columns.style[card] + 1];
      }),
    );
    const lines = cards.map((card, i) => {
      const between = gaps[columns.style[card]];
      return `${marksAt(columns, card).reduce((line, mark, j) => line + mark + between[j + 1], starts[i] + between[0])}\r\n`;
    });
    // A blob for each batch lets the browser keep the file out of memory.
    return new Blob([lines.join('')]);
  });
  return new Blob([head, ...batches], { type: 'text/csv' });
}

/** A rehearsal's local ballots, as the files that a county would bring. */
export function countyFilesOf(election: Definition, local: LocalBallots): { name: string; blob: Blob }[] {
  const batchNames = local.manifest.map(({ batch }) => batch);
  const numbers = new Map(batchNames.map((name, b) => [name, b]));
  const [batch, index, style] = Array.from({ length: 3 }, () => new Uint32Array(local.cards.length));
  const packed = new MarksAndLabels();
  let next = 0;
  for (const card of local.cards) {
    batch[next] = numbers.get(card.position.batch) ?? 0;
    index[next] = card.position.index;
    style[next++] = card.style;
    packed.addMarks(card.marks);
    packed.addLabel('');
  }
  const widths = local.styles.map((carried) => layoutOf(election.contests, carried).options);
  const cards: Cards = {
    styles: local.styles.map((carried) => [...carried]),
    manifest: local.manifest.map((row) => ({ ...row, ...shelfFromName(row.batch) })),
    columns: { batchNames, widths, batch, index, style, ...packed.done() },
  };
  const [listed, boxes] = [listedContests(election, cards), boxesOf(cards)];
  return [
    election.variant === 'batch'
      ? { name: 'batch-totals.csv', blob: csvBlob(totalsCsv(election, cards, listed, boxes)) }
      : { name: 'cvrs.csv', blob: cvrBlob(election, cards, listed, boxes) },
    { name: 'manifest.csv', blob: csvBlob(manifestCsv(cards.manifest)) },
  ];
}
