// "Group and encryption" and "Equal logarithms". Every equation is checked by itself, with no batching.
import { p256 } from '@noble/curves/nist.js';
import { Fault, must } from './fault';
import { bigEndian, type Field, H, integer, join, sha256, struct, type Take } from './notation';

export type Point = typeof p256.Point.BASE;
export const { BASE: G, ZERO: O, Fn: Zq } = p256.Point;

export function point(take: Take): Point {
  const [x, y] = [integer(take(32)), integer(take(32))];
  if (x === 0n && y === 0n) return O;
  try {
    return p256.Point.fromBytes(join(Buffer.of(4), bigEndian(x, 32), bigEndian(y, 32)));
  } catch {
    throw new Fault('a point is not on the curve');
  }
}

export function scalar(take: Take) {
  const value = integer(take(32));
  must(value < Zq.ORDER, 'a scalar is out of range');
  return value;
}

export const encode = (...points: Point[]) =>
  join(...points.map((P) => (P.is0() ? Buffer.alloc(64) : P.toBytes(false).subarray(1))));
export const print = (P: Point) => encode(P).toString('hex', 0, 16);

/** Scalar `i` of a seed, from two of its blocks. */
export const expand = (seed: Buffer, i: number) =>
  Zq.create(integer(join(sha256(seed, 2 * i), sha256(seed, 2 * i + 1))));
export const Hq = (name: string, ...fields: Field[]) => expand(H(name, ...fields), 0);

// The tests' records have most of their ballots in common, so products are remembered.
const products = new Map<string, Point>();
export function mul(factor: bigint | number, P: Point): Point {
  const s = Zq.create(BigInt(factor));
  const key = `${s} ${P.X} ${P.Y} ${P.Z}`;
  const product = products.get(key) ?? P.multiplyUnsafe(s);
  products.set(key, product);
  return product;
}

export const total = (points: Point[]) => points.reduce((P, Q) => P.add(Q), O);
export const combine = (factors: bigint[], points: Point[]) => total(points.map((P, i) => mul(factors[i], P)));

export const ciphertext = struct({ alpha: point, beta: point });
export type Ciphertext = ReturnType<typeof ciphertext>;
export const encodeRows = (rows: Ciphertext[][]) => join(...rows.flat().map((e) => encode(e.alpha, e.beta)));
export const addUp = (items: Ciphertext[]): Ciphertext => ({
  alpha: total(items.map((e) => e.alpha)),
  beta: total(items.map((e) => e.beta)),
});

export const equalLogsProof = struct({ a: point, b: point, v: scalar });
export function equalLogs(context: Buffer, P: Point, A: Point, B: Point, proof: ReturnType<typeof equalLogsProof>) {
  const { a, b, v } = proof;
  const c = Hq('equal-logs', context, encode(P), encode(A), encode(B), encode(a, b));
  return a.equals(combine([v, c], [G, P])) && b.equals(combine([v, c], [A, B]));
}

/** The `m` of `m·K`, by counting up to it. */
export function logarithm(target: Point, K: Point, most: number) {
  for (let m = 0, P = O; m <= most; m++, P = P.add(K)) if (P.equals(target)) return m;
  throw new Fault('a decryption is out of range');
}
