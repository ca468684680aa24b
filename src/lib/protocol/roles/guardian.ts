// A guardian is never an oracle: it is handed a record, never ciphertexts, and works out for itself what to decrypt.
import { concat, type Bytes } from '../../base/bytes';
import { encode } from '../../base/codec';
import { InputError } from '../../base/errors';
import { publicKeyOf } from '../../crypto/ed25519';
import { inParallel } from '../../crypto/engine';
import { complain, deal, pledgeOf, receiveShare, type Delivery } from '../../crypto/key-ceremony';
import { randomScalars, type Random } from '../../crypto/random';
import { G } from '../../group/constants';
import type { Group, Scalars } from '../../group/group';
import type { Charter } from '../charter';
import { allowedDecryptions, partsOf, shareStatement, type Target } from '../decryption';
import { hashes } from '../fields';
import { requireExtends, type Head } from '../head';
import { SAMPLE_SHARE } from '../packet';
import { sampleShareMessage } from '../private-decryption';
import { ceremonyOf, known, type State } from '../state';
import type { Desk } from './desk';

/** All that a guardian keeps. Its share of the election key follows from this and the board. */
export interface GuardianKey {
  signingSeed: Bytes;
  exchangeSecret: Scalars;
  /** The constant term of its polynomial. */
  secret: Scalars;
  /** The last checkpoint that it acted on. Every later record must extend it. */
  head: Head | null;
}

export const newGuardianKey = (group: Group, random: Random): GuardianKey => ({
  signingSeed: random.bytes(32),
  exchangeSecret: randomScalars(group, random, 1),
  secret: randomScalars(group, random, 1),
  head: null,
});

/** What the guardian hands to the county, for the charter. */
export const guardianEnrolment = (group: Group, name: string, key: GuardianKey): Charter['guardians'][number] => ({
  name,
  key: publicKeyOf(key.signingSeed),
  exchangeKey: group.mulBase(G, key.exchangeSecret),
  pledge: pledgeOf(group, group.mulBase(G, key.secret)),
});

/** Refuses a record that is unchecked, another election's, older or forked, and moves the key's head up to this one. */
async function follow(desk: Desk, key: GuardianKey): Promise<void> {
  desk.requireProofs();
  if (desk.actor.role !== 'guardian') throw new InputError('This key is not that of a guardian of this election.');
  const { log } = desk.view;
  await requireExtends(log, key.head, 'guardian');
  key.head = { size: log.size, root: log.root };
}

export async function dealShares(desk: Desk, key: GuardianKey): Promise<Bytes> {
  await follow(desk, key);
  const { state, engine } = desk.view;
  return desk.sign('dealing', deal(engine.group, ceremonyOf(state), desk.actor.index, key.secret, desk.random));
}

function received(desk: Desk, key: GuardianKey): { delivery: Delivery; share: Scalars | null }[] {
  const { state, engine } = desk.view;
  if (!state.jointKey) throw new InputError('Not every guardian has dealt yet.');
  return [...state.dealings]
    .filter(([dealer]) => !state.disqualified.has(dealer))
    .map(([dealer, dealing]) => {
      const delivery = { ceremony: ceremonyOf(state), dealing, dealer, guardian: desk.actor.index };
      return { delivery, share: receiveShare(engine.group, delivery, key.exchangeSecret) };
    });
}

/** The first share dealt to this guardian that is bad, if one is. */
export const badShare = (desk: Desk, key: GuardianKey): Delivery | undefined =>
  received(desk, key).find(({ share }) => !share)?.delivery;

/** Signs the joint key if every share that this guardian was dealt is good, and otherwise exposes a bad one's dealer. */
export async function checkShares(desk: Desk, key: GuardianKey): Promise<Bytes> {
  await follow(desk, key);
  const { state, engine } = desk.view;
  const bad = badShare(desk, key);
  if (!bad) return desk.sign('joint-key', { K: known(state.jointKey, 'key').K });
  return desk.sign('complaint', {
    dealer: bad.dealer,
    ...complain(engine.group, bad, key.exchangeSecret, desk.random),
  });
}

async function shareParts(desk: Desk, key: GuardianKey, targets: Target[]): Promise<Bytes[][]> {
  const { state, engine } = desk.view;
  if (targets.length === 0) return [];
  const secretShare = engine.group.scalars.sum(
    concat(received(desk, key).map(({ share }) => known(share, 'good share'))),
  );
  const jobs = targets.flatMap((target) =>
    partsOf(state, desk.view, target).map((part) => ({ target, part, entropy: desk.random.fork() })),
  );
  const shares = await inParallel(engine, jobs.length, async (i) => {
    const statement = await shareStatement(state, jobs[i].part, desk.actor.index);
    return engine.run('makeShare', { ...statement, secretShare, entropy: jobs[i].entropy });
  });
  return targets.map((target) => shares.filter((_, i) => jobs[i].target === target));
}

/** The public decryptions that the record allows and that still lack this guardian's share. */
export const awaitedShares = (state: State, guardian: number): Target[] =>
  allowedDecryptions(state).filter((target) => {
    if (target.kind === 'sample') return false;
    return !(target.kind === 'tally' ? state.tally : state.styles[target.style])?.shares.has(guardian);
  });

/** This guardian's share of each of `awaitedShares`. */
export async function decryptForBoard(desk: Desk, key: GuardianKey): Promise<Bytes[]> {
  await follow(desk, key);
  const targets = awaitedShares(desk.view.state, desk.actor.index);
  const shares = await shareParts(desk, key, targets);
  return Promise.all(
    targets.map(async (target, i) => {
      const blob = await desk.put(hashes, await Promise.all(shares[i].map((part) => desk.outbox.put(part))));
      return target.kind === 'serials'
        ? desk.sign('serial-share', { style: target.style, blob })
        : desk.sign('tally-share', { blob });
    }),
  );
}

/** This guardian's share of the rows drawn in the round under way. `dice` comes from its own user, who saw the roll. */
export async function decryptForAudit(desk: Desk, key: GuardianKey, dice: string): Promise<Bytes> {
  await follow(desk, key);
  const { state } = desk.view;
  const target = allowedDecryptions(state).find((allowed) => allowed.kind === 'sample');
  if (!target) throw new InputError('This record has no audit round under way, so no ballot may be opened.');
  if (dice !== state.audit?.dice) throw new InputError("The record's seed is not the dice roll that you entered.");
  const [parts] = await shareParts(desk, key, [target]);
  const signature = await desk.signer.sign(sampleShareMessage(state, target.round, parts));
  return encode(SAMPLE_SHARE, { guardian: desk.actor.index, parts, signature });
}
