// RFC 6962 hashing. A run of hashes is kept end to end in one array, as in a tile.
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, type Bytes } from '../base/bytes';

export const HASH_BYTES = 32;

const LEAF = Uint8Array.of(0x00);
const NODE = Uint8Array.of(0x01);

export const leafHash = (entry: Bytes): Bytes => sha256.create().update(LEAF).update(entry).digest() as Bytes;

export const nodeHash = (left: Bytes, right: Bytes): Bytes =>
  sha256.create().update(NODE).update(left).update(right).digest() as Bytes;

export const hashAt = (hashes: Bytes, index: number): Bytes =>
  hashes.subarray(index * HASH_BYTES, (index + 1) * HASH_BYTES);

/** The root of the tree whose lowest nodes are these hashes. */
export function rootOf(hashes: Bytes): Bytes {
  const count = hashes.length / HASH_BYTES;
  if (count === 0) return sha256(hashes) as Bytes;
  if (count === 1) return hashes;
  let split = HASH_BYTES;
  while (2 * split < hashes.length) split *= 2;
  return nodeHash(rootOf(hashes.subarray(0, split)), rootOf(hashes.subarray(split)));
}

/**
 * The root of a tree from its right edge: the partial tile of each level, lowest first. All that lies below a level's
 * last hash is smaller than one of its subtrees, so it joins that level as one more node.
 */
export function rootOfEdge(edge: readonly Bytes[]): Bytes {
  let below: Bytes = new Uint8Array();
  for (const hashes of edge) if (hashes.length > 0) below = rootOf(concat([hashes, below]));
  return rootOf(below);
}
