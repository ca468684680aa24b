// The paper's BB Inclusion Check, for any number of one election's envelopes.
import { toHex } from '../base/bytes';
import { checkReceipt } from '../protocol/evidence';
import { SUMMARY, SUMMARY_PATH } from '../protocol/voter-index';
import { readEveryEntry, readIndex, reopen, type Board } from './board';
import { kiosksIn, learnKiosks } from './kiosks';
import { checkQuickly } from './quick';
import { checkThoroughly } from './thorough';
import { troubleFrom } from './trouble';
import type { Answer, Envelope, KnownElection, Trouble, Visit } from './types';

/** A board is small if a thorough check would fetch no more than this. */
const SMALL_BOARD_BYTES = 500_000;
/** A ballot's entry with its hash, and a line of the roll with an RSA key. */
const [ENTRY_BYTES, VOTER_BYTES] = [190, 290];

export interface Checked {
  election: KnownElection;
  envelopes: Envelope[];
  trouble?: Trouble;
}

/** What a thorough check has settled for good, the index's word must not unsettle. */
function isSettled({ method, standing, sealed }: Answer): boolean {
  if (method.is === 'quick' || standing === 'on-board' || standing === 'unknown-kiosk') return false;
  return sealed || standing === 'spoiled' || standing === 'excluded' || standing === 'invalid';
}

async function answerAll({ election, envelopes }: Checked, board: Board, thorough: boolean): Promise<void> {
  const isEnrolled = ({ kiosk }: Envelope): boolean => election.kiosks.includes(toHex(kiosk));
  const summary = thorough ? undefined : await readIndex(board, SUMMARY_PATH, SUMMARY);
  const thoroughBytes = board.log.size * ENTRY_BYTES + (summary?.voters ?? 0) * VOTER_BYTES;
  const quick = thoroughBytes > SMALL_BOARD_BYTES ? summary : undefined;
  if (!quick) {
    await readEveryEntry(board);
    Object.assign(election, kiosksIn(board.state));
  }
  let listIsFresh = !quick;

  for (const envelope of envelopes) {
    const time = Date.now();
    if (quick && envelope.answer && isSettled(envelope.answer)) continue;
    const found = await (quick ? checkQuickly(board, quick.sealed, envelope) : checkThoroughly(board, envelope));
    // A ballot that is not there may be one that a revocation keeps out.
    if (!listIsFresh && (found.entry === null || !isEnrolled(envelope))) {
      await learnKiosks(election, board);
      listIsFresh = true;
    }
    const isAwaited = found.standing === 'not-yet' || found.standing === 'missing';
    const isShutOut = isAwaited && election.revoked?.includes(toHex(envelope.kiosk));
    const standing = isShutOut ? 'revoked' : isEnrolled(envelope) ? found.standing : 'unknown-kiosk';
    envelope.answer = { ...found, standing, time, method: quick ? { is: 'quick', thoroughBytes } : { is: 'thorough' } };
  }
}

/** Gives everything back as it should now be kept. After trouble, earlier answers stay as they were. */
export async function checkEnvelopes(
  election: KnownElection,
  envelopes: readonly Envelope[],
  visit: Visit,
  thorough = false,
): Promise<Checked> {
  const checked: Checked = { election: { ...election }, envelopes: envelopes.map((envelope) => ({ ...envelope })) };
  try {
    const board = await reopen(checked.election, visit);
    // An honoured receipt stays so, because each checkpoint must extend the last.
    for (const envelope of checked.envelopes) {
      if (envelope.upload?.kind !== 'pending') continue;
      const { receipt } = envelope.upload;
      envelope.upload = { receipt, ...(await checkReceipt(board.log, receipt, election.founding)) };
    }
    await answerAll(checked, board, thorough);
    return checked;
  } catch (error) {
    return { ...checked, trouble: troubleFrom(error) };
  }
}
