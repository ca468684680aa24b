// Step 6 of the paper path.
import { keyOf, toHex, utf8, type Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import { runsOf } from '../../base/lists';
import { capitalised } from '../../base/words';
import { digest } from '../../crypto/transcript';
import { ENVELOPES, type SealedStatus } from '../blobs';
import type { Body } from '../entries';
import { admissionProblem, correctionProblem, NO_ENVELOPES, usesBallotBox, type Correction } from '../mail';
import { attemptKey, hasReached, type Ballot } from '../state';
import { openSticker, readSticker, type StickerProblem } from '../stickers';
import type { View } from '../view';
import type { Desk } from './desk';

export type { StackName } from '../mail';

/** What a clerk can tell without opening it. */
export interface Envelope {
  sticker: string;
  inkSignatureIsGood: boolean;
}

export type Reason =
  StickerProblem | 'ink-signature' | 'no-ballot' | Exclude<SealedStatus, 'counted' | 'withheld'> | 'late';

export type Stack =
  /** `entry` is the ballot's. Only these are opened. */
  { stack: 'accepted'; entry: number } | { stack: 'rejected'; reason: Reason } | { stack: 'eligibility-problem' };

/** What one sticker says, whatever other envelopes have come. It holds no secret. */
export interface Scan {
  /** The same for a second scan of the sticker, and for a clone. */
  id: string;
  /** Null unless an enrolled kiosk signed the sticker. */
  voter: string | null;
  kiosk: number | null;
  attempt: number | null;
  /** Of its ballot, if that is on the board. */
  style: number | null;
  entry: number | null;
  verdict: 'good' | 'second-ballot' | Reason;
}

const UNKNOWN = { voter: null, kiosk: null, attempt: null, style: null, entry: null };

/** Judges envelopes against the ballots that the record had when it was built. */
export class EnvelopeIndex {
  readonly #view: View;
  readonly #ballots: Map<string, Ballot>;

  constructor(view: View) {
    const { state } = view;
    if (usesBallotBox(state)) throw new InputError(`${capitalised(NO_ENVELOPES)}.`);
    if (!hasReached(state, 'sealed')) throw new InputError('Envelopes are sorted after the seal.');
    this.#view = view;
    // A kiosk can post a hash that is not its own, so the ballot is the one from the kiosk that signed the sticker.
    this.#ballots = new Map(
      state.ballots.toReversed().map((ballot) => [keyOf(ballot.blob) + attemptKey(ballot), ballot]),
    );
  }

  async scan(code: string): Promise<Scan> {
    const { state, engine } = this.#view;
    const sticker = await readSticker(engine.group, state, code);
    const signed = typeof sticker === 'string' ? undefined : openSticker(code)?.decoded.signed;
    // A faulty sticker goes by its whole text, so that a forgery cannot pass for a second scan of the real one.
    const id = toHex(digest(engine.group, 'sticker-id', state.election, signed ?? utf8(code.trim().toUpperCase())));
    return { id, ...(typeof sticker === 'string' ? { ...UNKNOWN, verdict: sticker } : this.judge(sticker)) };
  }

  /** For a sticker whose signature and secret have been checked. */
  judge(sticker: Body<'sticker'> & { kiosk: number }): Omit<Scan, 'id'> {
    const { voter, kiosk, attempt } = sticker;
    const ballot = this.#ballots.get(keyOf(sticker.ballot) + attemptKey(sticker));
    const verdict = (): Scan['verdict'] => {
      if (this.#view.state.spoils.has(attemptKey(sticker))) return 'spoiled';
      if (!ballot || ballot.status === 'provisional') return 'no-ballot';
      if (ballot.status === 'withheld') return 'second-ballot';
      return ballot.status === 'counted' ? 'good' : ballot.status;
    };
    return { voter, kiosk, attempt, style: ballot?.style ?? null, entry: ballot?.entry ?? null, verdict: verdict() };
  }

  /** Sorts envelopes in the order given, after those that the board already has as received. */
  sort(envelopes: readonly { scan: Pick<Scan, 'entry' | 'verdict'>; inkSignatureIsGood: boolean }[]): Stack[] {
    // A voter has one counted ballot, so its entry stands for the voter.
    const received = new Set(this.#view.state.ballots.filter((ballot) => ballot.received).map(({ entry }) => entry));
    return envelopes.map(({ scan: { entry, verdict }, inkSignatureIsGood }): Stack => {
      if (!inkSignatureIsGood) return { stack: 'rejected', reason: 'ink-signature' };
      // A second ballot's envelope is an eligibility problem whichever of the two arrives first.
      if (verdict === 'second-ballot') return { stack: 'eligibility-problem' };
      if (verdict !== 'good') return { stack: 'rejected', reason: verdict };
      if (entry === null || received.has(entry)) return { stack: 'eligibility-problem' };
      received.add(entry);
      return { stack: 'accepted', entry };
    });
  }
}

export async function sortEnvelopes(view: View, envelopes: readonly Envelope[]): Promise<Stack[]> {
  const index = new EnvelopeIndex(view);
  const scans: Scan[] = [];
  for (const run of runsOf(envelopes, 1000)) {
    scans.push(...(await Promise.all(run.map(({ sticker }) => index.scan(sticker)))));
  }
  return index.sort(envelopes.map(({ inkSignatureIsGood }, i) => ({ scan: scans[i], inkSignatureIsGood })));
}

export async function postEnvelopes(desk: Desk, stacks: readonly Stack[]): Promise<Bytes> {
  // In log order: the order of arrival could be lined up with the papers' positions.
  const accepted = stacks
    .flatMap((sorted) => (sorted.stack === 'accepted' ? [sorted.entry] : []))
    .sort((a, b) => a - b);
  const rejected = stacks.filter(({ stack }) => stack === 'rejected').length;
  const eligibilityProblem = stacks.length - accepted.length - rejected;
  const delivery = desk.view.state.mail.deliveries;
  return desk.sign('envelopes', { delivery, blob: await desk.put(ENVELOPES, accepted), rejected, eligibilityProblem });
}

function requireReason(reason: string): void {
  if (reason.trim() === '') throw new InputError('Give a reason. It goes on the public record.');
}

/** Each is numbered from the board's state, so one must be on the board before the next is signed. */
export async function postCorrection(desk: Desk, correction: Correction & { reason: string }): Promise<Bytes> {
  const { state } = desk.view;
  const { from, to, reason } = correction;
  const moved = { from, to, ballot: from === 'accepted' || to === 'accepted' ? correction.ballot : null };
  requireReason(reason);
  const problem = correctionProblem(state, moved);
  if (problem) throw new InputError(`The correction cannot be made: ${problem}.`);
  return desk.sign('correction', { number: state.mail.corrections, ...moved, reason });
}

export async function postAdmission(desk: Desk, { ballot, reason }: Body<'admission'>): Promise<Bytes> {
  const { state } = desk.view;
  requireReason(reason);
  const problem = state.mail.faulty.has(ballot)
    ? 'its electronic ballot is not valid'
    : admissionProblem(state, ballot);
  if (problem) throw new InputError(`The envelope cannot be admitted: ${problem}.`);
  return desk.sign('admission', { ballot, reason });
}
