// Many independent additions or doublings at once, in place. Their slopes share one inversion (Montgomery's trick),
// so an addition costs 5 products and a square, against 8 and 3 in Jacobian coordinates.

import { allocate, free } from './arena';
import { THREE_HALVES, TWO } from './build/field';
import { combine, invert, mul, mulSub, ONE, square, squareSub, zeroMask } from './field';
import { add, copy, copyIf, LIMB_MASK, NUMBER, sub } from './limbs';
import { copyPoint, copyPointIf, IDENTITY, identityMask, POINT, Y } from './point';

// A slope's record: its numerator, later its value; its denominator; and two words for `addAll`.
const RUN: usize = NUMBER;
const IS_SPECIAL: usize = 2 * NUMBER;
const CANCELS: usize = IS_SPECIAL + 4;
const SLOPE: usize = CANCELS + 4;

const product = memory.data(<i32>NUMBER);
const t = memory.data(<i32>NUMBER);
const newX = memory.data(<i32>NUMBER);
const sum = memory.data(<i32>POINT);

/** Replaces each numerator by factor · numerator / denominator. Both are loose, and no denominator may be zero. */
function divideAll(slopes: usize, count: usize, factor: usize): void {
  const end = slopes + count * SLOPE;
  copy(product, ONE);
  for (let slope = slopes; slope < end; slope += SLOPE) {
    mul(slope, slope, product);
    mul(product, product, slope + RUN);
  }
  invert(product, product);
  mul(product, product, factor);
  for (let slope = end; slope > slopes; ) {
    slope -= SLOPE;
    mul(slope, slope, product);
    mul(product, product, slope + RUN);
  }
}

@inline
function prepareChord(slope: usize, p: usize, q: usize): void {
  sub(slope, q + Y, p + Y);
  sub(slope + RUN, q, p);
}

/** p ← p + q, given the slope λ of the line through them: x = λ² − p.x − q.x, y = λ·(p.x − x) − p.y. */
@inline
function followLine(p: usize, q: usize, slope: usize): void {
  squareSub(newX, slope, p, q);
  sub(t, p, newX);
  mulSub(p + Y, slope, t, p + Y);
  copy(p, newX);
}

/** Doubles each point. None may be the identity. Constant-time. */
export function doubleAll(points: usize, count: usize): void {
  const slopes = allocate(count * SLOPE);
  const end = points + count * POINT;
  // λ = (3/2)·(x² − 1)/y, and the 3/2 rides on the shared inverse.
  for (let p = points, slope = slopes; p < end; p += POINT, slope += SLOPE) {
    square(slope, p);
    sub(slope, slope, ONE);
    copy(slope + RUN, p + Y);
  }
  divideAll(slopes, count, THREE_HALVES);
  for (let p = points, slope = slopes; p < end; p += POINT, slope += SLOPE) followLine(p, p, slope);
  free(slopes);
}

/** Turns a chord's slope into the tangent's where the x agree, and keeps zero out of the shared product. */
function prepareSpecial(slope: usize, p: usize, q: usize): void {
  const sameX = zeroMask(slope + RUN);
  store<i32>(slope, sameX & ~zeroMask(slope), CANCELS);
  square(t, p);
  combine(t, 3, t, -3, ONE);
  copyIf(slope, t, sameX);
  add(t, p + Y, p + Y);
  copyIf(slope + RUN, t, sameX);
  copyIf(slope + RUN, ONE, identityMask(p) | identityMask(q));
}

function finishSpecial(slope: usize, p: usize, q: usize): void {
  copyPoint(sum, p);
  followLine(sum, q, slope);
  copyPointIf(sum, IDENTITY, load<i32>(slope, CANCELS));
  copyPointIf(sum, q, identityMask(p));
  copyPointIf(p, sum, ~identityMask(q));
}

/** Never misses an identity or equal x: those differ by j·p with |j| ≤ 2, and j·p ≡ −j modulo 2^29. */
@inline
function looksSpecial(p: usize, q: usize): bool {
  return ((load<i32>(p) - load<i32>(q) + 2) & LIMB_MASK) <= 4 || !load<i32>(p, Y) || !load<i32>(q, Y);
}

/** How `addAll` treats the special pairs: those with an identity, and equal or opposite points. */
export const enum Pairs {
  /** The caller has shown that there are none. Constant-time. */
  Ordinary,
  /** Every pair takes the path that handles them. Constant-time. */
  Secret,
  /** Only pairs that look special take that path. */
  Public,
}

/** points[i] ← points[i] + addends[i]. The two vectors must not overlap. */
export function addAll(points: usize, addends: usize, count: usize, pairs: Pairs): void {
  const slopes = allocate(count * SLOPE);
  const end = points + count * POINT;
  for (let p = points, q = addends, slope = slopes; p < end; p += POINT, q += POINT, slope += SLOPE) {
    prepareChord(slope, p, q);
    const special = pairs == Pairs.Secret || (pairs == Pairs.Public && looksSpecial(p, q));
    store<bool>(slope, special, IS_SPECIAL);
    if (special) prepareSpecial(slope, p, q);
  }
  divideAll(slopes, count, ONE);
  for (let p = points, q = addends, slope = slopes; p < end; p += POINT, q += POINT, slope += SLOPE) {
    if (load<bool>(slope, IS_SPECIAL)) finishSpecial(slope, p, q);
    else followLine(p, q, slope);
  }
  free(slopes);
}

/**
 * p ← (p + q) + p for each pair, where both additions are ordinary. Constant-time. It is cheaper than doubling and
 * adding, because the second slope needs only the x of p + q: λ₂ = 2·p.y/(p.x − x) − λ₁.
 */
export function doubleAndAddAll(points: usize, addends: usize, count: usize): void {
  const firsts = allocate(count * SLOPE);
  const seconds = allocate(count * SLOPE);
  for (let i: usize = 0; i < count; i++) prepareChord(firsts + i * SLOPE, points + i * POINT, addends + i * POINT);
  divideAll(firsts, count, ONE);
  for (let i: usize = 0; i < count; i++) {
    const p = points + i * POINT;
    const x = firsts + i * SLOPE + RUN;
    squareSub(x, firsts + i * SLOPE, p, addends + i * POINT);
    copy(seconds + i * SLOPE, p + Y);
    sub(seconds + i * SLOPE + RUN, p, x);
  }
  divideAll(seconds, count, TWO);
  for (let i: usize = 0; i < count; i++) {
    const slope = seconds + i * SLOPE;
    sub(slope, slope, firsts + i * SLOPE);
    followLine(points + i * POINT, firsts + i * SLOPE + RUN, slope);
  }
  free(firsts);
}

/** Takes a table whose first row has `count` points, none the identity, and fills row j with 2j + 1 times them. */
export function fillOddMultiples(table: usize, count: usize, rows: usize): void {
  const size = count * POINT;
  const doubles = allocate(size);
  memory.copy(doubles, table, size);
  doubleAll(doubles, count);
  for (let row = table + size; row < table + rows * size; row += size) {
    memory.copy(row, row - size, size);
    addAll(row, doubles, count, Pairs.Ordinary);
  }
  free(doubles);
}
