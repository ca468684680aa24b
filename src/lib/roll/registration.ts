// A voter's request to be put on the roll with a card: signed by that card, and readable by the county alone.
import { concat, equal, u32, utf8, type Bytes } from '../base/bytes';
import { decode, DecodeError, encode, sized, struct, text, uint } from '../base/codec';
import { InputError } from '../base/errors';
import { normalizeCardSignature, verifyCardSignature } from '../crypto/card-signature';
import type { Random } from '../crypto/random';
import { BOX_KEY, boxKeyOf, openBox, sealBox } from '../crypto/sealed-box';
import { frame, HASH } from '../crypto/transcript';
import { refuse } from '../formats/messages';
import type { VoterCard } from '../protocol/roles/kiosk';
import type { State } from '../protocol/state';
import { cardKeyOf, MOST_CERTIFICATE_BYTES, parseCertificate } from './certificate';

const MAGIC = utf8('merge-vote registration\n');
const VERSION = 1;
const HEADER = MAGIC.length + 4 + HASH;
export const MOST_REQUEST_BYTES = 20_000;

/** What every request for this election starts with. */
export const headerOf = (election: Bytes): Bytes => concat([MAGIC, u32(VERSION), election]);

/** What the voter types, to help the clerk find them. Any of it may be empty, and none of it is proved. */
export interface Claim {
  name: string;
  /** The county's voter number. */
  voter: string;
  /** Such as a home address and date of birth. */
  details: string;
}

export interface Registration extends Claim {
  /** The card's digital signature certificate, in DER. */
  certificate: Bytes;
}

/** What the county opens requests with. */
export interface RegistrationKey {
  election: Bytes;
  secret: Bytes;
}

export const CLAIM_BYTES = { name: 200, voter: 64, details: 1000 };
const REGISTRATION = struct<Registration>({
  name: text(CLAIM_BYTES.name),
  voter: text(CLAIM_BYTES.voter),
  details: text(CLAIM_BYTES.details),
  certificate: sized(MOST_CERTIFICATE_BYTES),
});
const SIGNED = struct({ registration: REGISTRATION, signature: sized(384) });

export function newRegistrationKeys(random: Random): { secret: Bytes; publicKey: Bytes } {
  const secret = random.bytes(BOX_KEY);
  return { secret, publicKey: boxKeyOf(secret) };
}

const messageOf = (election: Bytes, registration: Registration): Bytes =>
  frame('registration', election, encode(REGISTRATION, registration));

async function isSignedByItsCard(election: Bytes, registration: Registration, signature: Bytes): Promise<boolean> {
  const key = cardKeyOf(parseCertificate(registration.certificate));
  return key !== null && verifyCardSignature(key, messageOf(election, registration), signature);
}

/** The bytes of a request's file. */
export async function makeRequest(
  { election, charter }: Pick<State, 'election' | 'charter'>,
  card: VoterCard,
  registration: Registration,
  random: Random,
): Promise<Bytes> {
  if (charter.mode === 'live' && (card.simulated || random.seeded)) {
    throw new InputError('A simulated card, or seeded randomness, cannot register in a live election.');
  }
  for (const [field, most] of Object.entries(CLAIM_BYTES) as [keyof Claim, number][]) {
    if (utf8(registration[field]).length > most) throw new InputError(`Shorten the ${field} field to ${most} bytes.`);
  }
  try {
    const key = cardKeyOf(parseCertificate(registration.certificate));
    if (!key || !equal(key.key, card.key.key)) throw new InputError('The certificate is not that of this card’s key.');
  } catch (error) {
    throw error instanceof DecodeError
      ? new InputError(`The card’s certificate cannot be read: ${error.message}.`)
      : error;
  }
  const signature = normalizeCardSignature(card.key, await card.sign(messageOf(election, registration)));
  if (!(await isSignedByItsCard(election, registration, signature))) {
    throw new InputError('The card gave a signature that is not valid. Take it out, put it in and try again.');
  }
  const header = headerOf(election);
  return concat([
    header,
    sealBox(charter.registrationKey, header, encode(SIGNED, { registration, signature }), random),
  ]);
}

/** Checks the card's signature, but not its certificate. Throws an InputError that starts with `name`. */
export async function openRequest(
  name: string,
  bytes: Bytes,
  { election, secret }: RegistrationKey,
): Promise<Registration> {
  if (bytes.length < HEADER || !equal(bytes.subarray(0, MAGIC.length), MAGIC)) {
    refuse(name, 'this is not a registration request. Choose the files that a kiosk saved.');
  }
  const version = decode(uint(), bytes.subarray(MAGIC.length, MAGIC.length + 4));
  if (version > VERSION)
    refuse(name, `it is in format ${version}, which is newer than this program knows. Update merge-vote.`);
  const header = bytes.subarray(0, HEADER);
  if (!equal(header.subarray(-HASH), election)) refuse(name, 'this request is for another election.');
  const opened = version === VERSION ? openBox(secret, header, bytes.subarray(HEADER)) : null;
  if (!opened) refuse(name, 'it is damaged, or was not encrypted to this county’s key. Ask for the file again.');
  try {
    const { registration, signature } = decode(SIGNED, opened);
    if (await isSignedByItsCard(election, registration, signature)) return registration;
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    refuse(name, `the request is malformed: ${error.message}. Ask the voter to register again.`);
  }
  refuse(name, 'the card in this request did not sign it for this election. Ask the voter to register again.');
}
