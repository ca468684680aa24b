// Every kind of log entry: who signs it and what it holds. A field named `blob` is the hash of a value in blobs.ts.
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, type Bytes } from '../base/bytes';
import { decode, DecodeError, encode, fixed, list, oneOf, optional, sized, struct, text } from '../base/codec';
import type { Codec, Value } from '../base/codec';
import { verifySignature, type Signer } from '../crypto/ed25519';
import { EQUAL_LOGS_PROOF } from '../crypto/equal-logs';
import type { Dealing } from '../crypto/key-ceremony';
import { frame } from '../crypto/transcript';
import { LIMITS } from '../election/definition';
import { POINT } from '../group/group';
import { split } from '../group/vectors';
import { hash, index, label, MOST_GUARDIANS, point, prose, signingKey, voterNumber } from './fields';

export const FORMAT = 1;

export type Role = 'official' | 'guardian' | 'mixer' | 'centre' | 'kiosk' | 'poll-worker';

export const STOP_KINDS = ['shared-ciphertext', 'over-count', 'shared-serial', 'extra-papers'] as const;
export const CONTEST_OUTCOMES = ['open', 'confirmed', 'hand-count'] as const;

const by = <R extends Role, Body extends object>(
  role: R,
  fields: { [Key in keyof Required<Body>]: Codec<Body[Key]> },
): { role: R; body: Codec<Body> } => ({ role, body: struct(fields) });

const vector = sized((MOST_GUARDIANS + 1) * POINT);
const stack = oneOf(['accepted', 'rejected', 'eligibility-problem']);
const guardians = list(index, MOST_GUARDIANS);

/** An entry's first byte is its place in this list, so new kinds go at the end. */
export const ENTRIES = {
  election: by('official', { format: index, blob: hash }),
  dealing: by<'guardian', Dealing>('guardian', {
    commitments: vector,
    R: point,
    maskedShares: vector,
    proofCommitments: vector,
    proofResponses: vector,
  }),
  complaint: by('guardian', { dealer: index, S: point, proof: fixed(EQUAL_LOGS_PROOF) }),
  'joint-key': by('guardian', { K: point }),
  roll: by('official', { version: index, blob: hash }),
  centre: by('official', { code: label, key: signingKey }),
  device: by('centre', { role: oneOf(['kiosk', 'poll-worker']), key: signingKey }),
  open: by('official', {}),
  ballot: by('kiosk', { voter: voterNumber, attempt: index, rollVersion: index, blob: hash }),
  sticker: by('kiosk', { voter: voterNumber, attempt: index, ballot: hash, secretHash: hash }),
  spoil: by('poll-worker', { voter: voterNumber, kiosk: signingKey, attempt: index }),
  exclusion: by('official', { voter: voterNumber, reason: prose }),
  close: by('official', {}),
  'sign-off': by('kiosk', { ballots: index }),
  'write-off': by('official', { kiosk: signingKey, reason: prose }),
  count: by('poll-worker', { completed: list(struct({ style: index, votes: index }), LIMITS.styles) }),
  seal: by('official', { blob: hash }),
  decision: by('official', { stop: index, reason: prose }),
  'encrypted-tally': by('official', { blob: hash }),
  'tally-share': by('guardian', { blob: hash }),
  tally: by('official', { guardians, blob: hash }),
  mix: by('mixer', { style: index, blob: hash }),
  'skip-mixer': by('guardian', { mixer: index }),
  'serial-share': by('guardian', { style: index, blob: hash }),
  serials: by('official', { style: index, guardians, blob: hash }),
  envelopes: by('official', { delivery: index, blob: hash, rejected: index, eligibilityProblem: index }),
  matching: by('official', { number: index, blob: hash }),
  freeze: by('official', { blob: hash }),
  seed: by('official', { dice: text(200) }),
  draw: by('official', { round: index, sizes: list(index, LIMITS.contests) }),
  round: by('official', { round: index, evidence: hash, outcomes: list(oneOf(CONTEST_OUTCOMES), LIMITS.contests) }),
  'centre-revocation': by('official', { centre: signingKey, reason: prose }),
  correction: by('official', { number: index, from: stack, to: stack, ballot: optional(index), reason: prose }),
  admission: by('official', { ballot: index, reason: prose }),
  rescan: by('official', { number: index, blob: hash, reason: prose }),
  'hand-count': by('official', { blob: hash }),
  join: by('official', { blob: hash }),
};

export type EntryType = keyof typeof ENTRIES;
export type Body<Type extends EntryType> = Value<(typeof ENTRIES)[Type]['body']>;

export interface Entry<Type extends EntryType = EntryType> {
  type: Type;
  body: Body<Type>;
  signer: Bytes;
  signature: Bytes;
  /** All but the signature. */
  signed: Bytes;
}

const TYPE = oneOf(Object.keys(ENTRIES) as EntryType[]);
const [KEY, SIGNATURE] = [32, 64];

const bodyCodec = <Type extends EntryType>(type: Type): Codec<Body<Type>> => ENTRIES[type].body as Codec<Body<Type>>;

/** E, which every signature and proof of the election is bound to. */
export const electionHash = ({ format, blob }: Body<'election'>): Bytes =>
  sha256(frame('election', format, blob)) as Bytes;

const messageOf = (election: Bytes, type: EntryType, signed: Bytes): Bytes => frame(`entry/${type}`, election, signed);

/** type ‖ body ‖ signer's key ‖ signature. */
export async function signEntry<Type extends EntryType>(
  signer: Signer,
  election: Bytes,
  type: Type,
  body: Body<Type>,
): Promise<Bytes> {
  const signed = concat([encode(TYPE, type), encode(bodyCodec(type), body), signer.publicKey]);
  return concat([signed, await signer.sign(messageOf(election, type, signed))]);
}

/** Throws DecodeError. The signature is not checked here. */
export function decodeEntry(bytes: Bytes): Entry {
  if (bytes.length < 1 + KEY + SIGNATURE) throw new DecodeError('it is too short');
  const [code, body, signer, signature] = split(bytes, [1, bytes.length - 1 - KEY - SIGNATURE, KEY, SIGNATURE]);
  const type = decode(TYPE, code);
  return { type, body: decode(bodyCodec(type), body), signer, signature, signed: bytes.subarray(0, -SIGNATURE) };
}

export const isType = <Type extends EntryType>(entry: Entry, type: Type): entry is Entry & Entry<Type> =>
  entry.type === type;

export const hasValidSignature = (election: Bytes, { type, signer, signed, signature }: Entry): Promise<boolean> =>
  verifySignature(signer, messageOf(election, type, signed), signature);
