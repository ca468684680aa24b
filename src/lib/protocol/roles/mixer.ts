import type { Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import { sum } from '../../base/lists';
import type { OnProgress } from '../../base/progress';
import { capitalised } from '../../base/words';
import { shuffle } from '../../crypto/shuffle-prover';
import { SHUFFLE } from '../blobs';
import { countIsHeld, mixStatement, stylesAwaiting } from '../mixing';
import type { Desk } from './desk';

/** Shuffles each ballot style for which it is this mixer's turn. */
export async function mixAll(desk: Desk, onProgress?: OnProgress): Promise<Bytes[]> {
  desk.requireProofs();
  const { state, engine, blobs } = desk.view;
  const held = countIsHeld(state);
  if (held) throw new InputError(`${capitalised(held)}.`);
  const mixer = desk.actor.index;
  const styles = stylesAwaiting(state, mixer);
  const rowsOf = (some: number[]): number => sum(some.map((style) => state.styles[style].sealed.rows));

  const entries: Bytes[] = [];
  for (const [i, style] of styles.entries()) {
    const proof = await shuffle(mixStatement(state, style, mixer), {
      ...{ engine, blobs, outbox: desk.outbox, random: desk.random },
      onProgress: (done) => onProgress?.(rowsOf(styles.slice(0, i)) + done, rowsOf(styles)),
    });
    entries.push(await desk.sign('mix', { style, blob: await desk.put(SHUFFLE, proof) }));
  }
  return entries;
}
