// From the clerk's choices to the charter.
import { equal, toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { publicKeyOf } from '../crypto/ed25519';
import type { Random } from '../crypto/random';
import type { Enrolment } from '../exchange/enrolment';
import type { Charter } from '../protocol/charter';
import { MOST_GUARDIANS, MOST_MIXERS } from '../protocol/fields';
import { newRegistrationKeys } from '../roll/registration';
import type { CountyKeys, Papers } from './papers';

const MOST = { guardian: MOST_GUARDIANS, mixer: MOST_MIXERS, witness: 16 };

export const majorityOf = (count: number): number => (count === 0 ? 0 : Math.floor(count / 2) + 1);

export const named = ({ trustees }: Papers, role: Enrolment['role']): Enrolment[] =>
  trustees.filter((trustee) => trustee.role === role);

/** The clerk's choice, as far as the guardians now named allow it. */
export function quorumOf(papers: Papers): number {
  const guardians = named(papers, 'guardian').length;
  return Math.min(guardians, Math.max(papers.quorum ?? 0, majorityOf(guardians)));
}

/** Throws an InputError unless the enrolment in `file` can join those already named. */
export function checkTrustee(papers: Papers, file: string, { role, name, key }: Enrolment): void {
  if (role === 'centre') throw new InputError(`${file} is a voting centre’s. Enrol it once the election is founded.`);
  const holder = papers.trustees.find((other) => equal(other.key, key));
  if (holder) throw new InputError(`${file} holds the key of ${holder.role} "${holder.name}", who is already named.`);
  const peers = named(papers, role);
  if (peers.some((other) => other.name === name)) {
    throw new InputError(
      `${file} is from a second ${role} called "${name}". Remove the first, or ask for another name.`,
    );
  }
  if (peers.length >= MOST[role]) throw new InputError(`${file} is one ${role} too many: the most is ${MOST[role]}.`);
}

export const newCountyKeys = (random: Random): CountyKeys => ({
  official: random.bytes(32),
  board: random.bytes(32),
  registration: newRegistrationKeys(random),
});

/** A live election's stickers need the address, and it cannot be added after the founding. A ballot box needs none. */
export const lacksReturnAddress = ({ mode, definition }: Papers): boolean =>
  mode === 'live' && definition?.returnAddress.length === 0 && !definition.ballotBox;

export function charterFrom(papers: Papers): Charter {
  const { mode, definition, keys, trustees } = papers;
  if (!definition || !keys) throw new InputError('Define the election first.');
  if (lacksReturnAddress(papers)) {
    throw new InputError('A live election needs a return address. Enter it under “Define the election”.');
  }
  const plain = (role: Enrolment['role']): { name: string; key: Bytes }[] =>
    named(papers, role).map(({ name, key }) => ({ name, key }));
  const key = publicKeyOf(keys.board);
  return {
    mode,
    definition,
    // Witnesses tell logs apart by this name, so no two boards may share it.
    board: { origin: `merge-vote/${toHex(key.subarray(0, 12))}`, key },
    witnesses: plain('witness'),
    witnessQuorum: majorityOf(plain('witness').length),
    official: publicKeyOf(keys.official),
    registrationKey: keys.registration.publicKey,
    guardians: trustees.flatMap((each) =>
      each.role === 'guardian'
        ? [{ name: each.name, key: each.key, exchangeKey: each.exchangeKey, pledge: each.pledge }]
        : [],
    ),
    quorum: quorumOf(papers),
    mixers: plain('mixer'),
  };
}
