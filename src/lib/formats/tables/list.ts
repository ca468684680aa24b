import { placeIn, rowsBelow, type Row, type Table } from '../decode/table';
import { FILE_LIMITS } from '../limits';
import { figure, quote, refuse } from '../messages';

/** Two stray quotation marks make one cell of all that lies between them. */
const holdsRow = (cell: string, headings: Row): boolean =>
  cell.length >= headings.cells.length && cell.includes('\n') && cell.split(/[,;\t|]/).length >= headings.cells.length;

export function checkRowShape(table: Table, headings: Row, row: Row): void {
  // An unquoted separator, as in 1,250, shifts every later cell of its row.
  const { length } = headings.cells;
  const stray = row.cells.length > length ? row.cells.findIndex((cell, column) => column >= length && cell !== '') : -1;
  if (stray >= 0) {
    refuse(
      placeIn(table, row.number, stray),
      `${quote(row.cells[stray])} is under no heading. Put quotation marks around any value that holds a comma, or give the column a heading.`,
    );
  }
  const swallowing = row.cells.findIndex((cell) => holdsRow(cell, headings));
  if (swallowing >= 0) {
    refuse(
      placeIn(table, row.number, swallowing),
      'the cell seems to have swallowed the next row. Remove the stray quotation marks.',
    );
  }
}

/** The rows of a list with one row of headings: a manifest, batch totals or a roll. `what` names them in the plural. */
export async function listRows(table: Table, headings: Row, what: string, { mayBeEmpty = false } = {}): Promise<Row[]> {
  const list: Row[] = [];
  for await (const rows of rowsBelow(table, headings)) {
    for (const row of rows) {
      checkRowShape(table, headings, row);
      if (list.push(row) > FILE_LIMITS.listRows) {
        refuse(
          placeIn(table, row.number),
          `there are more than ${figure(FILE_LIMITS.listRows)} ${what}. Give one county's at a time.`,
        );
      }
    }
  }
  if (list.length === 0 && !mayBeEmpty)
    refuse(
      placeIn(table, headings.number),
      `there are no ${what} below the headings. Check that this is the right file.`,
    );
  return list;
}
