// A tiny state, and the counties that a test plays without their pages.
import { MemoryStore } from '../../src/lib/board/memory-store';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { packetOf } from '../../src/lib/audit-room/packet';
import { openLedger } from '../../src/lib/protocol/open-ledger';
import { countByHand } from '../../src/lib/rehearsal/audit-step';
import { followState } from '../../src/lib/rehearsal/state-audit';
import { runCounties, setStateStage } from '../../src/lib/rehearsal/state-stage';
import { storeIn } from '../../src/lib/board/folders';
import { zipOf } from '../../src/lib/storage/zip';
import { countyIn } from '../../src/lib/statewide/merge-county';
import { isSettled } from '../../src/lib/statewide/progress';
import { loadGroup } from '../support/groups';

const contest = (name, options) => ({
  ...{ id: name, name, party: '', voteFor: 1 },
  options: options.map((option) => ({ id: option, name: option, writeIn: false })),
});

/** The Governor is the state's, and each county has a Mayor of its own. */
export const DEFINITION = {
  ...{ title: 'General election', jurisdiction: 'County', date: '2030-11-05', returnAddress: ['Town Hall'] },
  contests: [contest('Governor', ['Ash', 'Birch']), contest('Mayor', ['Elm', 'Fir'])],
  styles: [{ id: 'all', contests: [0, 1] }],
  ...{ minimumGroup: 3, waiveMinimumGroup: false, riskLimit: 400 },
};

export const DICE = '31415926535897932384';

/** Two counties with MERGE that are ready to freeze, and one without. The second one's winner loses the state. */
export async function tinyState(options = {}) {
  const [engine, store] = [inlineEngine(await loadGroup()), new MemoryStore()];
  const given = {
    definition: DEFINITION,
    voters: 30,
    local: 22,
    counties: 2,
    plainCounties: 1,
    seed: 'three counties',
  };
  const stage = await setStateStage({ ...given, guardians: 2, quorum: 2, mixers: 1, ...options }, { engine, store });
  await runCounties(stage, 'ceremony', 'matching');
  const counties = stage.counties.map((county) => Object.assign(county, { store: storeIn(store, county.folder) }));
  // The directory alone, as the state's browser would hold it.
  const own = new MemoryStore('the directory');
  for await (const path of store.list()) {
    if (!path.startsWith('county-')) await own.write([{ path, bytes: await store.read(path, Infinity) }]);
  }
  return { ...stage, counties, engine, directory: own, fingerprint: stage.office.directory.fingerprint };
}

export const packetFrom = async (county, name = `${county.folder}.zip`) =>
  new File([await zipOf(packetOf(county.store, county.packet))], name);

/** Does all that the state's audit asks so far, and gives the county's packet. */
export async function answerAs(county, audit) {
  const { state } = county.view;
  if (!state.audit.dice)
    await county.post(await county.deskOf(county.cast.official).sign('seed', { dice: audit.dice }));
  const ledger = await openLedger(county.view, county.packet);
  do await followState(county, ledger, audit, countyIn(audit, state.election));
  while (isSettled(audit) && state.phase !== 'finished');
  if (state.phase === 'finished') await countByHand(county, ledger);
  return packetFrom(county);
}
