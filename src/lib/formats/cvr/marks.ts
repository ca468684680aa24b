// What the CVR exports that are tables have in common.
import { idAt, isSpreadsheetDate, wholeNumber } from '../decode/cells';
import { placeIn, type Row, type Table } from '../decode/table';
import type { Context } from '../format';
import { EXPORT_AGAIN, quote, refuse } from '../messages';

/** What is written in place of a vote, or of a card's number, to hide it. */
export const isRedaction = (text: string): boolean => /redact|^\W*(withheld|protected|x+)\W*$|^\*+$/i.test(text);

export const isHidden = (value: unknown): boolean => typeof value === 'string' && isRedaction(value);

const AGGREGATE = /redact|aggregat|withheld/i;

/** Whether a row hides which cards it stands for. A card whose precinct alone is hidden can still be found. */
export function isAggregate({ cells }: Row, record: number | undefined, firstVote: number): boolean {
  const id = cells[record ?? -1] ?? '';
  if (/^\d|\+\d+$/.test(id)) return false;
  return isRedaction(id) || cells.slice(0, firstVote).some((cell) => AGGREGATE.test(cell));
}

export function recordAt(table: Table, row: Row, column: number, what: string): number {
  const id = idAt(table, row, column, what);
  return (
    wholeNumber(id, table.decimalComma) ??
    refuse(placeIn(table, row.number, column), `the ${what} ${quote(id)} is not a whole number. ${EXPORT_AGAIN}`)
  );
}

/** The imprinted ID, from the first of the columns that is filled. */
export function labelIn(table: Table, row: Row, columns: readonly number[], context: Context): string {
  const column = columns.find((one) => row.cells[one]);
  if (column === undefined || isRedaction(row.cells[column])) return '';
  const label = idAt(table, row, column, 'imprinted ID');
  if (!isSpreadsheetDate(label)) return label;
  context.warn(table.name, 'a spreadsheet seems to have made dates of some imprinted IDs, and those are left out.');
  return '';
}

/** Gives a check, for each row in turn, that the file does not end in the middle of it. */
export function cutShortCheck(table: Table, width: number): (row: Row) => void {
  // Some spreadsheets drop the empty cells at the end of a row, so a short row proves nothing in such a file.
  let ragged = false;
  return ({ cells, number, unterminated }) => {
    if (cells.length < width && unterminated && !ragged) {
      refuse(placeIn(table, number), 'the file ends in the middle of this row. Copy or export it again.');
    }
    ragged ||= cells.length < width;
  };
}
