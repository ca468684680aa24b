// Signed notes (c2sp.org/signed-note) and witnesses' cosignatures on them (c2sp.org/tlog-cosignature).
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { base64 } from '@scure/base';
import { concat, equal, toHex, utf8, type Bytes } from '../base/bytes';
import { verifySignature, type Signer } from '../crypto/ed25519';

const MAX_SIGNATURES = 100;

const KEY_BYTES = 32;
const KEY_ID_BYTES = 4;
const TIME_BYTES = 8;
const KEY_TYPES = { log: 0x01, witness: 0x04 };

export interface NoteKey {
  type: keyof typeof KEY_TYPES;
  name: string;
  key: Bytes;
}

interface SignatureLine {
  name: string;
  keyId: Bytes;
  signature: Bytes;
}

export interface Note {
  /** With its last line feed, as it is signed. */
  text: string;
  signatures: SignatureLine[];
}

export const isKeyName = (name: string): boolean => /^[^\p{White_Space}\p{Cc}\p{Cs}+]+$/u.test(name);

const keyIdOf = ({ type, name, key }: NoteKey): Bytes =>
  sha256(concat([utf8(`${name}\n`), Uint8Array.of(KEY_TYPES[type]), key])).slice(0, KEY_ID_BYTES);

/** The standard's one-line form of a public key. */
export const formatVerifierKey = (key: NoteKey): string =>
  `${key.name}+${toHex(keyIdOf(key))}+${base64.encode(concat([Uint8Array.of(KEY_TYPES[key.type]), key.key]))}`;

/** Undefined unless the text is exactly what `formatVerifierKey` writes for a key of this type. */
export function parseVerifierKey(text: string, type: NoteKey['type']): NoteKey | undefined {
  // The base64 may hold plus signs of its own.
  const [name, , ...encoded] = text.split('+');
  const key = decodeBase64(encoded.join('+'))?.slice(1);
  if (key?.length !== KEY_BYTES || !isKeyName(name)) return undefined;
  return formatVerifierKey({ type, name, key }) === text ? { type, name, key } : undefined;
}

/** Undefined unless the text is the one padded encoding of its bytes. */
export function decodeBase64(text: string): Bytes | undefined {
  try {
    const bytes = base64.decode(text) as Bytes;
    return base64.encode(bytes) === text ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function decodeText(bytes: Bytes): string | undefined {
  if (bytes.some((byte) => byte < 0x20 && byte !== 0x0a)) return undefined;
  try {
    // By default the decoder drops a byte-order mark, which would give one note two encodings.
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function parseSignatureLine(line: string): SignatureLine | undefined {
  const fields = line.split(' ');
  if (fields.length !== 3 || fields[0] !== '—' || !isKeyName(fields[1])) return undefined;
  const bytes = decodeBase64(fields[2]);
  if (!bytes || bytes.length <= KEY_ID_BYTES) return undefined;
  return { name: fields[1], keyId: bytes.subarray(0, KEY_ID_BYTES), signature: bytes.subarray(KEY_ID_BYTES) };
}

/** Checks the form only. A `problem` finishes a sentence about the note. */
export function parseNote(bytes: Bytes): Note | { problem: string } {
  const whole = decodeText(bytes);
  if (whole === undefined) return { problem: 'is not plain UTF-8 text' };
  if (!whole.endsWith('\n')) return { problem: 'does not end with a line feed' };
  const gap = whole.lastIndexOf('\n\n');
  if (gap < 0) return { problem: 'has no empty line before its signatures' };
  const lines = whole.slice(gap + 2, -1).split('\n');
  if (lines.length > MAX_SIGNATURES) return { problem: `has more than ${MAX_SIGNATURES} signatures` };
  const signatures = lines.map(parseSignatureLine);
  if (!signatures.every((line) => line !== undefined)) return { problem: 'has a malformed signature line' };
  return { text: whole.slice(0, gap + 1), signatures };
}

export const formatLines = (lines: readonly SignatureLine[]): string =>
  lines.map(({ name, keyId, signature }) => `— ${name} ${base64.encode(concat([keyId, signature]))}\n`).join('');

/** Parsing is strict, so this gives back the very bytes that were parsed. */
export const formatNote = ({ text, signatures }: Note): Bytes => utf8(`${text}\n${formatLines(signatures)}`);

/** The first line that bears this key's name and ID, unverified, as a list of one or none. */
export function lineOf(note: Note, key: NoteKey): SignatureLine[] {
  const keyId = keyIdOf(key);
  return note.signatures.filter((line) => line.name === key.name && equal(line.keyId, keyId)).slice(0, 1);
}

export async function signNote(text: string, name: string, signer: Signer): Promise<Bytes> {
  const keyId = keyIdOf({ type: 'log', name, key: signer.publicKey });
  return formatNote({ text, signatures: [{ name, keyId, signature: await signer.sign(utf8(text)) }] });
}

const cosigned = (text: string, seconds: number | bigint): Bytes => utf8(`cosignature/v1\ntime ${seconds}\n${text}`);

export async function cosignNote(text: string, name: string, signer: Signer, seconds: number): Promise<SignatureLine> {
  const signature = concat([numberToBytesBE(seconds, TIME_BYTES), await signer.sign(cosigned(text, seconds))]);
  return { name, keyId: keyIdOf({ type: 'witness', name, key: signer.publicKey }), signature };
}

async function verifies({ type, key }: NoteKey, text: string, signature: Bytes): Promise<boolean> {
  if (type === 'log') return verifySignature(key, utf8(text), signature);
  const seconds = bytesToNumberBE(signature.subarray(0, TIME_BYTES));
  return verifySignature(key, cosigned(text, seconds), signature.subarray(TIME_BYTES));
}

/** The first five base64 characters. The sixth holds the ID's last two bits and the start of the signature. */
const headOf = (keyId: Bytes): string => base64.encode(keyId).slice(0, 5);

/**
 * What the note holds from one key. Other keys' lines are passed over, as the standard requires, even if they share
 * this key's name or ID. So that no changed byte goes unseen, this key's own line under a damaged label is invalid.
 */
export async function checkSignature(note: Note, key: NoteKey): Promise<'valid' | 'invalid' | 'absent'> {
  const keyId = keyIdOf(key);
  let found = false;
  for (const line of note.signatures) {
    const sameName = line.name === key.name;
    const sameId = equal(line.keyId, keyId);
    if (sameName && sameId) {
      if (!(await verifies(key, note.text, line.signature))) return 'invalid';
      found = true;
    } else if (sameName || sameId) {
      if (sameName && headOf(line.keyId) === headOf(keyId)) return 'invalid';
      if (await verifies(key, note.text, line.signature)) return 'invalid';
    }
  }
  return found ? 'valid' : 'absent';
}
