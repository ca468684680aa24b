import { SerialIndex } from '../protocol/roles/paper-matching';
import type { View } from '../protocol/view';
import { totalWriteIns, type WriteInTotal } from '../protocol/write-ins';
import { browserJournals } from './journal-store';
import { LEAD } from './names';
import { Station } from './station';

/** Once for each electronic ballot that has a paper, so a duplicate or a paper-only ballot adds nothing. */
export function writeInTotals({ ledger: { papers }, view }: Station): WriteInTotal[] {
  if (papers.writeIns.size === 0) return [];
  const rows = new SerialIndex(view);
  const names = [...papers.writeIns]
    .filter(([serial]) => papers.withSerial(serial).length > 0 && typeof rows.find(serial) !== 'string')
    .flatMap(([, contests]) => [...contests].flatMap(([contest, names]) => names.map((name) => ({ contest, name }))));
  return totalWriteIns(names);
}

/** From the lead's journal of that name in this browser. */
export const recordedWriteIns = async (view: View, journal: string): Promise<WriteInTotal[]> =>
  writeInTotals(await Station.open({ view }, LEAD, browserJournals(journal)));
