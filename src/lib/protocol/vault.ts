// The county shows what a drawn card of the vault holds. Nobody need decrypt it: the county made its nonces.
import type { Bytes } from '../base/bytes';
import { inParallel } from '../crypto/engine';
import type { Layout, Marks } from '../election/marks';
import { runsIn } from './blobs';
import { chunksOf, optionsOn, readChunk, vaultSeed } from './joined-cards';
import type { DrawnCard } from './sampling';
import { known, settingOf } from './state';
import type { View } from './view';

/** Its message is a clause. */
export class BadOpening extends Error {
  override name = 'BadOpening';
}

export const vaultCardsIn = (cards: readonly DrawnCard[]): number[] =>
  cards.flatMap((card) => (card.kind === 'vault' ? [card.joined] : []));

/** `secret` is the one that the cards were joined with. */
export const openingsFor = ({ state, engine }: View, secret: Bytes, cards: readonly number[]): Bytes[] =>
  cards.map((card) => vaultSeed(engine.group, secret, known(state.join, 'join').places, card));

/** Each card's record. Throws a BadOpening unless each has an opening, and that is of its own ciphertexts. */
export async function openVault(
  { state, engine, blobs }: View,
  cards: readonly number[],
  openings: readonly Bytes[],
): Promise<{ layout: Layout; marks: Marks }[]> {
  if (openings.length !== cards.length)
    throw new BadOpening('there is not one opening for each card of the vault that was drawn');
  const runs = cards.length > 0 ? runsIn(known(state.join, 'join')) : [];
  const chunks = chunksOf(state, runs);
  return inParallel(engine, cards.length, async (i) => {
    const chunk = known(
      chunks.findLast(({ first }) => first <= cards[i]),
      'such card',
    );
    const { layout, first } = chunk;
    const ciphertexts = optionsOn([(await readChunk(blobs, runs, chunk))[cards[i] - first]], layout);
    const marks = await engine.run('openWithSeed', { K: settingOf(state).K, ciphertexts, seed: openings[i] });
    if (!marks) throw new BadOpening(`the opening of local ballot ${cards[i] + 1} does not fit what is on the board`);
    return { layout, marks };
  });
}
