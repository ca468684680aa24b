// For scripts/bench-pack.js: one mixer's turn in a sealed rehearsal, without packing and with it.
import { range } from '../../src/lib/base/lists';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { shuffle } from '../../src/lib/crypto/shuffle-prover';
import { verifyShuffle } from '../../src/lib/crypto/shuffle-verifier';
import { mixStatement } from '../../src/lib/protocol/mixing';
import { packTable } from '../../src/lib/protocol/packing';
import { runSteps } from '../../src/lib/rehearsal/rehearse';
import { setStage } from '../../src/lib/rehearsal/stage';
import { loadGroup } from '../support/groups';

/** In milliseconds for each ballot. */
async function timeMix({ view, cast, deskOf }) {
  const { state, engine, blobs } = view;
  const [{ sealed }] = state.styles;
  const { outbox, random } = deskOf(cast.mixers[0]);
  const [statement, times] = [mixStatement(state, 0, 0), {}];
  async function timed(step: string, work) {
    const start = performance.now();
    const result = await work();
    times[step] = (performance.now() - start) / sealed.rows;
    return result;
  }
  await timed('pack', () => packTable(state, engine, { style: 0, sealed }, (i) => blobs.get(sealed.chunks[i])));
  const proof = await timed('shuffle', () => shuffle(statement, { engine, blobs, outbox, random }));
  if (!(await timed('verify', () => verifyShuffle(statement, proof, view)))) throw new Error('The shuffle is wrong.');
  return times;
}

export async function timeMixes(voters: number, rounds: number) {
  const engine = inlineEngine(await loadGroup());
  const stages = [];
  for (const pack of [false, true]) {
    stages.push(await setStage({ voters, pack, seed: 'bench' }, { engine, store: new MemoryStore() }));
    await runSteps(stages.at(-1), 'ceremony', 'seal');
  }
  const times = range(rounds).map(() => []);
  for (const round of times) for (const stage of stages) round.push(await timeMix(stage));
  return times;
}
