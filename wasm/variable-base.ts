// k·P for one k and many P. All the points take the same steps, so enough of them can share each step's inversion.

import { addAll, doubleAll, doubleAndAddAll, fillOddMultiples, Pairs } from './affine';
import { allocate } from './arena';
import { GENERATOR } from './build/field';
import { addOrdinary, double, fromAffine, JACOBIAN, toAffine } from './jacobian';
import { ENCODED, negateIf } from './limbs';
import { copyPointIf, decodePoints, encodePoints, IDENTITY, identityMask, POINT, Y } from './point';
import { magnitude, recodeOdd } from './scalar';

const WINDOW = 4;
const WINDOWS = 256 / WINDOW;
const MULTIPLES = 1 << (WINDOW - 1);
/** The longest scalar, in bits, that `scaleUnsafe` takes bit by bit. */
const SHORT = 160;
/** For fewer points, an inversion at each step costs more than Jacobian coordinates do. */
const FEWEST_AFFINE: usize = 48;

const digits = memory.data(<i32>ENCODED);

// The running products. Neither they nor the terms added to them may be the identity, equal or opposite.
let count: usize = 0;
let products: usize = 0;
/** Their Jacobian form, or 0 if they stay affine. */
let chains: usize = 0;

function start(terms: usize): void {
  products = allocate(count * POINT);
  memory.copy(products, terms, count * POINT);
  chains = count < FEWEST_AFFINE ? allocate(count * JACOBIAN) : 0;
  if (chains) for (let i: usize = 0; i < count; i++) fromAffine(chains + i * JACOBIAN, terms + i * POINT);
}

function doubleProducts(): void {
  if (chains) for (let i: usize = 0; i < count; i++) double(chains + i * JACOBIAN);
  else doubleAll(products, count);
}

function addToProducts(terms: usize): void {
  if (chains) for (let i: usize = 0; i < count; i++) addOrdinary(chains + i * JACOBIAN, terms + i * POINT);
  else addAll(products, terms, count, Pairs.Ordinary);
}

function doubleAndAdd(terms: usize): void {
  if (chains) {
    doubleProducts();
    addToProducts(terms);
  } else {
    doubleAndAddAll(products, terms, count);
  }
}

function settle(): void {
  if (chains) for (let i: usize = 0; i < count; i++) toAffine(products + i * POINT, chains + i * JACOBIAN);
}

/** Reads the points, with the generator standing in for each identity. Returns masks that say where it does. */
function decodeBases(bases: usize, points: usize): usize {
  const masks = allocate(4 * count);
  decodePoints(bases, points, count);
  for (let i: usize = 0; i < count; i++) {
    const mask = identityMask(bases + i * POINT);
    store<i32>(masks + 4 * i, mask);
    copyPointIf(bases + i * POINT, GENERATOR, mask);
  }
  return masks;
}

function encodeProducts(out: usize, masks: usize): void {
  for (let i: usize = 0; i < count; i++) copyPointIf(products + i * POINT, IDENTITY, load<i32>(masks + 4 * i));
  encodePoints(out, products, count);
}

function negateAllIf(points: usize, mask: i32): void {
  for (let i: usize = 0; i < count; i++) negateIf(points + i * POINT + Y, mask);
}

/** The `width` bits of `digits` that have `index` such groups above them. */
function digitAt(index: i32, width: i32): i32 {
  const end = (index + 1) * width;
  return (<i32>load<u8>(digits + <usize>((end - 1) >> 3)) >> (-end & 7)) & ((1 << width) - 1);
}

@inline
function masked(table: usize, size: usize, indices: v128, j: i32): v128 {
  return v128.and(v128.load(table + <usize>j * size), i32x4.eq(indices, i32x4.splat(j)));
}

/** (2v − 15)·P for each P, where v is the window's value. Reads every row of the table. */
function selectTerms(terms: usize, table: usize, window: i32): void {
  const v = digitAt(window, WINDOW);
  const negative = (v >> (WINDOW - 1)) - 1;
  const indices = i32x4.splat((v ^ negative) & (MULTIPLES - 1));
  const size = count * POINT;
  for (let at: usize = 0; at < size; at += 16) {
    const a = v128.or(masked(table + at, size, indices, 0), masked(table + at, size, indices, 1));
    const b = v128.or(masked(table + at, size, indices, 2), masked(table + at, size, indices, 3));
    const c = v128.or(masked(table + at, size, indices, 4), masked(table + at, size, indices, 5));
    const d = v128.or(masked(table + at, size, indices, 6), masked(table + at, size, indices, 7));
    v128.store(terms + at, v128.or(v128.or(a, b), v128.or(c, d)));
  }
  negateAllIf(terms, negative);
}

/**
 * Constant-time, by odd digits d in ±[1, 15] from the top. A step takes s·P to (16s + d)·P. Before the last, 16s ± d
 * and 8s ± d are odd and below 2^253 in size, so they are not 0 modulo q: only the last addition can be special.
 */
export function scale(out: usize, points: usize, pointCount: usize, scalar: usize): void {
  count = pointCount;
  recodeOdd(digits, scalar);
  const terms = allocate(count * POINT);
  const table = allocate(count * POINT * MULTIPLES);
  const masks = decodeBases(table, points);
  fillOddMultiples(table, count, MULTIPLES);

  selectTerms(terms, table, 0);
  start(terms);
  for (let window = 1; window < WINDOWS; window++) {
    for (let bit = 1; bit < WINDOW; bit++) doubleProducts();
    selectTerms(terms, table, window);
    if (window < WINDOWS - 1) doubleAndAdd(terms);
    else doubleProducts();
  }
  settle();
  addAll(products, terms, count, Pairs.Secret);
  encodeProducts(out, masks);
}

/** Doubles and adds bit by bit if ±k is short. Then each addition is of P to 2s·P with 0 < 2s < 2^160: ordinary. */
export function scaleUnsafe(out: usize, points: usize, pointCount: usize, scalar: usize): void {
  count = pointCount;
  const negative = magnitude(digits, scalar);
  let bit = 0;
  while (bit < 256 && !digitAt(bit, 1)) bit++;
  if (bit == 256 || 256 - bit > SHORT) {
    scale(out, points, count, scalar);
    return;
  }

  const bases = allocate(count * POINT);
  const masks = decodeBases(bases, points);
  negateAllIf(bases, negative);
  start(bases);
  while (++bit < 256) {
    doubleProducts();
    if (digitAt(bit, 1)) addToProducts(bases);
  }
  settle();
  encodeProducts(out, masks);
}
