// The signed head of a log (c2sp.org/tlog-checkpoint).
import { base64 } from '@scure/base';
import { toHex, type Bytes } from '../base/bytes';
import type { Signer } from '../crypto/ed25519';
import { HASH_BYTES } from './merkle';
import { checkSignature, decodeBase64, parseNote, signNote, type Note } from './note';
import { LogError, type Source } from './store';

export const CHECKPOINT_PATH = 'checkpoint';
export const MAX_CHECKPOINT_BYTES = 2 ** 20;

export interface TreeHead {
  origin: string;
  size: number;
  root: Bytes;
}

export interface Checkpoint extends TreeHead {
  note: Note;
}

/** Whose signatures a checkpoint needs. The log's key is named after its origin. */
export interface Policy {
  origin: string;
  key: Bytes;
  witnesses: readonly { name: string; key: Bytes }[];
  quorum: number;
}

const refusal = (problem: string): LogError => new LogError(CHECKPOINT_PATH, problem);

export const signCheckpoint = ({ origin, size, root }: TreeHead, signer: Signer): Promise<Bytes> =>
  signNote(`${origin}\n${size}\n${base64.encode(root)}\n`, origin, signer);

/** Checks the form, and none of the signatures. */
export function parseCheckpoint(bytes: Bytes): Checkpoint {
  const note = parseNote(bytes);
  if ('problem' in note) throw refusal(note.problem);
  const lines = note.text.slice(0, -1).split('\n');
  if (lines.length < 3 || lines.includes('')) {
    throw refusal('does not hold an origin, a size and a root on lines with no gap between them');
  }
  const size = Number(lines[1]);
  if (!/^(0|[1-9]\d*)$/.test(lines[1]) || !Number.isSafeInteger(size)) throw refusal('has a malformed size');
  const root = decodeBase64(lines[2]);
  if (root?.length !== HASH_BYTES) throw refusal('has a malformed root hash');
  return { origin: lines[0], size, root, note };
}

export async function readCheckpoint(source: Source): Promise<Checkpoint | undefined> {
  const bytes = await source.read(CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES);
  return bytes && parseCheckpoint(bytes);
}

/** The names of those witnesses who have cosigned. */
export async function cosignersOf({ note }: Checkpoint, witnesses: Policy['witnesses']): Promise<string[]> {
  const verdicts = await Promise.all(witnesses.map((witness) => checkSignature(note, { type: 'witness', ...witness })));
  return witnesses.filter((_, i) => verdicts[i] === 'valid').map(({ name }) => name);
}

export async function authenticateCheckpoint({ origin, note }: Checkpoint, policy: Policy): Promise<void> {
  if (origin !== policy.origin) throw refusal(`belongs to another log than ${policy.origin}`);
  const signed = await checkSignature(note, { type: 'log', name: policy.origin, key: policy.key });
  if (signed === 'absent') throw refusal("is not signed with the board's key");
  if (signed === 'invalid') throw refusal('has a bad signature from the board');

  // A cosignature does not cover the witness's name, so one key under two names is one witness.
  const cosigners = new Set<string>();
  for (const { name, key } of policy.witnesses) {
    const cosigned = await checkSignature(note, { type: 'witness', name, key });
    if (cosigned === 'invalid') throw refusal(`has a bad signature from the witness ${name}`);
    if (cosigned === 'valid') cosigners.add(toHex(key));
  }
  if (cosigners.size < policy.quorum) {
    throw refusal(`is signed by ${cosigners.size} of the election's witnesses, and needs ${policy.quorum}`);
  }
}
