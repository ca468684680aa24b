import { wholeNumber } from '../decode/cells';
import { placeIn, type Row, type Table } from '../decode/table';
import { EXPORT_AGAIN, quote, REDACTED, refuse } from '../messages';

export const REDACTION = /redact|withheld|protected|^[x*]+$/i;

/** A mark in any spelling but the usual two. */
export function oddMark(table: Table, row: Row, column: number): number {
  const cell = row.cells[column];
  const mark = wholeNumber(cell, table.decimalComma);
  if (mark === 0 || mark === 1) return mark;
  const place = placeIn(table, row.number, column);
  if (REDACTION.test(cell)) refuse(place, `the cell holds ${quote(cell)}: ${REDACTED}`);
  const advice = cell.includes('%') ? 'Export the CVRs again without percentages.' : EXPORT_AGAIN;
  return refuse(place, `a vote must be 1, 0 or empty, not ${quote(cell)}. ${advice}`);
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
