/**
 * Unrolled arithmetic modulo m, for m just below 2^256. Nothing here branches, and `out` may be any of the inputs.
 *
 * A number is Σ limb[i]·2^(29i) over nine signed 32-bit limbs. R = 2^261 > 32m. Three sets of bounds recur:
 *
 *   canonical   limbs 0 to 7 in [0, 2^29), value in [0, m)
 *   reduced     limbs 0 to 7 in [0, 2^29), value in (−m, 2m)
 *   loose       every limb in [−2^30, 2^30], value in [−4m, 4m]: ± a reduced number, ± another
 */
import { BITS, limb, LIMBS, loadLimbs, MASK, routine, storeLimb, times, TOP } from './source.js';

/** 2^256 is bit 24 of the top limb. */
const TOP_BITS = 256 - BITS * TOP;

/** Limbs in [−2^28, 2^28). For p they are −1, 0, 0, 2^9, 0, 0, 2^18, −2^21, 2^24, so its multiples cost only shifts. */
function signedLimbs(m) {
  return times(LIMBS, () => {
    const low = BigInt.asIntN(BITS, m);
    m = (m - low) >> BigInt(BITS);
    return low;
  });
}

/** −1/m modulo 2^29. Each of Newton's steps doubles the bits that are right. */
export function negatedInverse(m) {
  let inverse = 1n;
  for (let bits = 1; bits < BITS; bits *= 2) inverse *= 2n - m * inverse;
  return BigInt.asUintN(BITS, -inverse);
}

const term = (name, factor) => (!factor ? '' : factor > 0n ? ` + ${name} * ${factor}` : ` - ${name} * ${-factor}`);

/** The multiple of 2^256, and so nearly of m, that is closest to a number with this top limb. */
const nearest = (top) => `((${top} + ${2 ** (TOP_BITS - 1)}) >> ${TOP_BITS})`;

const CARRY = `(t >> ${BITS})`;

/** Sums nine columns, each of which takes in the CARRY, and hands each finished limb to `use`. */
const carry = (column, use = storeLimb) =>
  times(LIMBS, (i) => [`t = ${column(i)};`, use(i, i < TOP ? `t & ${MASK}` : 't')]);

/**
 * Montgomery's product a·b/R, less any subtrahends, column by column. Each u[k]·m clears column k.
 *
 * Takes loose factors with |a[i]·b[j]| ≤ 2^59, so one of them (in a square, the only one) has limbs within ±2^29.
 * A column is then below 9·2^59 + 9·2^57 + 2^35 < 2^63. The result is reduced: it lies in a·b/R + [0, m), and
 * |a·b/R| < m/2. Subtrahends are loose; with them a tenth multiple of m brings the result within ±0.51m.
 */
export function product(m, name, factors, subtrahends = []) {
  const digits = signedLimbs(m);
  const square = factors.length === 1;
  const pair = (i, j) => {
    if (j < 0 || j > TOP || (square && i > j)) return '';
    return !square ? ` + a${i} * b${j}` : i === j ? ` + a${i} * a${i}` : ` + twice${i} * a${j}`;
  };
  const products = (k) => `0${times(LIMBS, (i) => pair(i, k - i)).join('')}`;
  const multiples = (k, count) => `(0${times(count, (i) => term(`u${i}`, digits[k - i])).join('')})`;
  const less = (i) => subtrahends.map((address) => ` - ${limb(address, i)}`).join('');
  const excess = nearest(`((${products(2 * TOP)} + ${multiples(2 * TOP, LIMBS)}) >> ${BITS})${less(TOP)}`);
  const count = subtrahends.length ? LIMBS + 1 : LIMBS;

  // The carry is not the last term: if it is, V8 starts on many columns at once and runs out of registers.
  return routine(
    name,
    ['out', ...factors, ...subtrahends],
    'void',
    factors.map(loadLimbs),
    square ? times(TOP, (i) => `const twice${i} = a${i} << 1;`) : [],
    'let t: i64 = 0;',
    times(LIMBS, (k) => [
      `t = ${products(k)} + ${CARRY} + ${multiples(k, k)};`,
      `const u${k} = (t * ${negatedInverse(m)}) & ${MASK};`,
      // Taking u[k] from t would only clear bits that the carry drops.
      digits[0] === -1n ? [] : `t = t${term(`u${k}`, digits[0])};`,
    ]),
    subtrahends.length ? `const u${LIMBS} = -${excess};` : [],
    carry((i) => `${products(LIMBS + i)}${less(i)} + ${CARRY} + ${multiples(LIMBS + i, count)}`),
  );
}

/** 3a/2, reduced, for a loose a. One multiple of m both makes 3a even and brings its half within ±0.51m. */
export function threeHalves(m) {
  const digits = signedLimbs(m);
  return routine(
    'threeHalves',
    ['out', 'a'],
    'void',
    loadLimbs('a'),
    `const odd = a0 & 1;`,
    `const u = 2 * ${nearest(`((3 * a${TOP} - (odd << ${TOP_BITS})) >> 1)`)} + odd;`,
    times(LIMBS, (i) => `const c${i} = 3 * a${i}${term('u', -digits[i])};`),
    'let t: i64 = 0;',
    carry((i) => `${CARRY} + (c${i} >> 1)` + (i < TOP ? ` + ((c${i + 1} & 1) << ${BITS - 1})` : '')),
  );
}

/** Routines that take the nearest multiple of m from a sum, which leaves it within ±0.51m. Any limbs will do. */
export function linear(m) {
  const digits = signedLimbs(m);
  const centre = (column, use) => [
    `const u = ${nearest(column(TOP))};`,
    'let t: i64 = 0;',
    carry((i) => `${column(i)}${term('u', -digits[i])} + ${CARRY}`, use),
  ];
  const a = (i) => limb('a', i);

  return [
    '/** j·a + k·b, reduced, for |j| and |k| up to 16. */',
    routine(
      'combine',
      ['out', 'j: i64', 'a', 'k: i64', 'b'],
      'void',
      centre((i) => `j * ${a(i)} + k * ${limb('b', i)}`),
    ),
    routine(
      'canonical',
      ['out', 'a'],
      'void',
      centre(a, (i, value) => `const c${i} = ${value};`),
      'const negative = t >>> 63;',
      't = 0;',
      carry((i) => `c${i}${term('negative', digits[i])} + ${CARRY}`),
    ),
    '/** All ones if m divides a, else zero. */',
    routine(
      'zeroMask',
      ['a'],
      'i32',
      'let bits: i64 = 0;',
      centre(a, (_, value) => `bits |= ${value};`),
      'return <i32>(~(bits | -bits) >> 63);',
    ),
    '/** All ones if a < m, else zero. */',
    routine(
      'belowMask',
      ['a'],
      'i32',
      'let t: i64 = 0;',
      carry(
        (i) => `${a(i)} - (${digits[i]}) + ${CARRY}`,
        () => [],
      ),
      'return <i32>(t >> 63);',
    ),
  ];
}
