// Step 6 of the paper path.
import { keyOf, type Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import { runsOf } from '../../base/lists';
import { ENVELOPES, type SealedStatus } from '../blobs';
import { attemptKey, hasReached } from '../state';
import { readSticker, type StickerProblem } from '../stickers';
import type { View } from '../view';
import type { Desk } from './desk';

/** What a clerk can tell without opening it. */
export interface Envelope {
  sticker: string;
  inkSignatureIsGood: boolean;
}

type Reason = StickerProblem | 'ink-signature' | 'no-ballot' | Exclude<SealedStatus, 'counted' | 'withheld'> | 'late';

export type Stack =
  /** `entry` is the ballot's. Only these are opened. */
  { stack: 'accepted'; entry: number } | { stack: 'rejected'; reason: Reason } | { stack: 'eligibility-problem' };

/** Sorts envelopes in the order given, after those that the board already has as received. */
export async function sortEnvelopes({ state, engine }: View, envelopes: readonly Envelope[]): Promise<Stack[]> {
  if (!hasReached(state, 'sealed')) throw new InputError('Envelopes are sorted after the seal.');
  // A kiosk can post a hash that is not its own, so the ballot is the one from the kiosk that signed the sticker.
  const ballots = new Map(
    state.ballots.toReversed().map((ballot) => [keyOf(ballot.blob) + attemptKey(ballot), ballot]),
  );
  const received = new Set(state.ballots.filter((ballot) => ballot.received).map(({ voter }) => voter));

  const stacks: Stack[] = [];
  for (const run of runsOf(envelopes, 1000)) {
    const stickers = await Promise.all(run.map(({ sticker }) => readSticker(engine.group, state, sticker)));
    const sorted = stickers.map((sticker, i): Stack => {
      if (!run[i].inkSignatureIsGood) return { stack: 'rejected', reason: 'ink-signature' };
      if (typeof sticker === 'string') return { stack: 'rejected', reason: sticker };
      if (state.spoils.has(attemptKey(sticker))) return { stack: 'rejected', reason: 'spoiled' };
      const ballot = ballots.get(keyOf(sticker.ballot) + attemptKey(sticker));
      if (!ballot || ballot.status === 'provisional') return { stack: 'rejected', reason: 'no-ballot' };
      // A second ballot's envelope is an eligibility problem whichever of the two arrives first.
      if (ballot.status === 'withheld') return { stack: 'eligibility-problem' };
      if (ballot.status !== 'counted') return { stack: 'rejected', reason: ballot.status };
      if (received.has(ballot.voter)) return { stack: 'eligibility-problem' };
      received.add(ballot.voter);
      return { stack: 'accepted', entry: ballot.entry };
    });
    stacks.push(...sorted);
  }
  return stacks;
}

export async function postEnvelopes(desk: Desk, stacks: readonly Stack[]): Promise<Bytes> {
  // In log order: the order of arrival could be lined up with the papers' positions.
  const accepted = stacks
    .flatMap((sorted) => (sorted.stack === 'accepted' ? [sorted.entry] : []))
    .sort((a, b) => a - b);
  const rejected = stacks.filter(({ stack }) => stack === 'rejected').length;
  const eligibilityProblem = stacks.length - accepted.length - rejected;
  return desk.sign('envelopes', { blob: await desk.put(ENVELOPES, accepted), rejected, eligibilityProblem });
}
