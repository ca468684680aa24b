import type { Bytes } from '../base/bytes';

/** Points of P-256 end to end. Each is x then y, big-endian and below p; the identity is all zeros. */
export type Points = Bytes;
/** Integers modulo the group order q, end to end. Each is big-endian and below q. */
export type Scalars = Bytes;

export const POINT = 64;
export const SCALAR = 32;

/** Thrown by any operation that reads a point off the curve or a scalar out of range. It never quotes the value. */
export class EncodingError extends Error {
  override name = 'EncodingError';

  constructor(
    readonly kind: 'point' | 'scalar',
    readonly index: number,
  ) {
    super(kind === 'point' ? `point ${index} is not on the curve` : `scalar ${index} is out of range`);
  }
}

/** Arithmetic modulo q on vectors. In the kernel, none of it branches on a value or uses one as an address. */
export interface ScalarField {
  /** The index of the first scalar that is not below q, or -1. */
  firstInvalid(scalars: Bytes): number;
  /** Reads big-endian integers of `width` bytes each (1 to 64), modulo q. */
  reduce(integers: Bytes, width: number): Scalars;
  /** In these three `b` repeats to the length of `a`, which must be a multiple of its own. */
  add(a: Scalars, b: Scalars): Scalars;
  sub(a: Scalars, b: Scalars): Scalars;
  mul(a: Scalars, b: Scalars): Scalars;
  /** a[i]·b[j] at index i·|b| + j. */
  outer(a: Scalars, b: Scalars): Scalars;
  negate(a: Scalars): Scalars;
  /** Zero maps to zero. */
  invert(a: Scalars): Scalars;
  /** One scalar; zero for an empty vector. */
  sum(a: Scalars): Scalars;
  /** The sum of each consecutive run. The lengths add up to |a|. */
  sumRuns(a: Scalars, lengths: Uint32Array): Scalars;
  /** For a matrix stored row by row, with one weight for each row: Σ weights[i]·matrix[i][k] for each column k. */
  dotColumns(matrix: Scalars, weights: Scalars, width: number): Scalars;
  /** a[0], a[0]·a[1], a[0]·a[1]·a[2], … */
  runningProducts(a: Scalars): Scalars;
}

/**
 * P-256 on vectors, written additively. Every operation checks every point and scalar that it reads, accepts the
 * identity and empty vectors, leaves its arguments alone and returns fresh bytes. Lengths that do not fit throw
 * RangeError. A name that ends in `Unsafe` takes time that depends on its scalars: never give it a secret.
 */
export interface Group {
  readonly backend: 'wasm' | 'noble';
  readonly scalars: ScalarField;

  /** The index of the first point that is neither on the curve nor the identity, or -1. */
  firstInvalid(points: Bytes): number;
  add(a: Points, b: Points): Points;
  sub(a: Points, b: Points): Points;
  /** The sum of each column of a matrix stored row by row. With no rows, `width` identities. For public points. */
  sumColumns(matrix: Points, width: number): Points;

  /** scalars[i]·base, plus addends[i] if given. The tables of the last few bases are kept. Safe for secrets. */
  mulBase(base: Points, scalars: Scalars, addends?: Points): Points;
  /** scalar·points[i] for one scalar. Safe for a secret scalar. */
  scale(points: Points, scalar: Scalars): Points;
  /** As `scale`, and quick when the scalar or its negative is a small integer. */
  scaleUnsafe(points: Points, scalar: Scalars): Points;
  /** Σ scalars[i]·points[i], as one point. Short scalars cost less. */
  msmUnsafe(points: Points, scalars: Scalars): Points;
  /** Σ scalars[i]·matrix[i][k] for each column k of a matrix stored row by row. */
  msmColumnsUnsafe(matrix: Points, scalars: Scalars, width: number): Points;

  /** RFC 9380's P256_XMD:SHA-256_SSWU_RO_ of `prefix ‖ u32(i)`, for `count` values of i from `first`. For public input. */
  hashToCurve(domain: Bytes, prefix: Bytes, first: number, count: number): Points;
  /** SHA-256 of the parts, end to end. */
  sha256(parts: readonly Uint8Array[]): Bytes;
  /** SHA-256(seed ‖ u32(i)) for `count` values of i from `first`, end to end. The seed has 32 bytes. */
  expand(seed: Bytes, first: number, count: number): Bytes;
}
