// Affine points on y² = x³ − 3x + b, and their encoding. All is constant-time for valid points.
// x is reduced, and y is reduced or the negative of that. The identity has blank limbs; no other point has y = 0.

import { MINUS_B, THREE } from './build/field';
import { decodeElement, encodeElement, mulSub, square, squareSub, zeroMask } from './field';
import { refuse } from './host';
import { blankMask, copyIf, ENCODED, NUMBER, sub, ZERO } from './limbs';

export const Y: usize = NUMBER;
export const POINT: usize = 2 * NUMBER;
export const ENCODED_POINT: usize = 2 * ENCODED;

export const IDENTITY = memory.data(<i32>POINT);

const t = memory.data(<i32>NUMBER);
const candidate = memory.data(<i32>POINT);

@inline
export function copyPoint(out: usize, p: usize): void {
  v128.store(out, v128.load(p));
  v128.store(out, v128.load(p, 16), 16);
  v128.store(out, v128.load(p, 32), 32);
  v128.store(out, v128.load(p, 48), 48);
  v128.store(out, v128.load(p, 64), 64);
}

export function copyPointIf(out: usize, p: usize, mask: i32): void {
  copyIf(out, p, mask);
  copyIf(out + Y, p + Y, mask);
}

@inline
export function identityMask(p: usize): i32 {
  return blankMask(p + Y);
}

/** x³ − 3x + b. `out` must not be x. */
export function curveAt(out: usize, x: usize): void {
  square(out, x);
  sub(out, out, THREE);
  mulSub(out, out, x, MINUS_B);
}

/** Returns a mask: whether the bytes were a point. */
function tryDecode(out: usize, bytes: usize): i32 {
  const inRange = decodeElement(out, bytes) & decodeElement(out + Y, bytes + ENCODED);
  curveAt(t, out);
  squareSub(t, out + Y, t, ZERO);
  return inRange & (zeroMask(t) | (blankMask(out) & blankMask(out + Y)));
}

/** Reads `count` points that lie `stride` bytes apart. */
export function decodePoints(out: usize, bytes: usize, count: usize, stride: usize = ENCODED_POINT): void {
  for (let i: usize = 0; i < count; i++, bytes += stride) {
    if (!tryDecode(out + i * POINT, bytes)) refuse(bytes);
  }
}

export function encodePoints(bytes: usize, points: usize, count: usize): void {
  for (let i: usize = 0; i < 2 * count; i++) encodeElement(bytes + i * ENCODED, points + i * NUMBER);
}

export function firstInvalidPoint(bytes: usize, count: usize): i32 {
  for (let i: usize = 0; i < count; i++) {
    if (!tryDecode(candidate, bytes + i * ENCODED_POINT)) return <i32>i;
  }
  return -1;
}
