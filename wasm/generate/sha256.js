/** SHA-256's compression function (FIPS 180-4, 6.2.2), unrolled so that the variables change names, not places. */
import { file, routine, times } from './source.js';

const isPrime = (n) => n > 1 && times(n, (d) => d).every((d) => d < 2 || n % d !== 0);
const primes = times(312, (n) => n).filter(isPrime);

/** The first 32 bits of the fractional part of a root. */
function rootBits(prime, degree) {
  let root = 0n;
  for (let bit = 1n << 36n; bit > 0n; bit >>= 1n) {
    if ((root | bit) ** degree <= BigInt(prime) << (32n * degree)) root |= bit;
  }
  return BigInt.asUintN(32, root);
}

const w = (t) => `w${t % 16}`;
const sigma = (x, i, j, shift) => `(rotr(${x} ^ rotr(${x}, ${j - i}), ${i}) ^ (${x} >>> ${shift}))`;
const bigSigma = (x, i, j, k) => `(rotr(${x}, ${i}) ^ rotr(${x}, ${j}) ^ rotr(${x}, ${k}))`;

function round(t) {
  const [a, b, c, d, e, f, g, h] = times(8, (i) => `v${(64 + i - t) % 8}`);
  return [
    t < 16
      ? `let ${w(t)} = bswap(load<u32>(block, ${4 * t}));`
      : `${w(t)} += ${sigma(w(t - 15), 7, 18, 3)} + ${w(t - 7)} + ${sigma(w(t - 2), 17, 19, 10)};`,
    `${h} += ${w(t)} + <u32>${rootBits(primes[t], 3n)} + (${g} ^ (${e} & (${f} ^ ${g}))) + ${bigSigma(e, 6, 11, 25)};`,
    `${d} += ${h};`,
    `${h} += (${b} ^ ((${a} ^ ${b}) & (${b} ^ ${c}))) + ${bigSigma(a, 2, 13, 22)};`,
  ];
}

export const sha256Source = () =>
  file(
    `export const INITIAL_STATE = memory.data<u32>([${times(8, (i) => rootBits(primes[i], 2n)).join(', ')}]);`,
    routine(
      'compress',
      ['state', 'block'],
      'void',
      times(8, (i) => `let v${i} = load<u32>(state, ${4 * i});`),
      times(64, round),
      times(8, (i) => `store<u32>(state, load<u32>(state, ${4 * i}) + v${i}, ${4 * i});`),
    ),
  );
