// Sixteen secret lookups at once in a table of 128 points, with no secret address.
//
// A byte shuffle picks from the 16 bytes of a register, separately for each of 16 lanes, and gives zero for an index
// out of range (as in Hamburg's "Accelerating AES with vector permute instructions", 2009). So the table is stored
// transposed, a vector holding the same byte of 16 points. Eight shuffles then fetch one byte for all 16 lookups.

import { transpose } from './build/transpose';
import { POINT } from './point';

export const LANES: usize = 16;
export const ENTRIES: usize = 128;
export const LOOKUP_TABLE: usize = ENTRIES * POINT;

const fetched = memory.data(<i32>(POINT * LANES), 16);

/** Stores byte j of entry i at j·128 + i. The points lie `stride` bytes apart. */
export function arrange(table: usize, points: usize, stride: usize): void {
  for (let i: usize = 0; i < ENTRIES; i += 16) {
    for (let j: usize = 0; j < POINT; j += 16) {
      transpose(table + j * ENTRIES + i, ENTRIES, points + i * stride + j, stride);
    }
  }
}

/** Two of the eight shuffles. */
@inline
function pick(row: usize, first: v128, second: v128): v128 {
  return v128.or(i8x16.swizzle(v128.load(row), first), i8x16.swizzle(v128.load(row, 16), second));
}

/** Writes 16 points, one for each of the 16 bytes at `indices`. */
export function lookUp(out: usize, table: usize, indices: usize): void {
  // Each index is in range in exactly one of these.
  const step = i8x16.splat(16);
  const i0 = v128.load(indices);
  const i1 = i8x16.sub(i0, step);
  const i2 = i8x16.sub(i1, step);
  const i3 = i8x16.sub(i2, step);
  const i4 = i8x16.sub(i3, step);
  const i5 = i8x16.sub(i4, step);
  const i6 = i8x16.sub(i5, step);
  const i7 = i8x16.sub(i6, step);
  for (let j: usize = 0, row = table; j < POINT; j++, row += ENTRIES) {
    const low = v128.or(pick(row, i0, i1), pick(row + 32, i2, i3));
    const high = v128.or(pick(row + 64, i4, i5), pick(row + 96, i6, i7));
    v128.store(fetched + j * LANES, v128.or(low, high));
  }
  for (let j: usize = 0; j < POINT; j += 16) transpose(out + j, POINT, fetched + j * LANES, LANES);
}
