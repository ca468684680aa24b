// Reads a roll for the clerk to look over. A bad row is listed and left out, and does not stop the others.
import { utf8 } from '../base/bytes';
import { InputError } from '../base/errors';
import { groupBy } from '../base/lists';
import { progressOf, type OnProgress } from '../base/progress';
import { bestColumns, headingKey, idAt } from '../formats/decode/cells';
import { sheetsIn } from '../formats/decode/sheets';
import { blobSource } from '../formats/decode/source';
import { placeIn, rowsBelow, type Row, type Table } from '../formats/decode/table';
import { figure, quote, refuse } from '../formats/messages';
import { plainName } from '../formats/names';
import type { InputFile } from '../formats/read';
import { checkRowShape } from '../formats/tables/list';
import { IDS, isHeadings, isTotal, nameColumnsIn, STYLES } from '../formats/tables/roll';
import { MOST_BALLOTS } from '../protocol/fields';
import type { RollVoter } from './draft';
import { DOD_NUMBERS, digitsOf, numbersAreCardIds, revealsCardId } from './private-ids';

const CARD_ID = /^(dod|edipi|cac)(id)?(number|no|edipi)?$/;
const PRIVATE_NUMBER = /^(dod|edipi|cac|ssn|socialsecurity)/;
const MOST_NUMBER_BYTES = 64;

/** Places among the headings, from 0. */
export interface Columns {
  id: number | null;
  style: number | null;
  cardId: number | null;
  name: number[];
}

/** What the clerk has chosen. The rest is guessed. */
export interface Choice {
  sheet?: number;
  columns?: Columns;
}

export interface RollReading {
  sheets: string[];
  sheet: number;
  headingRow: number;
  headings: string[];
  columns: Columns;
  voters: RollVoter[];
  badRows: string[];
  /** Why the roll cannot be used with these columns. */
  refusal: string | null;
}

const isRoll = ({ head }: Table): boolean => head.some(isHeadings);

function headingsOf({ name, head }: Table): Row {
  const filled = ({ cells }: Row): number => cells.filter(Boolean).length;
  const widest = Math.max(2, ...head.slice(0, 10).map(filled));
  // A title has fewer cells than the headings, and so may they, if a row has a stray comma.
  return (
    head.find(isHeadings) ??
    head.find((row) => filled(row) >= Math.max(2, widest / 2)) ??
    refuse(name, 'there is no table in it. A roll needs a column of voter numbers and one of ballot styles.')
  );
}

function guessColumns(headings: Row): Columns {
  const guess = (patterns: RegExp[]): number | null => {
    const found = bestColumns(headings, patterns);
    return found.length === 1 ? found[0] : null;
  };
  return { id: guess(IDS), style: guess(STYLES), cardId: guess([CARD_ID]), name: nameColumnsIn(headings) };
}

type Chosen = Columns & { id: number; style: number };

function voterIn(table: Table, row: Row, columns: Chosen): RollVoter {
  const id = idAt(table, row, columns.id, 'voter number');
  const fail = (column: number, problem: string): never => refuse(placeIn(table, row.number, column), problem);
  if (isTotal(id)) fail(columns.id, `${quote(id)} is not a voter.`);
  if (id.length > MOST_NUMBER_BYTES / 4 && utf8(id).length > MOST_NUMBER_BYTES) {
    fail(columns.id, `the voter number is longer than ${MOST_NUMBER_BYTES} bytes. Check the column.`);
  }
  let cardId = '';
  if (columns.cardId !== null && row.cells[columns.cardId]) {
    const written = idAt(table, row, columns.cardId, 'DoD ID');
    cardId = digitsOf(written).padStart(10, '0');
    if (/[^\d -]/.test(written) || !/^0?[1-9]\d{8,9}$/.test(cardId) || cardId.length > 10) {
      fail(columns.cardId, `${quote(written)} is not a DoD ID of ten digits. Correct it, or leave it empty.`);
    }
  }
  const name = plainName(columns.name.map((column) => row.cells[column] ?? '').join(' '));
  return { id, style: idAt(table, row, columns.style, 'ballot style'), name, cardId };
}

async function readRows(
  table: Table,
  headings: Row,
  columns: Chosen,
): Promise<Pick<RollReading, 'voters' | 'badRows'>> {
  const read: { row: number; voter: RollVoter }[] = [];
  const bad: { row: number; reason: string }[] = [];
  for await (const rows of rowsBelow(table, headings)) {
    for (const row of rows) {
      try {
        checkRowShape(table, headings, row);
        read.push({ row: row.number, voter: voterIn(table, row, columns) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        bad.push({ row: row.number, reason: error.message });
      }
    }
    if (read.length + bad.length > MOST_BALLOTS) {
      refuse(table.name, `there are more than ${figure(MOST_BALLOTS)} voters. Give only those who vote remotely.`);
    }
  }
  const voters: RollVoter[] = [];
  for (const [id, same] of groupBy(read, ({ voter }) => voter.id)) {
    if (same.length === 1) voters.push(same[0].voter);
    else {
      same.forEach(({ row }, i) => {
        const problem = `voter ${quote(id)} is also in row ${same[i === 0 ? 1 : 0].row}. Give each voter one row.`;
        bad.push({ row, reason: `${placeIn(table, row, columns.id)}: ${problem}` });
      });
    }
  }
  return { voters, badRows: bad.sort((a, b) => a.row - b.row).map(({ reason }) => reason) };
}

/** `cards` are those that the county holds, whose IDs the voter numbers must not be. */
export async function readRollFile(
  { name, blob }: InputFile,
  choice: Choice = {},
  cards: readonly { cardId: string | null }[] = [],
  onProgress?: OnProgress,
): Promise<RollReading> {
  const source = blobSource(name, blob, progressOf(blob.size, onProgress));
  const tables = await sheetsIn(source, (readings) => readings.find(isRoll), 'Save the roll as CSV or xlsx.');
  if (tables.length === 0) refuse(name, 'there is no table in it. Export the roll again, as CSV or xlsx.');
  const sheet = choice.sheet ?? Math.max(0, tables.findIndex(isRoll));
  const headings = headingsOf(tables[sheet]);
  const columns = choice.columns ?? guessColumns(headings);
  const layout = {
    sheets: tables.map((table) => table.name),
    sheet,
    headingRow: headings.number,
    headings: headings.cells,
    columns,
  };
  const refused = (refusal: string): RollReading => ({ ...layout, voters: [], badRows: [], refusal });

  const { id, style } = columns;
  if (id === null || style === null)
    return refused('Choose the columns that hold the voter number and the ballot style.');
  if (PRIVATE_NUMBER.test(headingKey(headings.cells[id]))) {
    return refused(
      `${quote(headings.cells[id])} seems to hold DoD IDs or Social Security numbers. Voter numbers are published on the board, so use the county’s own.`,
    );
  }
  if (id === style || columns.name.includes(id))
    return refused('The voter number needs a column of its own. It is published on the board.');
  const { voters, badRows } = await readRows(tables[sheet], headings, { ...columns, id, style });
  if (voters.some((voter) => revealsCardId(voter.id, voter.cardId)) || numbersAreCardIds(voters, cards))
    return refused(DOD_NUMBERS);
  return {
    ...layout,
    voters,
    badRows,
    refusal: voters.length === 0 ? 'No row below the headings holds a voter.' : null,
  };
}
