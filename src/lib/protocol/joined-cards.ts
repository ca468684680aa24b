// The county's own cards as a join puts them on the board: encrypted and proved like ballots, with no voter's signature.
import { concat, type Bytes } from '../base/bytes';
import { range, sameNumbers, sum } from '../base/lists';
import { shapeOf } from '../crypto/ballot-shape';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { getSized, type BlobSource } from '../crypto/table';
import { digest, frame } from '../crypto/transcript';
import type { Position } from '../election/cards';
import { layoutOf, type Layout } from '../election/marks';
import type { Group } from '../group/group';
import { item, items } from '../group/vectors';
import type { Run } from './blobs';
import { cardsIn, type Cards } from './cards';
import { unpackCards } from './packed-cards';
import type { Joined } from './packet';
import { joinedCards, poolsOf } from './pools';
import { known, type State } from './state';

const CHUNK_BYTES = 2 ** 21;

/** Consecutive cards of one run, stored as one blob. */
export interface Chunk {
  layout: Layout;
  /** The bytes of one card. */
  size: number;
  /** Its run, its place in that run, and its first card's number among all the join's. */
  run: number;
  part: number;
  first: number;
  count: number;
}

export const cardBytes = ({ slots }: Layout): number => sum(shapeOf(slots).lengths);

const cardsInChunk = (size: number): number => Math.max(1, Math.floor(CHUNK_BYTES / size));

/** Whether a run names as many blobs as its cards fill. */
export const namesItsChunks = ({ charter }: State, { contests, cards, chunks }: Run): boolean =>
  chunks.length === Math.ceil(cards / cardsInChunk(cardBytes(layoutOf(charter.definition.contests, contests))));

export function chunksOf({ charter }: State, runs: readonly Cards[]): Chunk[] {
  let end = 0;
  return runs.flatMap(({ contests, cards }, run) => {
    const layout = layoutOf(charter.definition.contests, contests);
    const size = cardBytes(layout);
    const [most, start] = [cardsInChunk(size), (end += cards) - cards];
    return range(Math.ceil(cards / most)).map((part) => {
      return { layout, size, run, part, first: start + part * most, count: Math.min(most, cards - part * most) };
    });
  });
}

export async function readChunk(blobs: BlobSource, runs: readonly Run[], chunk: Chunk): Promise<Bytes[]> {
  const { run, part, count, size } = chunk;
  const bytes = await getSized(blobs, runs[run].chunks[part], count * size);
  return range(count).map((card) => item(bytes, size, card));
}

/** The options' ciphertexts on these cards, row by row. */
export const optionsOn = (cards: readonly Bytes[], { options }: Layout): Ciphertexts =>
  concat(cards.map((card) => items(card, CIPHERTEXT, 1, options)));

/** What a card's proof is bound to, so that the county cannot pass off a voter's ciphertexts as its own. */
export const localContext = (places: Bytes, card: number): Bytes => frame('local-context', places, card);

/** What opens one card of the vault. `places` is salted afresh for each join, so no two encryptions share a seed. */
export const vaultSeed = (group: Group, secret: Bytes, places: Bytes, card: number): Bytes =>
  digest(group, 'vault-seed', secret, places, card);

export type Places = { readonly length: number; at(card: number): Position | undefined } & Iterable<Position>;

/** Where each joined card lay in the county's batches. Throws a DecodeError unless the file has one place for each. */
export function placesIn(state: State, { batches, places }: Joined): Places {
  const localStyles = [{ contests: [], cards: cardsIn(joinedCards(state)) }];
  const manifest = batches.map((batch) => ({ batch, cards: 0 }));
  const cards = unpackCards({ contests: [], localStyles, manifest }, places);
  return {
    length: cards.length,
    at: (card) => cards.at(card)?.position,
    *[Symbol.iterator]() {
      for (const { position } of cards) yield position;
    },
  };
}

/** Each filler: where to take it from, and the box that it goes in. */
export function pullList(state: State, places: Places): { position: Position; into: string }[] {
  const boxes = poolsOf(state).flatMap(({ fillers, stacks }) =>
    fillers.flatMap(({ contests, cards }) => {
      const { batch } = known(
        stacks.find((stack) => sameNumbers(stack.contests, contests)),
        'such stack',
      );
      return range(cards).map(() => batch);
    }),
  );
  return boxes.map((into, card) => ({ position: known(places.at(card), 'such card'), into }));
}
