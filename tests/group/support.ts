import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { concat, fromHex, toHex, type Bytes } from '../../src/lib/base/bytes';
import { G, IDENTITY } from '../../src/lib/group/constants';
import { nobleGroup } from '../support/groups';

export const p = 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n;
export const q = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;

export const mod = (x: bigint, m: bigint) => ((x % m) + m) % m;
export const times = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i));
export const integers = (...values: bigint[]) => fromHex(values.map((x) => x.toString(16).padStart(64, '0')).join(''));
export const scalars = (values: bigint[]) => concat(values.map((k) => integers(mod(k, q))));
export const repeat = (item: Bytes, count: number) => concat(times(count, () => item));
export const hexItems = (bytes: Bytes, size: number) =>
  times(bytes.length / size, (i) => toHex(bytes.subarray(i * size, (i + 1) * size)));

export const seededBytes = (seed: string, outputLength: number): Bytes =>
  new Uint8Array(createHash('shake256', { outputLength }).update(seed).digest());
export const seededIntegers = (seed: string, count: number, bits = 256) =>
  hexItems(seededBytes(seed, 32 * count), 32).map((hex) => BigInt.asUintN(bits, BigInt(`0x${hex}`)) % q);

/** The same bytes at an odd offset in a larger buffer. */
export const unaligned = (bytes: Bytes) => concat([Uint8Array.of(255), bytes, Uint8Array.of(255)]).subarray(1, -1);

export const check = <T>(numRuns: number, property: fc.IProperty<T>) => fc.assert(property, { seed: 256, numRuns });

/** The signed integer that the kernel's odd digits spell for k. */
const spelled = (k: bigint) => 2n * mod(((k + 2n ** 256n - 1n) * (q + 1n)) / 2n, q) - (2n ** 256n - 1n);
const digit = (k: bigint, window: number, bits: number) =>
  2n * BigInt.asUintN(bits, ((spelled(k) + 2n ** 256n - 1n) / 2n) >> BigInt(window * bits)) - (2n ** BigInt(bits) - 1n);
const evenWindows = (k: bigint) => times(16, (i) => digit(k, 2 * i, 8) << BigInt(16 * i)).reduce((a, b) => a + b);

/** Scalars whose last addition in `scale` is of a point to itself. */
export const doublingInScale = times(61, (i) => mod(BigInt(i - 30), q)).filter(
  (k) => mod(k - 2n * digit(k, 0, 4), q) === 0n,
);
/** Likewise in `mulBase`, where the sums of the even and the odd windows meet: these differ by ±q. */
export const doublingInMulBase = [0n, 1n]
  .map((sign) => mod(2n * evenWindows(0n) * (sign ? -1n : 1n), q))
  .filter((k) => mod(k - 2n * evenWindows(k), q) === 0n);

export const edgeScalars = [
  ...[0n, 1n, 2n, 3n, 15n, 16n, 255n, 256n, (q - 1n) / 2n].flatMap((k) => [k, mod(-k, q)]),
  ...[29n, 128n, 160n, 232n, 255n].flatMap((bits) => [2n ** bits - 1n, 2n ** bits]),
  2n ** 256n - 1n - q,
  ...doublingInScale,
  ...doublingInMulBase,
];

export const anyScalar = fc.oneof(
  fc.constantFrom(...edgeScalars),
  fc.nat().map((seed) => seededIntegers(`${seed}`, 1)[0]),
  fc.tuple(fc.nat(), fc.nat(256)).map(([seed, bits]) => seededIntegers(`${seed}`, 1, bits)[0]),
);

/** x = 0 is on the curve, and must not be taken for the identity. */
export const ZERO_X = integers(0n, 0x66485c780e2f83d72433bd5d84a06bb6541c2af31dae871728bf856a174f93f4n);

/** Few enough that equal and opposite points meet often. */
export const edgePoints = [G, ZERO_X, nobleGroup.add(G, G), nobleGroup.mulBase(G, scalars(seededIntegers('P', 1)))]
  .flatMap((point) => [point, nobleGroup.sub(IDENTITY, point)])
  .concat([IDENTITY]);

const vectorOf = <T>(item: fc.Arbitrary<T>, length: number) => fc.array(item, { minLength: length, maxLength: length });
export const anyScalars = (length: number) => vectorOf(anyScalar, length).map(scalars).map(unaligned);
export const anyPoints = (length: number) =>
  vectorOf(fc.constantFrom(...edgePoints), length)
    .map(concat)
    .map(unaligned);
