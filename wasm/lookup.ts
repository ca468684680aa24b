// Sixteen secret lookups at once in a table of 128 points, with no secret address.
//
// A byte shuffle picks from the 16 bytes of a register, separately for each of 16 lanes, and gives zero for an index
// out of range (as in Hamburg's "Accelerating AES with vector permute instructions", 2009). So the table is stored
// transposed, a vector holding the same byte of 16 points. Eight shuffles then fetch one byte for all 16 lookups.

import { POINT } from './point';

export const LANES: usize = 16;
export const ENTRIES: usize = 128;
export const LOOKUP_TABLE: usize = ENTRIES * POINT;

const even = memory.data(256, 16);
const odd = memory.data(256, 16);
const fetched = memory.data(<i32>(POINT * LANES), 16);

@inline
function interleavePair(out: usize, outStride: usize, rows: usize, stride: usize, i: usize): void {
  const a = v128.load(rows + i * stride);
  const b = v128.load(rows + (i + 8) * stride);
  v128.store(out + 2 * i * outStride, i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
  v128.store(out + (2 * i + 1) * outStride, i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31));
}

@inline
function interleave(out: usize, outStride: usize, rows: usize, stride: usize): void {
  for (let i: usize = 0; i < 8; i++) interleavePair(out, outStride, rows, stride, i);
}

/** Transposes 16 rows of 16 bytes. Interleaving rotates a byte's 8-bit position by one, so four swap row and column. */
@inline
function transpose(out: usize, outStride: usize, rows: usize, stride: usize): void {
  interleave(odd, 16, rows, stride);
  interleave(even, 16, odd, 16);
  interleave(odd, 16, even, 16);
  interleave(out, outStride, odd, 16);
}

/** Stores byte j of entry i at j·128 + i. The points lie `stride` bytes apart. */
export function arrange(table: usize, points: usize, stride: usize): void {
  for (let i: usize = 0; i < ENTRIES; i += 16) {
    for (let j: usize = 0; j < POINT; j += 16) transpose(table + j * ENTRIES + i, ENTRIES, points + i * stride + j, stride);
  }
}

/** One byte from each lane's entry if it is among the 16 from `first`, and otherwise zero. */
@inline
function pick(row: usize, indices: v128, first: i8): v128 {
  return i8x16.swizzle(v128.load(row + <usize>first), i8x16.sub(indices, i8x16.splat(first)));
}

/** Writes 16 points, one for each index. */
export function lookUp(out: usize, table: usize, indices: v128): void {
  for (let j: usize = 0; j < POINT; j++) {
    const row = table + j * ENTRIES;
    const a = v128.or(pick(row, indices, 0), pick(row, indices, 16));
    const b = v128.or(pick(row, indices, 32), pick(row, indices, 48));
    const c = v128.or(pick(row, indices, 64), pick(row, indices, 80));
    const d = v128.or(pick(row, indices, 96), pick(row, indices, 112));
    v128.store(fetched + j * LANES, v128.or(v128.or(a, b), v128.or(c, d)));
  }
  for (let j: usize = 0; j < POINT; j += 16) transpose(out + j, POINT, fetched + j * LANES, LANES);
}
