// Sums of encoded points.

import { addAll, Pairs } from './affine';
import { allocate } from './arena';
import { negateIf } from './limbs';
import { decodePoints, encodePoints, POINT, Y } from './point';

/** a[i] ± b[i]. Constant-time. */
export function addPoints(out: usize, a: usize, b: usize, count: usize, subtract: bool): void {
  const sums = allocate(count * POINT);
  const addends = allocate(count * POINT);
  decodePoints(sums, a, count);
  decodePoints(addends, b, count);
  for (let i: usize = 0; i < count; i++) negateIf(addends + i * POINT + Y, -i32(subtract));
  addAll(sums, addends, count, Pairs.Secret);
  encodePoints(out, sums, count);
}

/** Folds the last rows onto the first until one is left. Takes at least one row, of public points. */
export function sumColumns(out: usize, matrix: usize, rows: usize, width: usize): void {
  const points = allocate(rows * width * POINT);
  decodePoints(points, matrix, rows * width);
  while (rows > 1) {
    const folded = rows / 2;
    rows -= folded;
    addAll(points, points + rows * width * POINT, folded * width, Pairs.Public);
  }
  encodePoints(out, points, width);
}
