// The lead's part of step 6: which envelopes may be opened, and telling the board.
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { groupBy, sum } from '../base/lists';
import { counted } from '../base/words';
import type { Office } from '../county/office';
import { missingByStyle, receivedByStyle } from '../protocol/mail';
import { minimumGroup } from '../protocol/mixing';
import type { Desk } from '../protocol/roles/desk';
import { postAdmission, postCorrection, postEnvelopes, type Stack } from '../protocol/roles/envelope-sorting';
import { known } from '../protocol/state';
import { ownWords } from './codes';
import { reconcile, type HandCount } from './counting';
import type { Envelope } from './envelope-book';
import { envelopeCalled, requireEnvelopeTime } from './envelope-desk';
import type { Deed } from './lines';
import { requireAllIn } from './roster';
import type { Station } from './station';

export type Board = Pick<Office, 'post'>;
type Change = Deed<'opening'>['changes'][number];

/** One style's accepted envelopes that are still closed. */
export interface Pile {
  style: number;
  toOpen: string[];
  /** Too few to hide a voter, or kept to hide those whose mail is still to come. */
  held: string[];
  toCome: number;
  /** Local ballots hide a pooled style's voters, so none of its envelopes is held. */
  isPooled: boolean;
}

export function pilesOf({ ledger: { envelopes }, view: { state } }: Station, isMoreExpected: boolean): Pile[] {
  const closed = [...envelopes.all.values()].filter((each) => !each.isOpened && envelopes.stackOf(each) === 'accepted');
  const [least, missing] = [minimumGroup(state), missingByStyle(state)];
  const piles = [...groupBy(closed, ({ style }) => known(style, 'style'))].map(([style, pile]): Pile => {
    const toCome = missing[style] - pile.length;
    const [numbers, isPooled] = [pile.map(({ number }) => number), state.styles[style].pooled];
    // A whole group is kept, so that it can still be opened if nothing more comes.
    const spare = pile.length - (isMoreExpected && toCome > 0 && least > 1 ? least : 0);
    const size = isPooled ? pile.length : spare >= least ? spare : 0;
    return { style, toOpen: numbers.slice(0, size), held: numbers.slice(size), toCome, isPooled };
  });
  return piles.sort((a, b) => a.style - b.style);
}

/** The board learns of an accepted envelope only with its group, so that no few papers can be told from the rest. */
export function changesFor({ ledger: { envelopes } }: Station, opened: ReadonlySet<string>): Change[] {
  const changes: Change[] = [];
  for (const envelope of envelopes.all.values()) {
    const { number, reported: from } = envelope;
    const to = envelopes.stackOf(envelope);
    if (to && to !== from && (to !== 'accepted' || opened.has(number))) changes.push({ envelope: number, from, to });
  }
  return changes;
}

/** What the board still lacks of the last opening. */
function unposted({ ledger: { lastOpening }, view }: Station): { corrections: Change[]; delivery: Change[] } {
  const { mail } = view.state;
  const { changes, corrections, deliveries } = lastOpening ?? { ...mail, changes: [] };
  return {
    corrections: changes.filter(({ from }) => from !== null).slice(Math.max(0, mail.corrections - corrections)),
    delivery: mail.deliveries > deliveries ? [] : changes.filter(({ from }) => from === null),
  };
}

export const isPosted = (lead: Station): boolean => Object.values(unposted(lead)).every(({ length }) => length === 0);

export function requirePosted(lead: Station): void {
  if (!isPosted(lead)) throw new InputError('The last envelopes are not on the board yet. Post them first.');
}

function stackFor({ to }: Change, { entry, verdict }: Envelope): Stack {
  if (to === 'accepted') return { stack: to, entry: known(entry, 'ballot') };
  if (to === 'eligibility-problem') return { stack: to };
  return { stack: to, reason: verdict === 'good' || verdict === 'second-ballot' ? 'ink-signature' : verdict };
}

/** Safe to repeat after a failure at any point. */
export async function postOpening(lead: Station, board: Board): Promise<void> {
  // Each entry is numbered by those before it, so they go one at a time.
  const next = async (desk: Desk): Promise<Bytes[]> => {
    const { corrections, delivery } = unposted(lead);
    const stacks = delivery.map((change) => stackFor(change, envelopeCalled(lead, change.envelope)));
    if (corrections.length === 0) return stacks.length > 0 ? [await postEnvelopes(desk, stacks)] : [];
    const [{ envelope, from, to }] = corrections;
    const { entry, reason } = envelopeCalled(lead, envelope);
    const why = reason || 'It follows from a late ballot, or from another envelope’s correction.';
    const ballot = to === 'accepted' ? entry : null;
    return [await postCorrection(desk, { from: known(from, 'stack'), to, ballot, reason: why })];
  };
  while (!isPosted(lead)) await board.post(next);
}

/** By style: envelopes that the board has as accepted, and these journals do not. A box needs no journal of them. */
export function acceptedElsewhere({ ledger, view }: Station): number[] {
  const groups = groupBy(ledger.groups, ({ style }) => style);
  return receivedByStyle(view.state).map((received, style) =>
    view.state.styles[style].pooled
      ? 0
      : Math.max(0, received - sum((groups.get(style) ?? []).map(({ size }) => size))),
  );
}

function writeOpening(lead: Station, opening: Pick<Deed<'opening'>, 'groups' | 'pooled' | 'changes'>): Promise<void> {
  const { deliveries, corrections } = lead.view.state.mail;
  return lead.write({ kind: 'opening', ...opening, deliveries, corrections });
}

/** Lets their papers be scanned. */
export async function adoptGroups(lead: Station): Promise<void> {
  requirePosted(lead);
  const groups = acceptedElsewhere(lead).map((size, style) => ({
    style,
    envelopes: [],
    size,
    byHand: size,
    reason: '',
  }));
  await writeOpening(lead, { groups: groups.filter(({ size }) => size > 0), pooled: null, changes: [] });
}

export async function confirmMove(lead: Station, number: string): Promise<void> {
  const envelope = envelopeCalled(lead, number);
  const at = lead.ledger.envelopes.stackOf(envelope) ?? envelope.at;
  await lead.write({ kind: 'moved', envelope: envelope.number, at });
}

function pooledOpening(piles: readonly Pile[], count?: HandCount): Deed<'opening'>['pooled'] {
  const envelopes = piles.flatMap(({ toOpen, isPooled }) => (isPooled ? toOpen : []));
  if (envelopes.length === 0) return null;
  const { byHand = NaN, reason = '' } = count ?? {};
  const explained = reconcile('the envelopes for the boxes', [envelopes.length], { byHand: [byHand], reason });
  return { envelopes, byHand, reason: explained };
}

/** `counts` has one for each unpooled pile with envelopes to open, and then one for all the pooled together. */
export async function openGroups(
  lead: Station,
  board: Board,
  isMoreExpected: boolean,
  counts: HandCount[],
): Promise<void> {
  requireEnvelopeTime(lead);
  requirePosted(lead);
  requireAllIn(lead.ledger, 'envelopes');
  const misplaced = lead.ledger.envelopes.misplaced().length;
  if (misplaced > 0) throw new InputError(`${counted(misplaced, 'envelope')} must be moved first.`);
  const piles = pilesOf(lead, isMoreExpected).filter(({ toOpen }) => toOpen.length > 0);
  const groups = piles
    .filter(({ isPooled }) => !isPooled)
    .map(({ style, toOpen: envelopes }, i) => {
      const { byHand, reason } = counts[i] ?? { byHand: NaN, reason: '' };
      const what = `style “${lead.view.state.charter.definition.styles[style].id}”`;
      const explained = reconcile(what, [envelopes.length], { byHand: [byHand], reason });
      if (byHand < minimumGroup(lead.view.state)) {
        throw new InputError(`By your count, ${what} has too few envelopes to hide a voter. Find the others first.`);
      }
      return { style, envelopes, size: envelopes.length, byHand, reason: explained };
    });
  const pooled = pooledOpening(piles, counts[groups.length]);
  const changes = changesFor(lead, new Set(piles.flatMap(({ toOpen }) => toOpen)));
  if (changes.length === 0) throw new InputError('There is nothing new to open or to post.');
  await writeOpening(lead, { groups, pooled, changes });
  await postOpening(lead, board);
}

/** Sound envelopes whose electronic ballot came after the seal: the first for each ballot. */
export function lateEnvelopes({ ledger }: Station): Envelope[] {
  const late = [...ledger.envelopes.all.values()].filter(
    ({ verdict, mark }) => verdict === 'late' && mark === 'in-order',
  );
  return [...groupBy(late, ({ entry }) => entry).values()].map(([first]) => first);
}

/** The canvass board's decision to count its paper as a local ballot. */
export async function admit(lead: Station, board: Board, number: string, why: string): Promise<void> {
  const envelope = envelopeCalled(lead, number);
  // One that the board has been told of has been through a full merge.
  if (!envelope.reported) requireAllIn(lead.ledger, 'envelopes');
  if (!lateEnvelopes(lead).includes(envelope)) {
    throw new InputError(`Envelope ${envelope.number} is not a sound envelope of a late ballot.`);
  }
  const admission = { ballot: known(envelope.entry, 'ballot'), reason: ownWords(why, 'a reason') };
  await board.post(async (desk) => [await postAdmission(desk, admission)]);
}
