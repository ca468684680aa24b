// A guardian's or a mixer's key, and its passphrase-protected file.
import { fromHex, type Bytes } from '../base/bytes';
import { fixed, oneOf, optional, struct, type Codec, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { publicKeyOf } from '../crypto/ed25519';
import { systemRandom } from '../crypto/random';
import { fingerprintOf } from '../election/fingerprint';
import { nameProblem, shortFingerprint, writeEnrolment, type Enrolment } from '../exchange/enrolment';
import { lockedBytesOf, lockFile, unlockFile } from '../exchange/locked-file';
import { readTagged, writeTagged } from '../base/tagged';
import { SCALAR, type Group } from '../group/group';
import { hash, index, label } from '../protocol/fields';
import { guardianEnrolment, newGuardianKey, type GuardianKey } from '../protocol/roles/guardian';

export type TrusteeRole = 'guardian' | 'mixer';

/** The election that a key is bound to, and the last checkpoint of it that the key acted on. */
export const STANDING = struct({ election: hash, size: index, root: hash });
export type Standing = Value<typeof STANDING>;

export type TrusteeKey = { name: string; standing: Standing | null } & (
  ({ role: 'guardian' } & Omit<GuardianKey, 'head'>) | { role: 'mixer'; signingSeed: Bytes }
);

const COMMON = struct({
  role: oneOf(['guardian', 'mixer']),
  name: label,
  standing: optional(STANDING),
  signingSeed: fixed(32),
});
const GUARDIAN = struct({ exchangeSecret: fixed(SCALAR), secret: fixed(SCALAR) });

const KEY: Codec<TrusteeKey> = {
  write(writer, key) {
    COMMON.write(writer, key);
    if (key.role === 'guardian') GUARDIAN.write(writer, key);
  },
  read(reader) {
    const { role, ...common } = COMMON.read(reader);
    return role === 'guardian' ? { role, ...common, ...GUARDIAN.read(reader) } : { role, ...common };
  },
};

export function newKey(group: Group, role: TrusteeRole, typedName: string): TrusteeKey {
  const name = typedName.trim().normalize('NFC');
  const problem = nameProblem(name);
  if (problem) throw new InputError(problem);
  if (role === 'mixer') return { role, name, standing: null, signingSeed: systemRandom.bytes(32) };
  const { signingSeed, exchangeSecret, secret } = newGuardianKey(group, systemRandom);
  return { role, name, standing: null, signingSeed, exchangeSecret, secret };
}

export const enrolmentFor = (group: Group, key: TrusteeKey): Enrolment =>
  key.role === 'guardian'
    ? { role: key.role, ...guardianEnrolment(group, key.name, { ...key, head: null }) }
    : { role: key.role, name: key.name, key: publicKeyOf(key.signingSeed) };

/** All that may be shown of a key. */
export interface KeyFacts {
  role: TrusteeRole;
  name: string;
  enrolment: Bytes;
  shortFingerprint: string;
  /** The fingerprint of the election that it is bound to. */
  election: string | null;
  /** The length of the last record that it acted on. */
  entries: number | null;
}

export function factsOf(group: Group, key: TrusteeKey): KeyFacts {
  const { role, name, standing } = key;
  const enrolment = enrolmentFor(group, key);
  return {
    ...{ role, name, enrolment: writeEnrolment(enrolment), shortFingerprint: shortFingerprint(enrolment) },
    election: standing && fingerprintOf(standing.election),
    entries: standing && standing.size,
  };
}

export const lockKey = (key: TrusteeKey, passphrase: string): Promise<Bytes> =>
  lockFile(writeTagged('trustee-key', KEY, key), passphrase, { role: key.role, name: key.name });

const ORDER = fromHex('ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551');

/** From 1 to the group's order less one, without a branch on any byte. */
function isSecret(scalar: Bytes): boolean {
  let [borrow, bits] = [0, 0];
  for (let i = SCALAR - 1; i >= 0; i--) [borrow, bits] = [(scalar[i] - ORDER[i] - borrow) >>> 31, bits | scalar[i]];
  return borrow === 1 && bits > 0;
}

export async function unlockKey(name: string, file: Blob, passphrase: string, role: TrusteeRole): Promise<TrusteeKey> {
  const bytes = await lockedBytesOf(file);
  const key = readTagged(name, 'trustee-key', KEY, await unlockFile(name, bytes, passphrase, role));
  const scalars = key.role === 'guardian' ? [key.exchangeSecret, key.secret] : [];
  if (key.role !== role || !scalars.every(isSecret)) {
    throw new InputError(`The key file ${name} is damaged. Use another copy.`);
  }
  return key;
}
