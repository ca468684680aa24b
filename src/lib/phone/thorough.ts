// The thorough check: every entry through the replay, and then this voter's own ballots down to their proofs.
import { blobsIn } from '../protocol/blobs';
import { decodeEntry, isType } from '../protocol/entries';
import { ballot as ballotRule } from '../protocol/rules/ballots';
import { hasReached, kioskOf, known } from '../protocol/state';
import { judge, type Judgement, type Promised } from '../protocol/voter-history';
import { historyOf } from '../protocol/voter-index';
import type { Board } from './board';

/** Earlier ballots beyond these are taken to be valid, which can only make the answer more cautious. */
const MOST_EARLIER = 8;

async function isValidBallot({ log, state, engine, source }: Board, index: number): Promise<boolean> {
  const entry = decodeEntry(await log.entryAt(index));
  if (!isType(entry, 'ballot')) return false;
  const authored = { ...entry, index, author: known(kioskOf(state, entry.signer), 'such kiosk').actor };
  const verdicts = await ballotRule.examine?.(state, [authored], { engine, blobs: blobsIn(source), depth: 'proofs' });
  return verdicts?.[0]?.problem === null;
}

/** The board's state must have been replayed to its end. */
export async function checkThoroughly(board: Board, sticker: Promised): Promise<Judgement & { sealed: boolean }> {
  const sealed = hasReached(board.state, 'sealed');
  const history = historyOf(board.state, sticker.voter);
  const own = judge(history, sealed, sticker).entry;
  const earlier = sealed ? [] : history.ballots.filter(({ entry }) => entry < (own ?? Infinity));
  for (const ballot of [...earlier.slice(0, MOST_EARLIER), ...history.ballots.filter(({ entry }) => entry === own)]) {
    if (!(await isValidBallot(board, ballot.entry))) Object.assign(ballot, { status: 'invalid', received: false });
  }
  return { ...judge(history, sealed, sticker), sealed };
}
