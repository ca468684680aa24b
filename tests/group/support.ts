import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { vi } from 'vitest';
import { concat, fromHex, toHex, type Bytes } from '../../src/lib/base/bytes';
import { G, IDENTITY } from '../../src/lib/group/constants';
import { createWasmGroup } from '../../src/lib/group/wasm';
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

/** A group, and the exports of the instance that it keeps to itself. */
export async function openGroup(code: BufferSource) {
  const instantiate = vi.spyOn(WebAssembly, 'instantiate');
  const group = await createWasmGroup(code);
  const { exports } = await instantiate.mock.results[0].value;
  instantiate.mockRestore();
  return { group, exports };
}

/** The kernel's odd digits for k, lowest first, each times its power of two. */
function oddTerms(k: bigint, bits: number) {
  const recoded = mod((k + 2n ** 256n - 1n) * ((q + 1n) / 2n), q);
  return times(256 / bits, (window) => {
    const shift = BigInt(window * bits);
    return (2n * BigInt.asUintN(bits, recoded >> shift) + 1n - 2n ** BigInt(bits)) << shift;
  });
}

const evenWindows = (k: bigint) => oddTerms(k, 8).reduce((sum, term, window) => (window % 2 ? sum : sum + term), 0n);

/** Scalars whose last addition in `scale` is of a point to itself. With zero, it is of opposite points. */
export const doublingInScale = times(61, (i) => mod(BigInt(i - 30), q)).filter(
  (k) => k === mod(2n * oddTerms(k, 4)[0], q),
);

/** Likewise in `mulBase`, where the sums of the even and the odd windows meet. Their difference spells zero. */
export const doublingInMulBase = [2n, -2n]
  .map((factor) => mod(factor * evenWindows(0n), q))
  .filter((k) => k === mod(2n * evenWindows(k), q));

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
