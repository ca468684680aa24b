// The public keys that someone hands to the county, to be named in an election.
import { sha256 } from '@noble/hashes/sha2.js';
import { base32crockford } from '@scure/base';
import { utf8, type Bytes } from '../base/bytes';
import { oneOf, struct, type Codec } from '../base/codec';
import { InputError } from '../base/errors';
import { isKeyName, parseVerifierKey } from '../board/note';
import { isValidPublicKey } from '../crypto/ed25519';
import { frame } from '../crypto/transcript';
import { inGroups } from '../election/serial';
import type { Charter } from '../protocol/charter';
import { hash, label, point, signingKey } from '../protocol/fields';
import { readTagged, writeTagged } from '../base/tagged';

export type Enrolment =
  | ({ role: 'guardian' } & Charter['guardians'][number])
  | { role: 'mixer' | 'centre' | 'witness'; name: string; key: Bytes };

const MOST_NAME_BYTES = 200;
const MOST_TEXT_BYTES = 4096;

const HEAD = struct({ role: oneOf(['guardian', 'mixer', 'centre', 'witness']), name: label, key: signingKey });
const GUARDIAN = struct({ exchangeKey: point, pledge: hash });

const ENROLMENT: Codec<Enrolment> = {
  write(writer, enrolment) {
    HEAD.write(writer, enrolment);
    if (enrolment.role === 'guardian') GUARDIAN.write(writer, enrolment);
  },
  read(reader) {
    const { role, ...named } = HEAD.read(reader);
    return role === 'guardian' ? { role, ...named, ...GUARDIAN.read(reader) } : { role, ...named };
  },
};

/** Why this cannot be a name on the board, if it cannot. */
export function nameProblem(name: string): string | undefined {
  if (name.trim() === '') return 'The name is empty.';
  if (utf8(name).length > MOST_NAME_BYTES) return `The name is longer than ${MOST_NAME_BYTES} bytes.`;
  return /[\p{Cc}\p{Cs}\p{Bidi_Control}]/u.test(name) ? 'The name holds a control character.' : undefined;
}

export const writeEnrolment = (enrolment: Enrolment): Bytes => writeTagged('enrolment', ENROLMENT, enrolment);

/** The verifier key alone, or among all that `merge-vote keygen` prints. */
function witnessIn(bytes: Bytes): Enrolment | undefined {
  if (bytes.length > MOST_TEXT_BYTES) return undefined;
  const text = new TextDecoder().decode(bytes);
  if (text.startsWith('merge-vote/enrolment/')) return undefined;
  const keys = text.split(/[\s"]+/).flatMap((word) => parseVerifierKey(word, 'witness') ?? []);
  return keys.length === 1 ? { role: 'witness', name: keys[0].name, key: keys[0].key } : undefined;
}

export function readEnrolment(name: string, bytes: Bytes): Enrolment {
  const enrolment = witnessIn(bytes) ?? readTagged(name, 'enrolment', ENROLMENT, bytes);
  const problem =
    nameProblem(enrolment.name) ??
    (enrolment.role === 'witness' && !isKeyName(enrolment.name) && "A witness's name has no spaces or plus signs.");
  if (problem) throw new InputError(`${name} cannot be enrolled. ${problem}`);
  if (!isValidPublicKey(enrolment.key)) throw new InputError(`${name} is damaged: its signing key is not a valid key.`);
  return enrolment;
}

/** 120 bits as six groups of four, to be read over the phone. It covers every field. */
export const shortFingerprint = (enrolment: Enrolment): string =>
  inGroups(base32crockford.encode(sha256(frame('enrolment', writeEnrolment(enrolment))).subarray(0, 15)), 4);
