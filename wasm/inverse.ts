// Constant-time inversion by Bernstein and Yang's divsteps ("Fast constant-time gcd computation and modular
// inversion", 2019). With δ starting at 1/2, 590 steps suffice for 256 bits (Wuille's "safegcd-bounds").

import { BITS, copy, LIMB_MASK, LIMBS, negateIf, NUMBER, ZERO } from './limbs';

/** 21 · 29 = 609 steps. */
const ROUNDS = 21;

const f = memory.data(<i32>NUMBER);
const g = memory.data(<i32>NUMBER);
const d = memory.data(<i32>NUMBER);
const e = memory.data(<i32>NUMBER);

/** (x, y) ← (u·x + v·y, r·x + s·y) / 2^29 modulo m. With 0 for `negatedInverse`, the division must be exact. */
function transform(x: usize, y: usize, u: i64, v: i64, r: i64, s: i64, m: usize, negatedInverse: i64): void {
  let sumX = u * i64.load32_s(x) + v * i64.load32_s(y);
  let sumY = r * i64.load32_s(x) + s * i64.load32_s(y);
  const j = (sumX * negatedInverse) & LIMB_MASK;
  const k = (sumY * negatedInverse) & LIMB_MASK;
  sumX += j * i64.load32_s(m);
  sumY += k * i64.load32_s(m);
  for (let at: usize = 0; at < 4 * (LIMBS - 1); at += 4) {
    const xi = i64.load32_s(x + at, 4);
    const yi = i64.load32_s(y + at, 4);
    const mi = i64.load32_s(m + at, 4);
    sumX = u * xi + v * yi + j * mi + (sumX >> BITS);
    sumY = r * xi + s * yi + k * mi + (sumY >> BITS);
    i64.store32(x + at, sumX & LIMB_MASK);
    i64.store32(y + at, sumY & LIMB_MASK);
  }
  i64.store32(x, sumX >> BITS, 4 * (LIMBS - 1));
  i64.store32(y, sumY >> BITS, 4 * (LIMBS - 1));
}

/**
 * 1/a modulo the prime m, for a canonical a; zero gives zero. Throughout, d·a ≡ f and e·a ≡ g, until f = ±1.
 * A round adds at most m to |d| and |e|, so the result has limbs within ±2^29 and a value within ±22m.
 */
export function invertModulo(out: usize, a: usize, m: usize, negatedInverse: i64): void {
  copy(f, m);
  copy(g, a);
  copy(d, ZERO);
  copy(e, ZERO);
  store<i32>(e, 1);
  // −δ − 1/2, which is negative exactly when δ is positive.
  let zeta: i64 = -1;

  for (let round = 0; round < ROUNDS; round++) {
    // The next 29 steps depend only on the low limbs. Each row of their matrix is held as left + right·2^32, and
    // has |left| + |right| ≤ 2^29.
    let lowF = i64.load32_s(f);
    let lowG = i64.load32_s(g);
    let rowF: i64 = 1;
    let rowG: i64 = 1 << 32;
    for (let step = 0; step < BITS; step++) {
      const positive = zeta >> 63;
      const odd = -(lowG & 1);
      const swap = positive & odd;
      const nextG = lowG + (((lowF ^ positive) - positive) & odd);
      const nextRow = rowG + (((rowF ^ positive) - positive) & odd);
      lowF ^= (lowF ^ lowG) & swap;
      rowF = (rowF ^ ((rowF ^ rowG) & swap)) << 1;
      lowG = nextG >> 1;
      rowG = nextRow;
      zeta = (zeta ^ swap) - 1;
    }
    const u = <i64>(<i32>rowF);
    const v = (rowF - u) >> 32;
    const r = <i64>(<i32>rowG);
    const s = (rowG - r) >> 32;
    transform(f, g, u, v, r, s, m, 0);
    transform(d, e, u, v, r, s, m, negatedInverse);
  }

  negateIf(d, load<i32>(f, 4 * (LIMBS - 1)) >> 31);
  copy(out, d);
}
