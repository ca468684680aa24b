// The field of p. An element x is held as x·R (Montgomery's form), and results are reduced. All is constant-time.

import {
  belowMask,
  canonical,
  combine,
  MODULUS,
  mul,
  NEGATED_INVERSE,
  R,
  R_INVERSE,
  R_SHIFTED,
  R_SQUARED,
  square,
} from './build/field';
import { pack, unpack } from './build/packing';
import { invertModulo } from './inverse';
import { copy, NUMBER, unpackWide } from './limbs';

export { combine, mul, mulSub, ONE, square, squareSub, threeHalves, zeroMask } from './build/field';

const t = memory.data(<i32>NUMBER);
const ones = memory.data(<i32>NUMBER);

/** Returns a mask: whether the bytes were below p. */
export function decodeElement(out: usize, bytes: usize): i32 {
  unpack(out, bytes);
  const valid = belowMask(out);
  mul(out, out, R);
  return valid;
}

/** Reads an integer of up to 64 bytes, modulo p. */
export function reduceElement(out: usize, bytes: usize, width: usize): void {
  unpackWide(t, out, bytes, width);
  mul(t, t, R_SHIFTED);
  mul(out, out, R);
  combine(out, 1, out, 1, t);
}

function leaveMontgomery(out: usize, a: usize): void {
  mul(out, a, R_INVERSE);
  canonical(out, out);
}

export function encodeElement(bytes: usize, a: usize): void {
  leaveMontgomery(t, a);
  pack(bytes, t);
}

export function parity(a: usize): i32 {
  leaveMontgomery(t, a);
  return load<i32>(t) & 1;
}

/** Zero gives blank limbs. */
export function invert(out: usize, a: usize): void {
  canonical(out, a);
  invertModulo(out, out, MODULUS, NEGATED_INVERSE);
  // The factors are within ±22p and [0, p), so the product is within (−0.7p, 1.7p): reduced.
  mul(out, out, R_SQUARED);
}

function squareTimes(out: usize, a: usize, count: i32): void {
  square(out, a);
  for (let i = 1; i < count; i++) square(out, out);
}

/** a^((p+1)/4), which is a square root of a or else of −a. The exponent is (((2^32 − 1)·2^32 + 1)·2^96 + 1)·2^94. */
export function root(out: usize, a: usize): void {
  copy(ones, a);
  for (let length = 1; length < 32; length *= 2) {
    squareTimes(t, ones, length);
    mul(ones, ones, t);
  }
  squareTimes(t, ones, 32);
  mul(t, t, a);
  squareTimes(t, t, 96);
  mul(t, t, a);
  squareTimes(out, t, 94);
}
