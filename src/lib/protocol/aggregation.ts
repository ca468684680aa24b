import { concat } from '../base/bytes';
import { sum } from '../base/lists';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { inParallel } from '../crypto/engine';
import type { Counts } from '../election/totals';
import { items } from '../group/vectors';
import type { State } from './state';
import type { Tools } from './view';

export const countedBallots = (state: State): number => sum(state.styles.map(({ sealed }) => sealed.rows));

/** Enc(Tally): for each option of each contest, in order, the sum of its ciphertexts on all counted ballots. */
export async function aggregate(state: State, { engine, blobs }: Tools): Promise<Ciphertexts> {
  const totals = state.charter.definition.contests.map(({ options }) => new Uint8Array(options.length * CIPHERTEXT));
  const chunks = state.styles.flatMap(({ sealed }, style) => sealed.chunks.map((name) => ({ name, sealed, style })));
  await inParallel(engine, chunks.length, async (i) => {
    const { name, sealed, style } = chunks[i];
    const sums = await engine.run('sumRows', { rows: await blobs.get(name), width: sealed.width });
    for (const { contest, start, options } of state.layouts[style].slots) {
      totals[contest] = engine.group.add(totals[contest], items(sums, CIPHERTEXT, 1 + start, options));
    }
  });
  return concat(totals);
}

/** From one figure for each ciphertext of Enc(Tally). */
export function byContest(state: State, figures: readonly number[]): Counts {
  let next = 0;
  return state.charter.definition.contests.map(({ options }) => figures.slice(next, (next += options.length)));
}
