// Where the cards of an ES&S export lie. The CVRs may say so themselves, or separate lists of ballots may.
import { columnsLike, findColumn, hasColumn, idAt } from '../decode/cells';
import { placeIn, rowsBelow, type Row, type Table } from '../decode/table';
import type { Context } from '../format';
import { EXPORT_AGAIN, refuse } from '../messages';
import { batchName } from '../names';
import { checkRowShape } from '../tables/list';
import { copyOf, type CardPlace } from './card-store';
import { labelIn, recordAt } from './marks';

export const RECORD = /^castvoterecord$/;

export interface Sheet {
  table: Table;
  headings: Row;
}

export type Place = Omit<CardPlace, 'origin'>;

/**
 * With `byLabel`, a tabulator that has no column is the first four of the ten digits of `Tabulator CVR`, and the
 * other six give the order in which the cards were scanned. Arlo reads them in the same way.
 */
export function placeReader({ table, headings }: Sheet, context: Context, byLabel = false): (row: Row) => Place {
  const [tabulator, batch, position] = [
    [/^tabulator(id|name)?$/, /^machine$/],
    [/^batch(id|name)?$/, /^box(num|id)$/],
    [/^boxposition$/, RECORD],
  ].map((patterns) => findColumn(table, headings, ...patterns));
  const labels = columnsLike(headings, /^tabulatorcvr$/);
  const inOrderOfLabels = !hasColumn(headings, /^boxposition$/);
  return (row) => {
    const label = labelIn(table, row, labels, context);
    const fromLabel = byLabel && /^\d{7,10}$/.test(label) ? label.slice(0, -6).padStart(4, '0') : '';
    const machine = tabulator === undefined ? fromLabel : idAt(table, row, tabulator, 'tabulator');
    return {
      batch: batch === undefined ? '' : batchName(machine, idAt(table, row, batch, 'batch')),
      record:
        fromLabel && inOrderOfLabels ? Number(label.slice(-6)) : recordAt(table, row, position ?? 0, 'record number'),
      label,
    };
  };
}

/** By `Cast Vote Record`. */
export async function listedPlaces(lists: readonly Sheet[], context: Context): Promise<Map<number, Place>> {
  const places = new Map<number, Place>();
  const batches = new Map<string, string>();
  for (const { table, headings } of lists) {
    const placeOf = placeReader({ table, headings }, context, true);
    const [key] = columnsLike(headings, RECORD);
    for await (const rows of rowsBelow(table, headings)) {
      for (const row of rows) {
        if (/^total\b/i.test(row.cells.find(Boolean) ?? '')) continue;
        checkRowShape(table, headings, row);
        const number = recordAt(table, row, key, 'record number');
        if (places.has(number))
          refuse(placeIn(table, row.number, key), `record ${number} is listed twice. ${EXPORT_AGAIN}`);
        const { batch, record, label = '' } = placeOf(row);
        if (!batches.has(batch)) batches.set(copyOf(batch), copyOf(batch));
        places.set(number, { batch: batches.get(batch) ?? batch, record, label: copyOf(label) });
      }
    }
  }
  return places;
}
