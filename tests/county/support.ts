import { MemoryStore } from '../../src/lib/board/memory-store';
import { checklistOf } from '../../src/lib/county/checklist';
import { nextStep } from '../../src/lib/county/steps';
import { newCountyKeys } from '../../src/lib/county/drafting';
import { Office } from '../../src/lib/county/office';
import { emptyPapers } from '../../src/lib/county/papers';
import { systemRandom } from '../../src/lib/crypto/random';
import { deliveryFrom } from '../support/devices';
import { engine, filesOf, storeOf } from '../support/election';

export const premisesOn = (store = new MemoryStore()) => ({ engine, store, staging: new MemoryStore(), tell() {} });

export const papersOf = ({ cast }) => ({
  ...emptyPapers(),
  keys: { ...newCountyKeys(systemRandom), official: cast.official.seed, board: cast.board.seed },
  ...{ backupChecked: true, posterPrinted: true },
});

/** The county's office on a copy of this election's board. */
export async function officeOn(election, witnesses = []) {
  const store = await storeOf(await filesOf(election.store));
  const papers = papersOf(election);
  const office = await Office.open(premisesOn(store), papers, witnesses);
  const from = (name, work) => deliveryFrom(store, engine, name, work);
  return {
    ...{ office, store, papers, from },
    take: async (work) => (await office.take([await from('stick.zip', work)]))[0],
    next: () => nextStep(checklistOf(papers, office.standing, 0)),
  };
}
