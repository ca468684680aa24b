// k·B for many secret k and one public B. Each byte of the recoded k is an odd digit d in ±[1, 255], so k·B is a sum
// of 32 table entries d·256^w·B, with no doubling. They are added as a tree, whose five levels need five inversions.

import { addAll, fillOddMultiples, Pairs } from './affine';
import { allocate, reserve } from './arena';
import { double, fromAffine, JACOBIAN, toAffine } from './jacobian';
import { ENCODED, negateIf } from './limbs';
import { arrange, ENTRIES, LANES, LOOKUP_TABLE, lookUp } from './lookup';
import { decodePoints, encodePoints, identityMask, POINT, Y } from './point';
import { recodeOdd } from './scalar';

const WINDOWS: usize = 32;
/** A base's table is one lookup table for each window, then the base. */
const BASE: usize = WINDOWS * LOOKUP_TABLE;

const power = memory.data(<i32>JACOBIAN);
const indices = memory.data(<i32>LANES);
const recoded = memory.data(<i32>ENCODED);

export function reserveTable(): usize {
  return reserve(BASE + POINT);
}

export function fillTable(table: usize, base: usize): void {
  decodePoints(table + BASE, base, 1);
  if (identityMask(table + BASE)) return;

  const multiples = allocate(ENTRIES * WINDOWS * POINT);
  fromAffine(power, table + BASE);
  for (let w: usize = 0; w < WINDOWS; w++) {
    toAffine(multiples + w * POINT, power);
    for (let bit = 0; bit < 8; bit++) double(power);
  }
  fillOddMultiples(multiples, WINDOWS, ENTRIES);
  for (let w: usize = 0; w < WINDOWS; w++) arrange(table + w * LOOKUP_TABLE, multiples + w * POINT, WINDOWS * POINT);
}

/** One window's term for each scalar. A byte v stands for 2v − 255. Writes up to 15 points too many. */
function fetchTerms(terms: usize, table: usize, bytes: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += LANES) {
    const v = v128.load(bytes + i);
    // v − 128 if the digit is positive, and 127 − v if not.
    v128.store(indices, v128.xor(v128.xor(v, i8x16.splat(127)), i8x16.shr_s(v, 7)));
    lookUp(terms + i * POINT, table, indices);
  }
  for (let i: usize = 0; i < count; i++) negateIf(terms + i * POINT + Y, ~(load<i8>(bytes + i) >> 7));
}

/**
 * Leaves the products in the first of the 32 rows of terms.
 *
 * Two partial sums are equal or opposite only if some Σ ±d·256^w over their windows is 0 modulo q. Its lowest digit is
 * odd, so it is not 0, and it is below 2^256 < 2q in size; so it is ±q. That is odd and above 2^248, so it takes both
 * window 0 and window 31, which meet only at the root. For the same reason no earlier sum is the identity.
 */
function sumTerms(terms: usize, count: usize): void {
  for (let rows = WINDOWS / 2; rows > 0; rows /= 2) {
    addAll(terms, terms + rows * count * POINT, rows * count, rows > 1 ? Pairs.Ordinary : Pairs.Secret);
  }
}

/** scalars[i]·B + addends[i]. With 0 for `addends`, there are none. Constant-time in both. */
export function mulBase(out: usize, table: usize, scalars: usize, addends: usize, count: usize): void {
  const row = count * POINT;
  const bytes = allocate(WINDOWS * count + LANES);
  const terms = allocate(WINDOWS * row + LANES * POINT);
  for (let i: usize = 0; i < count; i++) {
    recodeOdd(recoded, scalars + i * ENCODED);
    for (let w: usize = 0; w < WINDOWS; w++) store<u8>(bytes + w * count + i, load<u8>(recoded + ENCODED - 1 - w));
  }

  if (identityMask(table + BASE)) {
    memory.fill(terms, 0, row);
  } else {
    for (let w: usize = 0; w < WINDOWS; w++) {
      fetchTerms(terms + w * row, table + w * LOOKUP_TABLE, bytes + w * count, count);
    }
    sumTerms(terms, count);
  }

  if (addends) {
    decodePoints(terms + row, addends, count);
    addAll(terms, terms + row, count, Pairs.Secret);
  }
  encodePoints(out, terms, count);
}
