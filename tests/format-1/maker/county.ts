import { MemoryStore } from '../../../src/lib/board/memory-store';
import { Office } from '../../../src/lib/county/office';
import { emptyPapers } from '../../../src/lib/county/papers';
import { savePapers } from '../../../src/lib/county/shelf';
import { fingerprintOf } from '../../../src/lib/election/fingerprint';
import { runSteps } from '../../../src/lib/rehearsal/rehearse';
import { setStage } from '../../../src/lib/rehearsal/stage';
import { DEFINITION } from '../../support/election';
import { countyPremises, newBrowser, openCounty, tools } from '../browser';

const OPTIONS = { voters: 6, local: 24, mixers: 1, seed: 'format fixtures', definition: DEFINITION };

/** The one rehearsal up to this step, with its board in a new browser of the county's. */
export async function countyAfter(step) {
  const store = new MemoryStore();
  const stage = await setStage(OPTIONS, { engine: tools.engine, store });
  await runSteps(stage, 'ceremony', step);
  const { election, charter, size } = stage.view.state;
  const { official, board, registration } = stage.cast;
  const fingerprint = fingerprintOf(election);
  await newBrowser();
  await Office.copy(await countyPremises(), store, { fingerprint, size });
  await savePapers('county', {
    ...{ ...emptyPapers(), mode: 'rehearsal', definition: charter.definition, backupChecked: true },
    trustees: charter.guardians.map((guardian) => ({ role: 'guardian', ...guardian })),
    keys: { official: official.seed, board: board.seed, registration },
  });
  return { stage, fingerprint, county: await openCounty() };
}

/** Gives a function that comes back to the present browser. */
export function bookmark() {
  const { indexedDB, localStorage } = globalThis;
  return () => Object.assign(globalThis, { indexedDB, localStorage });
}
