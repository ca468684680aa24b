// One point at a time, in place, for chains of steps with too few others to share an inversion with.
// (X, Y, Z) stands for (X/Z², Y/Z³), with the bounds of an affine point and a reduced Z. The identity has Z ≡ 0.

import { invert, mul, mulSub, ONE, square, squareSub, threeHalves, zeroMask } from './field';
import { add, copy, NUMBER, sub } from './limbs';
import { copyPoint, identityMask, POINT, Y } from './point';

export const Z: usize = POINT;
export const JACOBIAN: usize = POINT + NUMBER;

const t = memory.data(<i32>NUMBER);
const u = memory.data(<i32>NUMBER);
const v = memory.data(<i32>NUMBER);
const run = memory.data(<i32>NUMBER);
const rise = memory.data(<i32>NUMBER);

/** Takes any point but the identity. */
export function fromAffine(out: usize, p: usize): void {
  copyPoint(out, p);
  copy(out + Z, ONE);
}

export function toAffine(out: usize, p: usize): void {
  invert(t, p + Z);
  square(u, t);
  mul(out, p, u);
  mul(u, u, t);
  mul(out + Y, p + Y, u);
}

/** With α = (3/2)·(X² − Z⁴) and β = X·Y²: X' = α² − 2β, Y' = α·(β − X') − Y⁴, Z' = Y·Z. Constant-time. */
export function double(p: usize): void {
  square(t, p + Z);
  square(v, p + Y);
  add(u, p, t);
  sub(t, p, t);
  mul(rise, t, u);
  mul(u, p, v);
  threeHalves(rise, rise);
  mul(p + Z, p + Z, p + Y);
  squareSub(p, rise, u, u);
  square(v, v);
  sub(u, u, p);
  mulSub(p + Y, rise, u, v);
}

/** The differences in x and y from p to the affine q, on p's scale. */
function measure(p: usize, q: usize): void {
  square(t, p + Z);
  mul(u, t, p + Z);
  mulSub(run, t, q, p);
  mulSub(rise, u, q + Y, p + Y);
}

/** With v = X·run²: X' = rise² − run³ − 2v, Y' = rise·(v − X') − Y·run³, Z' = Z·run. */
function followChord(p: usize): void {
  square(t, run);
  mul(p + Z, p + Z, run);
  mul(v, p, t);
  mul(t, t, run);
  add(u, v, v);
  squareSub(p, rise, t, u);
  mul(t, t, p + Y);
  sub(v, v, p);
  mulSub(p + Y, rise, v, t);
}

/** p ← p + q for an affine q, where neither is the identity and q ≠ ±p. Constant-time. */
export function addOrdinary(p: usize, q: usize): void {
  measure(p, q);
  followChord(p);
}

/** p ← p + q for any p and any affine q. Opposite points need no case: they give Z' ≡ 0. */
export function addUnsafe(p: usize, q: usize): void {
  if (identityMask(q)) return;
  if (zeroMask(p + Z)) {
    fromAffine(p, q);
    return;
  }
  measure(p, q);
  if (zeroMask(run) && zeroMask(rise)) double(p);
  else followChord(p);
}
