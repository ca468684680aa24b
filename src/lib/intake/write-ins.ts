import { SerialIndex } from '../protocol/roles/paper-matching';
import type { View } from '../protocol/view';
import { totalWriteIns, type WriteInTotal } from '../protocol/write-ins';
import { browserJournals } from './journal-store';
import { LEAD } from './names';
import { Station } from './station';

/** Once for each electronic ballot that has a paper, so a duplicate or a paper-only ballot adds nothing. A box adds all of its. */
export function writeInTotals({ ledger: { papers, boxWriteIns }, view }: Station): WriteInTotal[] {
  const rows = papers.writeIns.size > 0 ? new SerialIndex(view) : null;
  const matched = [...papers.writeIns]
    .filter(([serial]) => papers.withSerial(serial).length > 0 && typeof rows?.find(serial) === 'object')
    .map(([, contests]) => contests);
  return totalWriteIns(
    [...matched, ...boxWriteIns.values()].flatMap((contests) =>
      [...contests].flatMap(([contest, names]) => names.map((name) => ({ contest, name }))),
    ),
  );
}

/** From the lead's journal of that name in this browser. */
export const recordedWriteIns = async (view: View, journal: string): Promise<WriteInTotal[]> =>
  writeInTotals(await Station.open({ view }, LEAD, browserJournals(journal)));
