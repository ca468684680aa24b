// Moving points and scalars about inside byte vectors. `size` is one item's bytes, a multiple of 4.
import type { Bytes } from '../base/bytes';
import { SCALAR, type Scalars } from './group';

/** A view of `count` items from `first`; by default all the rest. */
export const items = (vector: Bytes, size: number, first: number, count = Infinity): Bytes =>
  vector.subarray(first * size, (first + count) * size);

export const item = (vector: Bytes, size: number, index: number): Bytes => items(vector, size, index, 1);

/** Views of consecutive parts with the given lengths in bytes. */
export function split(bytes: Bytes, lengths: readonly number[]): Bytes[] {
  let offset = 0;
  return lengths.map((length) => bytes.subarray(offset, (offset += length)));
}

function wordsOf(vector: Bytes): Int32Array {
  const aligned = vector.byteOffset % 4 === 0 ? vector : new Uint8Array(vector);
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** The items at `indices`, in that order. */
export function gather(vector: Bytes, size: number, indices: ArrayLike<number>): Bytes {
  const from = wordsOf(vector);
  const words = size / 4;
  const to = new Int32Array(indices.length * words);
  for (let i = 0, out = 0; i < indices.length; i++) {
    for (let at = indices[i] * words, end = at + words; at < end; at++) to[out++] = from[at];
  }
  return new Uint8Array(to.buffer);
}

/** Every `width`-th item from `first`: one column of a matrix stored row by row. */
export function column(matrix: Bytes, size: number, width: number, first: number): Bytes {
  const indices = new Uint32Array(matrix.length / size / width);
  for (let row = 0; row < indices.length; row++) indices[row] = row * width + first;
  return gather(matrix, size, indices);
}

/** a[0], b[0], a[1], b[1], … */
export function interleave(a: Bytes, b: Bytes, size: number): Bytes {
  const [left, right] = [wordsOf(a), wordsOf(b)];
  const words = size / 4;
  const to = new Int32Array(2 * left.length);
  for (let start = 0; start < left.length; start += words) {
    for (let at = start; at < start + words; at++) {
      to[start + at] = left[at];
      to[start + words + at] = right[at];
    }
  }
  return new Uint8Array(to.buffer);
}

/** Integers from 0 to 2³² − 1 as scalars. */
export function scalarsOf(integers: ArrayLike<number>): Scalars {
  const view = new DataView(new ArrayBuffer(integers.length * SCALAR));
  for (let i = 0; i < integers.length; i++) view.setUint32((i + 1) * SCALAR - 4, integers[i]);
  return new Uint8Array(view.buffer);
}
