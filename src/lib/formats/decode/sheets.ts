import { refuse } from '../messages';
import { csvTables } from './csv';
import { zipOrText } from './signature';
import type { Source } from './source';
import type { Table } from './table';
import { openText } from './text';
import { isWorkbook, workbookTables } from './workbook';
import { zipMembers } from './zip';

/**
 * A workbook's sheets, or a CSV file as one sheet. Of its readings under each separator, `choose` picks the right one,
 * which is otherwise the likeliest. `expected` says what to give in place of any other ZIP.
 */
export async function sheetsIn(
  source: Source,
  choose: (readings: Table[]) => Table | undefined,
  expected: string,
): Promise<Table[]> {
  if ((await zipOrText(source)) === 'text') {
    const readings = csvTables(await openText(source));
    return [choose(readings) ?? readings[0]];
  }
  const members = await zipMembers(source);
  if (!isWorkbook(members)) refuse(source.name, `this is not an xlsx workbook. ${expected}`);
  return workbookTables(source.name, members);
}
