import type { Premises } from '../../src/lib/county/board';
import type { Place } from '../../src/lib/county/shelf';
import { IdbStore } from '../../src/lib/storage/idb-store';
import { createPool } from '../pool';
import type { Crew } from './crew';
import { startKernel } from './worker-side';

/** The county's board in this browser, for one worker at a time. */
export async function openPremises(crew: Crew, place: Place, tell: Premises['tell']): Promise<Premises> {
  // Held until this worker ends, so that one which was cancelled has stopped writing before the next begins.
  await new Promise((held) => void navigator.locks.request(`${place} board`, () => new Promise(held)));
  return {
    engine: createPool(await startKernel(crew.kernel), crew.ports),
    store: await IdbStore.open(`the ${place} board`),
    staging: await IdbStore.open(`the ${place} board’s incoming files`),
    tell,
  };
}
