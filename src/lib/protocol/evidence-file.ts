// The bytes of an evidence file: two statements by the board, and the Merkle proof that they cannot both be true.
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, equal, toHex, utf8, type Bytes } from '../base/bytes';
import { decode, encode, list, oneOf, sized, struct, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { MAX_BLOB_BYTES } from '../board/blobs';
import { MAX_CHECKPOINT_BYTES } from '../board/checkpoint';
import { FORMAT } from './entries';
import { hash, index } from './fields';

const EVIDENCE_MAGIC = utf8('merge-vote evidence\n');
const MAX_EVIDENCE_BYTES = MAX_BLOB_BYTES + 3 * MAX_CHECKPOINT_BYTES;

const VERSION = 1;

const EVIDENCE = struct({
  version: index,
  /** With the charter, this gives the election's hash, and so ties the board's key to the fingerprint. */
  format: index,
  charter: sized(MAX_BLOB_BYTES),
  kind: oneOf(['fork', 'broken-receipt']),
  /** What the board promised: a checkpoint no larger than the next field, or a receipt. */
  promise: sized(MAX_CHECKPOINT_BYTES),
  checkpoint: sized(MAX_CHECKPOINT_BYTES),
  /** What `checkpoint` holds in place of the promised root or leaf, and the proof that it does. */
  actual: hash,
  proof: list(hash, 64),
});

export type Evidence = Omit<Value<typeof EVIDENCE>, 'version'>;

const isEvidence = (start: Bytes): boolean => equal(start.subarray(0, EVIDENCE_MAGIC.length), EVIDENCE_MAGIC);

/** The file's bytes, or undefined if it does not start as evidence does. */
export async function readEvidence(name: string, file: Blob): Promise<Bytes | undefined> {
  if (!isEvidence(new Uint8Array(await file.slice(0, EVIDENCE_MAGIC.length).arrayBuffer()))) return undefined;
  if (file.size > MAX_EVIDENCE_BYTES) throw new InputError(`${name} is too large to be an evidence file.`);
  return new Uint8Array(await file.arrayBuffer());
}

/** Named after its contents, so that saving one never replaces another. */
export const evidenceName = (bytes: Bytes): string => `${toHex(sha256(bytes).slice(0, 6))}.evidence`;

export const encodeEvidence = (evidence: Evidence): Bytes =>
  concat([EVIDENCE_MAGIC, encode(EVIDENCE, { version: VERSION, ...evidence })]);

/** Throws an InputError if what is called `name` is no evidence that can be read, and a DecodeError if it is damaged. */
export function decodeEvidence(name: string, bytes: Bytes): Evidence {
  if (!isEvidence(bytes)) throw new InputError(`${name} is not an evidence file.`);
  const body = bytes.subarray(EVIDENCE_MAGIC.length);
  const { version, format } = decode(struct({ version: index, format: index }), body.subarray(0, 8));
  if (version !== VERSION || format > FORMAT) {
    throw new InputError(`${name} is evidence in a form that this program does not know. Update merge-vote.`);
  }
  return decode(EVIDENCE, body);
}
