// The body of an add-checkpoint request, and its answer (c2sp.org/tlog-witness).
import { base64 } from '@scure/base';
import { concat, utf8, type Bytes } from '../base/bytes';
import { HASH_BYTES } from './merkle';
import { decodeBase64 } from './note';

export const ADD_CHECKPOINT_PATH = 'add-checkpoint';
const MAX_PROOF_HASHES = 63;
/** For a request and for an answer. It leaves room for sixteen post-quantum signatures. */
export const MAX_WITNESS_BYTES = 2 ** 17;

export interface WitnessRequest {
  /** The size of the last checkpoint that the witness is thought to have signed. */
  old: number;
  proof: Bytes[];
  checkpoint: Bytes;
}

export interface WitnessAnswer {
  status: number;
  body: string;
}

export const formatRequest = ({ old, proof, checkpoint }: WitnessRequest): Bytes =>
  concat([utf8(`old ${old}\n${proof.map((hash) => `${base64.encode(hash)}\n`).join('')}\n`), checkpoint]);

export const parseSize = (text: string): number | undefined =>
  /^(0|[1-9]\d*)$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined;

/** Undefined if all before the checkpoint is not in the standard's form. */
export function parseRequest(body: Bytes): WitnessRequest | undefined {
  const gap = body.findIndex((byte, i) => byte === 0x0a && body[i + 1] === 0x0a);
  if (gap < 0) return undefined;
  const [first, ...lines] = new TextDecoder('utf-8', { ignoreBOM: true }).decode(body.subarray(0, gap)).split('\n');
  const old = first.startsWith('old ') ? parseSize(first.slice(4)) : undefined;
  if (old === undefined || lines.length > MAX_PROOF_HASHES) return undefined;
  const proof = lines.map(decodeBase64);
  if (!proof.every((hash): hash is Bytes => hash?.length === HASH_BYTES)) return undefined;
  return { old, proof, checkpoint: body.subarray(gap + 2) };
}
