// The people and machines of a rehearsal. Each has its own keys and its own randomness, and sees nobody else's.
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { range } from '../base/lists';
import { createSigner, type Signer } from '../crypto/ed25519';
import { seededRandom, type Random } from '../crypto/random';
import { digest } from '../crypto/transcript';
import type { Definition } from '../election/definition';
import type { Group } from '../group/group';
import { checkTrustees, type Charter } from '../protocol/charter';
import { guardianEnrolment, newGuardianKey, type GuardianKey } from '../protocol/roles/guardian';
import { newRegistrationKeys } from '../roll/registration';
import type { RehearsalOptions } from './types';

export interface Player {
  /** Of its signing key. */
  seed: Bytes;
  signer: Signer;
  random: Random;
}

/** A board or a witness, whose key can be handed to a real server. */
export interface Service extends Player {
  role: 'board' | 'witness';
  name: string;
}

const MOST_WITNESSES = 16;

export interface Cast {
  board: Service;
  witnesses: Service[];
  official: Player;
  registration: { secret: Bytes; publicKey: Bytes };
  guardians: (Player & { key: GuardianKey })[];
  quorum: number;
  mixers: Player[];
  centre: Player;
  kiosks: Player[];
  pollWorker: Player;
}

/** One stream for each purpose, so that changing the mail leaves the votes as they were. */
export const randomFor = (group: Group, seed: string, purpose: string): Random =>
  seededRandom(digest(group, 'rehearsal', seed, purpose));

export function servicesOf(group: Group, seed: string, options: RehearsalOptions): Pick<Cast, 'board' | 'witnesses'> {
  const { witnesses = 0, voters, local = 0, drop = 0, attack = '', votes } = options;
  // Other options give another history. Under the same keys it would look like a fork of this one.
  const variant = [voters, local, drop, attack, votes?.votes.cards.length ?? ''].join(' ');
  if (!Number.isInteger(witnesses) || witnesses < 0 || witnesses > MOST_WITNESSES) {
    throw new InputError(`The number of witnesses must be a whole number from 0 to ${MOST_WITNESSES}.`);
  }
  const folder = options.county ? `${options.county.folder}/` : '';
  const service = (role: Service['role'], id: string): Service => {
    const random = randomFor(group, seed, `${id} ${variant}`);
    const secret = random.bytes(32);
    return { role, name: `rehearsal.invalid/${folder}${id}`, seed: secret, signer: createSigner(secret), random };
  };
  return {
    board: service('board', 'board'),
    witnesses: range(witnesses).map((i) => service('witness', `witness-${i + 1}`)),
  };
}

export function castOf(group: Group, seed: string, options: RehearsalOptions): Cast {
  const { guardians = 3, quorum = Math.floor(guardians / 2) + 1, mixers = 2 } = options;
  checkTrustees(guardians, quorum, mixers);
  const player = (name: string): Player => {
    const random = randomFor(group, seed, name);
    const secret = random.bytes(32);
    return { seed: secret, signer: createSigner(secret), random };
  };
  return {
    ...servicesOf(group, seed, options),
    official: player('official'),
    registration: newRegistrationKeys(randomFor(group, seed, 'registration')),
    guardians: range(guardians).map((i) => {
      const random = randomFor(group, seed, `guardian ${i}`);
      const key = newGuardianKey(group, random);
      return { seed: key.signingSeed, signer: createSigner(key.signingSeed), random, key };
    }),
    quorum,
    mixers: range(mixers).map((i) => player(`mixer ${i}`)),
    centre: player('centre'),
    kiosks: range(2).map((i) => player(`kiosk ${i}`)),
    pollWorker: player('poll worker'),
  };
}

const publicKey = ({ signer }: Player): Bytes => signer.publicKey;

export const charterOf = (group: Group, definition: Definition, cast: Cast): Charter => ({
  mode: 'rehearsal',
  definition,
  board: { origin: cast.board.name, key: publicKey(cast.board) },
  witnesses: cast.witnesses.map((witness) => ({ name: witness.name, key: publicKey(witness) })),
  witnessQuorum: cast.witnesses.length,
  official: publicKey(cast.official),
  registrationKey: cast.registration.publicKey,
  guardians: cast.guardians.map(({ key }, i) => guardianEnrolment(group, String(i + 1), key)),
  quorum: cast.quorum,
  mixers: cast.mixers.map((mixer, i) => ({ name: String(i + 1), key: publicKey(mixer) })),
});
