import { groupBy } from '../../base/lists';
import { labelAt, positionKey, type CardColumns, type Position } from '../../election/cards';
import { compareNames } from '../names';
import { sheetText } from '../write-csv';
import type { CountyBallots } from './ballots';

/** How to find a paper. Any but `batchName` may be empty. */
export interface Shelved {
  container: string;
  tabulator: string;
  batchName: string;
  imprintedId: string;
}

/** A batch that is moved or counted as one has no position in it. Positions begin at 1. */
export const wholeBatch = (batch: string): Position => ({ batch, index: 0 });

/** Batch totals come with no cards. */
export type Shelves = Pick<CountyBallots, 'manifest'> & Partial<Pick<CountyBallots, 'columns'>>;

function imprintedIds(columns: CardColumns, positions: readonly Position[]): Map<string, string> {
  const byBatch = groupBy(positions, ({ batch }) => batch);
  const wanted = columns.batchNames.map((batch) => new Set(byBatch.get(batch)?.map(({ index }) => index)));
  const ids = new Map<string, string>();
  columns.batch.forEach((batch, card) => {
    const index = columns.index[card];
    if (wanted[batch].has(index))
      ids.set(positionKey({ batch: columns.batchNames[batch], index }), labelAt(columns, card));
  });
  return ids;
}

/** In the order of the shelves, with numbers by value. Batches that are not on the manifest come last. */
export function retrievalList<T extends { position: Position }>(
  ballots: Shelves | undefined,
  wanted: readonly T[],
): (T & Shelved)[] {
  const shelves = new Map(ballots?.manifest.map((shelf) => [shelf.batch, shelf]));
  const ids =
    ballots?.columns &&
    imprintedIds(
      ballots.columns,
      wanted.map(({ position }) => position),
    );
  return wanted
    .map((item) => {
      const { container = '', tabulator = '', name = item.position.batch } = shelves.get(item.position.batch) ?? {};
      return {
        ...item,
        container,
        tabulator,
        batchName: name,
        imprintedId: ids?.get(positionKey(item.position)) ?? '',
      };
    })
    .sort(
      (a, b) =>
        Number(shelves.has(b.position.batch)) - Number(shelves.has(a.position.batch)) ||
        compareNames(a.container, b.container) ||
        compareNames(a.tabulator, b.tabulator) ||
        compareNames(a.batchName, b.batchName) ||
        // The collator takes 08 and 8 for one name.
        Number(a.position.batch > b.position.batch) - Number(a.position.batch < b.position.batch) ||
        a.position.index - b.position.index,
    );
}

export type RetrievalRow = Shelved & { position: Position; tickets?: string[]; audited?: boolean; board?: string };

/** Arlo's columns, without those that would be empty. */
export function retrievalCsv(rows: readonly RetrievalRow[]): string {
  const columns: [string, (row: RetrievalRow) => string][] = [
    ['Container', (row) => row.container],
    ['Tabulator', (row) => row.tabulator],
    ['Batch Name', (row) => row.batchName],
    ['Ballot Number', (row) => String(row.position.index || '')],
    ['Imprinted ID', (row) => row.imprintedId],
    ['Ticket Numbers', (row) => row.tickets?.join(',') ?? ''],
    ['Already Audited', (row) => (row.audited ? 'Y' : 'N')],
    ['Audit Board', (row) => row.board ?? ''],
  ];
  const used = columns.filter(([, cellOf]) => rows.length === 0 || rows.some((row) => cellOf(row) !== ''));
  return sheetText([used.map(([heading]) => heading), ...rows.map((row) => used.map(([, cellOf]) => cellOf(row)))]);
}
