// Cards for rehearsals. Anyone can work out their authority's key, so its certificates prove nothing.
import { p256 } from '@noble/curves/nist.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, fromHex, utf8, type Bytes } from '../../base/bytes';
import { TAG, tagged } from '../../roll/der';
import { SimulatedCard } from './simulated-card';
import { tlv } from './tlv';

export const PRACTICE_PIN = '123456';

const AUTHORITY = 'Rehearsal authority (not for real elections)';
const AUTHORITY_SECRET = sha256(utf8(AUTHORITY));

const [UTF8_STRING, UTC_TIME, GENERALIZED_TIME] = [0x0c, 0x17, 0x18];
const sequence = (...parts: Uint8Array[]): Bytes => tlv(TAG.sequence, ...parts);
const oid = (hex: string): Bytes => tlv(TAG.oid, fromHex(hex));
const bits = (bytes: Uint8Array): Bytes => tlv(TAG.bits, Uint8Array.of(0), bytes);
const TRUE = tlv(TAG.boolean, Uint8Array.of(0xff));

const ECDSA_WITH_SHA256 = sequence(oid('2a8648ce3d040302'));
const P256_KEY = sequence(oid('2a8648ce3d0201'), oid('2a8648ce3d030107'));
const [COMMON_NAME, KEY_USAGE, ALT_NAME, BASIC_CONSTRAINTS] = ['550403', '551d0f', '551d11', '551d13'].map(oid);
const UPN = oid('2b060104018237140203');
const [FOR_SIGNATURES, FOR_ISSUING] = ['06c0', '0106'].map((usage) => tlv(TAG.bits, fromHex(usage)));
const [START, LONG_AGO] = ['200101000000Z', '210101000000Z'].map((time) => tlv(UTC_TIME, utf8(time)));
const NO_END = tlv(GENERALIZED_TIME, utf8('99991231235959Z'));

const nameOf = (name: string): Bytes => sequence(tlv(TAG.set, sequence(COMMON_NAME, tlv(UTF8_STRING, utf8(name)))));
const critical = (id: Bytes, value: Bytes): Bytes => sequence(id, TRUE, tlv(TAG.octets, value));

/** The same bytes every time, so a card that is made again is still the one on the roll. */
function issue(name: string, secret: Uint8Array, end: Bytes, extensions: Bytes[]): Bytes {
  const facts = concat([
    ...[ECDSA_WITH_SHA256, nameOf(AUTHORITY), sequence(START, end), nameOf(name)],
    ...[sequence(P256_KEY, bits(p256.getPublicKey(secret, false))), tlv(tagged(3), sequence(...extensions))],
  ]);
  const serial = tlv(TAG.integer, Uint8Array.of(1), sha256(facts).subarray(0, 15));
  const body = sequence(tlv(tagged(0), tlv(TAG.integer, Uint8Array.of(2))), serial, facts);
  return sequence(body, ECDSA_WITH_SHA256, bits(p256.sign(body, AUTHORITY_SECRET, { format: 'der' })));
}

export const practiceAuthority = (): Bytes =>
  issue(AUTHORITY, AUTHORITY_SECRET, NO_END, [
    critical(BASIC_CONSTRAINTS, sequence(TRUE)),
    critical(KEY_USAGE, FOR_ISSUING),
  ]);

export interface PracticeVoter {
  /** A P-256 scalar. */
  secret: Bytes;
  name: string;
  /** Ten digits. */
  id: string;
  expired?: boolean;
  locked?: boolean;
}

function practiceCertificate({ secret, name, id, expired }: PracticeVoter): Bytes {
  if (!/^\d{10}$/.test(id)) throw new RangeError('A practice card’s ID has ten digits.');
  const upn = tlv(tagged(0), UPN, tlv(tagged(0), tlv(UTF8_STRING, utf8(`${id}@rehearsal.invalid`))));
  return issue(name, secret, expired ? LONG_AGO : NO_END, [
    critical(KEY_USAGE, FOR_SIGNATURES),
    sequence(ALT_NAME, tlv(TAG.octets, sequence(upn))),
  ]);
}

export const practiceCard = (voter: PracticeVoter): SimulatedCard =>
  new SimulatedCard({
    key: { algorithm: 'p256', secret: voter.secret },
    certificate: practiceCertificate(voter),
    pin: PRACTICE_PIN,
    tries: voter.locked ? 0 : undefined,
  });
