/** The numbers of P-256 (SP 800-186, 3.2.1.3) and what follows from them, with the routines for each modulus. */
import { linear, negatedInverse, product, threeHalves } from './arithmetic.js';
import { BITS, file, LIMBS, times } from './source.js';

const p = 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n;
const q = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;
const b = 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn;
const generator = [
  0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296n,
  0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5n,
];
const R = 2n ** BigInt(LIMBS * BITS);

const power = (x, e) => (e === 0n ? 1n : (power((x * x) % p, e / 2n) * (e % 2n ? x : 1n)) % p);
const over = (x, y) => x * power(y, p - 2n);

function constant(name, ...values) {
  const limbs = values.flatMap((value) => times(LIMBS + 1, (i) => BigInt.asUintN(BITS, value >> BigInt(BITS * i))));
  return `export const ${name} = memory.data<i32>([${limbs.join(', ')}]);`;
}

/** Each of `values` is stored times R, so that a Montgomery product with it multiplies by the value itself. */
const modulo = (m, values) => [
  constant('MODULUS', m),
  `export const NEGATED_INVERSE: i64 = ${negatedInverse(m)};`,
  ...Object.entries(values).map(([name, value]) => constant(name, (value * R) % m)),
  product(m, 'mul', ['a', 'b']),
  ...linear(m),
];

export const fieldSource = () =>
  file(
    modulo(p, {
      ONE: 1n,
      TWO: 2n,
      THREE: 3n,
      THREE_HALVES: over(3n, 2n),
      R,
      R_SQUARED: R * R,
      R_INVERSE: over(1n, R),
      R_SHIFTED: R << 256n,
      MINUS_B: p - b,
      B_THIRD: over(b, 3n),
      B_THIRTIETH: over(b, 30n),
      ROOT_1000: power(1000n, (p + 1n) / 4n),
    }),
    constant('GENERATOR', ...generator.map((coordinate) => (coordinate * R) % p)),
    product(p, 'square', ['a']),
    product(p, 'mulSub', ['a', 'b'], ['c']),
    product(p, 'squareSub', ['a'], ['b', 'c']),
    threeHalves(p),
  );

export const scalarSource = () =>
  file(modulo(q, { ONE: 1n, HALF: (q + 1n) / 2n, R, SHIFT: 2n ** 256n }), constant('ALL_ONES', 2n ** 256n - 1n));
