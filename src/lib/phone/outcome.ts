import { toHex } from '../base/bytes';
import type { Answer, Envelope, KnownElection, Trouble } from './types';

export type Outcome =
  | Answer['standing']
  | Exclude<Trouble['kind'], 'unreachable'>
  | 'broken-receipt'
  | 'withdrawn'
  /** The board has not been asked yet. */
  | 'signed'
  | 'revoked-unchecked'
  | 'admitted-unproved'
  | 'unconfirmed';

/** The one thing to say of an envelope. A board at fault outranks whatever it said before. */
export function outcomeOf(election: KnownElection, envelope: Envelope, trouble?: Trouble): Outcome {
  if (election.fork) return 'fork';
  if (envelope.upload?.kind === 'broken') return 'broken-receipt';
  if (election.withdrawn) return 'withdrawn';
  if (trouble && trouble.kind !== 'unreachable') return trouble.kind;
  const { answer, kiosk } = envelope;
  const isAwaited = !answer || answer.standing === 'not-yet';
  if (isAwaited && election.revoked?.includes(toHex(kiosk))) return 'revoked-unchecked';
  // Good news is given only once it is proved.
  if (answer?.standing === 'admitted' && answer.method.is === 'quick') return 'admitted-unproved';
  if (answer) return answer.standing === 'received' && answer.method.is === 'quick' ? 'on-board' : answer.standing;
  return election.kiosks.includes(toHex(kiosk)) ? 'signed' : 'unconfirmed';
}
