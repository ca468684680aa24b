import type { Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { range } from '../base/lists';
import { CIPHERTEXT } from './elgamal';

/** Large values, named by their SHA-256. `get` checks the hash. */
export interface BlobSource {
  get(hash: Bytes): Promise<Bytes>;
}

export interface BlobSink {
  put(bytes: Bytes): Promise<Bytes>;
}

/** Rows of ciphertexts, each a serial number and then a ballot's options, stored as blobs of whole rows. */
export interface Table {
  rows: number;
  /** Ciphertexts in a row. */
  width: number;
  chunks: Bytes[];
}

export interface Span {
  first: number;
  count: number;
}

const CHUNK_BYTES = 2 ** 21;

/** The rows of each chunk. Chunks are of nearly equal size, so that workers finish together. */
export function spansOf({ rows, width }: Omit<Table, 'chunks'>): Span[] {
  const chunks = Math.ceil(rows / Math.floor(CHUNK_BYTES / (width * CIPHERTEXT)));
  const edge = (i: number): number => Math.floor((i * rows) / chunks);
  return range(chunks).map((i) => ({ first: edge(i), count: edge(i + 1) - edge(i) }));
}

/** A blob that must have exactly `length` bytes. */
export async function getSized(blobs: BlobSource, hash: Bytes, length: number): Promise<Bytes> {
  const bytes = await blobs.get(hash);
  if (bytes.length !== length) throw new DecodeError(`a chunk has ${bytes.length} bytes, not ${length}`);
  return bytes;
}
