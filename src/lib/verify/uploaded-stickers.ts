import { keyOf } from '../base/bytes';
import { findingAt, type Finding } from '../protocol/findings';
import { attemptKey, hasReached, isRevoked, type State } from '../protocol/state';

/** A sticker is its kiosk's promise that the ballot will be on the board by the seal, unless it was spoiled. */
export function brokenPromises(state: State): Finding<'uploaded-stickers'>[] {
  if (!hasReached(state, 'sealed') || state.stickers.length === 0) return [];
  const timely = state.ballots.filter(({ status }) => status !== 'late');
  const kept = new Set(timely.map((ballot) => keyOf(ballot.blob) + attemptKey(ballot)));
  return state.stickers
    .filter(
      (sticker) => !kept.has(keyOf(sticker.ballot) + attemptKey(sticker)) && !state.spoils.has(attemptKey(sticker)),
    )
    .map(({ entry, kiosk, voter }) => {
      const place = { index: entry, type: 'sticker', author: state.kiosks[kiosk].actor };
      const problem = `the ballot that it promises for voter "${voter}" did not reach the board before the seal`;
      if (!isRevoked(state, place.author)) return findingAt(place, 'uploaded-stickers', problem);
      const blame = `${place.author.name}, or the county, which revoked that centre`;
      return findingAt(place, 'uploaded-stickers', problem, blame);
    });
}
