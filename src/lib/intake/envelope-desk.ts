// Step 6 of the paper path, at any station.
import { keyOf } from '../base/bytes';
import { InputError } from '../base/errors';
import { hasReached } from '../protocol/state';
import { boxesByEntry } from './box-labels';
import { ownWords } from './codes';
import { reconcile, type HandCount } from './counting';
import { trayCounts, type Envelope } from './envelope-book';
import { evidenceOf, NO_STICKER, type Evidence } from './judging';
import type { Mark, StackName } from './lines';
import { stationName, typedNumber } from './names';
import type { Station } from './station';

/** An envelope as the clerk is shown it. */
export interface EnvelopeFacts extends Pick<
  Envelope,
  'number' | 'voter' | 'verdict' | 'mark' | 'reason' | 'at' | 'isOpened'
> {
  stack: StackName | null;
  style: string | null;
  isPooled: boolean;
  /** Where a pooled style's paper goes. Null if this station's record is from before the join. */
  box: string | null;
  /** The envelope that is accepted in its place. */
  rival: { number: string; isSameSticker: boolean } | null;
  isAdmitted: boolean;
  canCorrect: boolean;
}

export type EnvelopeAnswer =
  | { is: 'envelope'; envelope: EnvelopeFacts; isNew: boolean }
  /** Does it already bear one of these numbers? */
  | { is: 'seen-envelope'; envelopes: EnvelopeFacts[] };

export function factsOf({ ledger, view, isLead, number: own }: Station, envelope: Envelope): EnvelopeFacts {
  const { number, voter, verdict, mark, reason, at, isOpened, style, entry } = envelope;
  const stack = ledger.envelopes.stackOf(envelope);
  const rival = stack === 'eligibility-problem' ? ledger.envelopes.holderFor(envelope) : undefined;
  const isAdmitted = entry !== null && mark === 'in-order' && view.state.mail.admitted.has(entry);
  return {
    ...{ number, voter, verdict, mark, reason, at, isOpened, stack, isAdmitted },
    style: style === null ? null : view.state.charter.definition.styles[style].id,
    isPooled: style !== null && view.state.styles[style].pooled,
    box: (entry !== null && boxesByEntry(view.state).get(entry)) || null,
    rival: rival && rival !== envelope ? { number: rival.number, isSameSticker: rival.print === envelope.print } : null,
    canCorrect: !isOpened && !isAdmitted && (isLead || envelope.station === own),
  };
}

export function requireEnvelopeTime({ view: { state } }: Station): void {
  if (state.charter.definition.ballotBox) throw new InputError('This election has ballot boxes, and no envelopes.');
  if (!hasReached(state, 'sealed')) throw new InputError('Envelopes are sorted after the seal.');
  if (state.phase !== 'sealed') {
    throw new InputError('The audit has begun. Keep later mail unopened: it counts only in a hand count.');
  }
}

export function envelopeCalled({ ledger }: Station, typed: string): Envelope {
  const envelope = ledger.envelopes.all.get(typedNumber(typed));
  if (!envelope) {
    throw new InputError(
      `This station knows no envelope with the number “${typed.slice(0, 20)}”. If that is printed on the sticker, it is the tracking number: scan the square code.`,
    );
  }
  return envelope;
}

const answerFor = (station: Station, number: string, isNew: boolean): EnvelopeAnswer => ({
  ...{ is: 'envelope', isNew },
  envelope: factsOf(station, envelopeCalled(station, number)),
});

export const lookUp = (station: Station, number: string): EnvelopeAnswer => answerFor(station, number, false);

const draftOf = ({ ledger, number }: Station, evidence: Evidence): Envelope =>
  ledger.envelopes.draft(number, { kind: 'envelope', ...evidence, at: 'rejected' }, ledger.judge(evidence));

async function record(station: Station, evidence: Evidence): Promise<EnvelopeAnswer> {
  const draft = draftOf(station, evidence);
  await station.write({ kind: 'envelope', ...evidence, at: station.ledger.envelopes.stackOf(draft) ?? 'rejected' });
  return answerFor(station, draft.number, true);
}

/** `seen` are the envelopes that have this sticker already. */
async function read(station: Station, code: string): Promise<{ evidence: Evidence; seen: EnvelopeFacts[] }> {
  const evidence = await evidenceOf(station.view, code);
  if (!evidence?.print)
    throw new InputError('That is not a whole sticker’s code. Scan the sticker’s square code again.');
  const seen = station.ledger.envelopes.withSticker(keyOf(evidence.print));
  return { evidence, seen: seen.map((envelope) => factsOf(station, envelope)) };
}

/** `isAnother` is the clerk's word that this envelope bears no number, though its sticker has been seen. */
export async function scanEnvelope(station: Station, code: string, isAnother = false): Promise<EnvelopeAnswer> {
  requireEnvelopeTime(station);
  const { evidence, seen } = await read(station, code);
  return seen.length === 0 || isAnother ? record(station, evidence) : { is: 'seen-envelope', envelopes: seen };
}

/** What a scan would answer, with nothing recorded: for mail that comes after the freeze, and waits for a hand count. */
export async function checkEnvelope(station: Station, code: string): Promise<EnvelopeAnswer> {
  const { evidence, seen } = await read(station, code);
  if (seen.length > 0) return { is: 'seen-envelope', envelopes: seen };
  return { is: 'envelope', isNew: true, envelope: factsOf(station, draftOf(station, evidence)) };
}

export function recordWithoutSticker(station: Station): Promise<EnvelopeAnswer> {
  requireEnvelopeTime(station);
  return record(station, NO_STICKER);
}

/** Adds to the record, and removes nothing from it. */
export async function markEnvelope(station: Station, number: string, mark: Mark, why: string): Promise<EnvelopeAnswer> {
  requireEnvelopeTime(station);
  const envelope = envelopeCalled(station, number);
  const { canCorrect, isAdmitted } = factsOf(station, envelope);
  if (envelope.isOpened || isAdmitted) throw new InputError(`Envelope ${envelope.number} has been opened.`);
  if (!canCorrect) {
    throw new InputError(`Only station ${stationName(envelope.station)} or the lead can correct ${envelope.number}.`);
  }
  if (mark === 'struck' && envelope.reported) {
    throw new InputError(`Envelope ${envelope.number} is counted on the board, so it cannot be struck out.`);
  }
  const reason = ownWords(why, 'a reason');
  const at = station.ledger.envelopes.stackOf({ ...envelope, mark }) ?? envelope.at;
  await station.write({ kind: 'mark', envelope: envelope.number, mark, at, reason });
  return lookUp(station, number);
}

/** Ends the station's work on this delivery. `byHand` has a count for each of `STACKS`. */
export async function countTrays(station: Station, count: HandCount<number[]>): Promise<void> {
  const { ledger } = station;
  const reason = reconcile('the stacks', trayCounts(ledger.member(station.number).uncounted), count);
  await station.write({ kind: 'trays', plan: ledger.plan, byHand: count.byHand, reason });
}
