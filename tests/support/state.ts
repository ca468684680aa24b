// A tiny state: two counties with MERGE and one without, which can be stopped at any step of its audit.
import { MemoryStore } from '../../src/lib/board/memory-store';
import { packetOfState } from '../../src/lib/rehearsal/rehearse-state';
import type { StateOptions } from '../../src/lib/rehearsal/state-electorate';
import { runCounties, setStateStage, type StateStage } from '../../src/lib/rehearsal/state-stage';
import type { StepId } from '../../src/lib/rehearsal/steps';
import { verifySource } from '../../src/lib/verify/any-source';
import { DEFINITION, engine, storeOf } from './election';

export const STATE_DEFINITION = {
  ...DEFINITION,
  contests: DEFINITION.contests.slice(0, 1),
  styles: [{ id: 'all', contests: [0] }],
};

/** Each county has done `step`. */
export async function stateAfter(step: StepId | 'founding', options: Partial<StateOptions> = {}): Promise<StateStage> {
  const all = { voters: 18, counties: 2, plainCounties: 1, seed: 'state', definition: STATE_DEFINITION, ...options };
  const stage = await setStateStage(
    { guardians: 1, mixers: 1, ...all },
    { engine, store: new MemoryStore('the state') },
  );
  if (step !== 'founding') await runCounties(stage, 'ceremony', step);
  return stage;
}

export const verifyState = async (stage: StateStage, options = {}) =>
  verifySource(stage.office.store, { engine, packet: await storeOf(packetOfState(stage)), ...options });
