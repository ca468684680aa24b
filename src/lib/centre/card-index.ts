// Finds a card on a roll without reading all of it.
import { keyOf, type Bytes } from '../base/bytes';
import type { CardKey } from '../crypto/card-signature';
import type { State } from '../protocol/state';

const indexes = new WeakMap<State, { version: number; excluded: number; voters: Map<string, string> }>();

/** The end of a key tells it from others, and is short. */
export const endOf = ({ key }: CardKey): Bytes => key.subarray(-32);
const markOf = (card: CardKey): string => keyOf(endOf(card));

/** Made once for each version of the roll. */
export function cardsOn(state: State): ReadonlyMap<string, string> {
  let index = indexes.get(state);
  if (index?.version !== state.rollVersion || index.excluded !== state.excluded.size) {
    const voters = new Map<string, string>();
    const lines = [...state.roll];
    for (const [voter, history] of lines) for (const { card } of history) voters.set(markOf(card), voter);
    // A card may have passed from one voter's line to another's: the present holder wins, and an excluded one loses.
    for (const isExcluded of [true, false]) {
      for (const [voter, history] of lines) {
        if (state.excluded.has(voter) === isExcluded) voters.set(markOf(history[history.length - 1].card), voter);
      }
    }
    indexes.set(state, (index = { version: state.rollVersion, excluded: state.excluded.size, voters }));
  }
  return index.voters;
}

/** The voter whose card has this end, or once had. */
export const holderOf = (state: State, end: Bytes): string | undefined => cardsOn(state).get(keyOf(end));
