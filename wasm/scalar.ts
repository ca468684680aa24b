// Vectors of integers modulo q, from bytes to bytes. All is constant-time.
// Scalars stay out of Montgomery's form, except for one factor of each product: a · (b·R) / R = a·b.

import { allocate } from './arena';
import { pack, unpack } from './build/packing';
import {
  ALL_ONES,
  belowMask,
  canonical,
  combine,
  HALF,
  MODULUS,
  mul,
  NEGATED_INVERSE,
  ONE,
  R,
  SHIFT,
} from './build/scalar';
import { refuse } from './host';
import { invertModulo } from './inverse';
import { add, copy, ENCODED, NUMBER, sub, unpackWide, ZERO } from './limbs';

const x = memory.data(<i32>NUMBER);
const y = memory.data(<i32>NUMBER);
const encoding = memory.data(<i32>NUMBER);

export function decodeScalar(out: usize, bytes: usize): void {
  unpack(out, bytes);
  if (!belowMask(out)) refuse(bytes);
}

export function encodeScalar(bytes: usize, a: usize): void {
  canonical(encoding, a);
  pack(bytes, encoding);
}

function decodeFactor(out: usize, bytes: usize): void {
  decodeScalar(out, bytes);
  mul(out, out, R);
}

/**
 * Writes m = (k + 2^256 − 1)/2 mod q. Reading each bit of m as ±1 gives 2m − (2^256 − 1) ≡ k, so any w bits of m,
 * with value v, stand for the digit 2v − (2^w − 1). It is odd, and so never zero.
 */
export function recodeOdd(out: usize, scalar: usize): void {
  decodeScalar(x, scalar);
  add(x, x, ALL_ONES);
  mul(x, x, HALF);
  encodeScalar(out, x);
}

/** Writes the smaller of k and q − k, and returns a mask: whether it is the second. */
export function magnitude(out: usize, scalar: usize): i32 {
  decodeScalar(x, scalar);
  add(y, x, x);
  const negative = ~belowMask(y);
  combine(x, negative | 1, x, 0, ZERO);
  encodeScalar(out, x);
  return negative;
}

export function firstInvalidScalar(scalars: usize, count: usize): i32 {
  for (let i: usize = 0; i < count; i++) {
    unpack(x, scalars + i * ENCODED);
    if (!belowMask(x)) return <i32>i;
  }
  return -1;
}

export function reduceScalars(out: usize, integers: usize, count: usize, width: usize): void {
  for (let i: usize = 0; i < count; i++) {
    unpackWide(y, x, integers + i * width, width);
    if (width > ENCODED) {
      mul(y, y, SHIFT);
      add(x, x, y);
    }
    encodeScalar(out + i * ENCODED, x);
  }
}

/** a ± b, where b has `period` scalars and repeats. */
export function addScalars(out: usize, a: usize, count: usize, b: usize, period: usize, subtract: bool): void {
  for (let j: usize = 0; j < period; j++) {
    decodeScalar(y, b + j * ENCODED);
    if (subtract) sub(y, ZERO, y);
    for (let i = j; i < count; i += period) {
      decodeScalar(x, a + i * ENCODED);
      add(x, x, y);
      encodeScalar(out + i * ENCODED, x);
    }
  }
}

export function mulScalars(out: usize, a: usize, count: usize, b: usize, period: usize): void {
  for (let j: usize = 0; j < period; j++) {
    decodeFactor(y, b + j * ENCODED);
    for (let i = j; i < count; i += period) {
      decodeScalar(x, a + i * ENCODED);
      mul(x, x, y);
      encodeScalar(out + i * ENCODED, x);
    }
  }
}

export function outerScalars(out: usize, a: usize, rows: usize, b: usize, width: usize): void {
  const factors = allocate(width * NUMBER);
  for (let k: usize = 0; k < width; k++) decodeFactor(factors + k * NUMBER, b + k * ENCODED);
  for (let i: usize = 0; i < rows; i++) {
    decodeScalar(x, a + i * ENCODED);
    for (let k: usize = 0; k < width; k++, out += ENCODED) {
      mul(y, x, factors + k * NUMBER);
      encodeScalar(out, y);
    }
  }
}

export function negateScalars(out: usize, a: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    decodeScalar(x, a + i * ENCODED);
    sub(x, ZERO, x);
    encodeScalar(out + i * ENCODED, x);
  }
}

export function invertScalars(out: usize, a: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    decodeScalar(x, a + i * ENCODED);
    invertModulo(x, x, MODULUS, NEGATED_INVERSE);
    encodeScalar(out + i * ENCODED, x);
  }
}

export function sumRuns(out: usize, a: usize, lengths: usize, runs: usize): void {
  for (let run: usize = 0; run < runs; run++) {
    copy(y, ZERO);
    for (let left = load<u32>(lengths + 4 * run); left > 0; left--, a += ENCODED) {
      decodeScalar(x, a);
      combine(y, 1, y, 1, x);
    }
    encodeScalar(out + run * ENCODED, y);
  }
}

export function dotColumns(out: usize, matrix: usize, weights: usize, rows: usize, width: usize): void {
  const sums = allocate(width * NUMBER);
  memory.fill(sums, 0, width * NUMBER);
  for (let i: usize = 0; i < rows; i++) {
    decodeFactor(y, weights + i * ENCODED);
    for (let sum = sums; sum < sums + width * NUMBER; sum += NUMBER, matrix += ENCODED) {
      decodeScalar(x, matrix);
      mul(x, x, y);
      combine(sum, 1, sum, 1, x);
    }
  }
  for (let k: usize = 0; k < width; k++) encodeScalar(out + k * ENCODED, sums + k * NUMBER);
}

export function runningProducts(out: usize, a: usize, count: usize): void {
  // The product so far, times R.
  copy(y, ONE);
  for (let i: usize = 0; i < count; i++) {
    decodeScalar(x, a + i * ENCODED);
    mul(x, x, y);
    encodeScalar(out + i * ENCODED, x);
    mul(y, x, R);
  }
}
