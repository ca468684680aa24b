/** The reference back end: each operation written the obvious way. It uses bigint, so it is not constant-time. */
import { pippenger } from '@noble/curves/abstract/curve.js';
import { p256, p256_hasher } from '@noble/curves/nist.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, toHex, u32, type Bytes } from '../base/bytes';
import { EncodingError, POINT, SCALAR, type Group, type Points, type ScalarField, type Scalars } from './group';
import {
  countOf,
  requireCounters,
  requireDomain,
  requireLength,
  requireMatrix,
  requireWithin,
  rowsOf,
} from './lengths';

const { Point } = p256;
const { Fn, Fp } = Point;
type Point = typeof Point.BASE;

const KEPT_BASES = 4;

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const split = (bytes: Bytes, size: number): Bytes[] =>
  times(countOf(bytes.length, size), (i) => bytes.subarray(i * size, (i + 1) * size));
const columns = <T>(cells: T[], width: number): T[][] =>
  times(width, (k) => times(cells.length / width, (i) => cells[i * width + k]));

function parseScalar(bytes: Bytes): bigint | undefined {
  const value = bytesToNumberBE(bytes);
  return value < Fn.ORDER ? value : undefined;
}

function parsePoint(bytes: Bytes): Point | undefined {
  const [x, y] = split(bytes, POINT / 2).map(bytesToNumberBE);
  if (x === 0n && y === 0n) return Point.ZERO;
  const { a, b } = Point.CURVE();
  const onCurve = x < Fp.ORDER && y < Fp.ORDER && Fp.create(y * y - x * x * x - a * x - b) === 0n;
  return onCurve ? Point.fromAffine({ x, y }) : undefined;
}

function refuse(kind: 'point' | 'scalar', index: number): never {
  throw new EncodingError(kind, index);
}

const readScalars = (bytes: Scalars): bigint[] =>
  split(bytes, SCALAR).map((item, i) => parseScalar(item) ?? refuse('scalar', i));
const readPoints = (bytes: Points): Point[] =>
  split(bytes, POINT).map((item, i) => parsePoint(item) ?? refuse('point', i));

function readScalar(bytes: Scalars): bigint {
  requireLength(bytes.length, SCALAR);
  return readScalars(bytes)[0];
}

const writeIntegers = (values: bigint[]): Bytes => concat(values.map((value) => numberToBytesBE(value, SCALAR)));
const writeScalars = (values: bigint[]): Scalars => writeIntegers(values.map((value) => Fn.create(value)));
const writePoints = (points: Point[]): Points =>
  writeIntegers(points.map((point) => point.toAffine()).flatMap(({ x, y }) => [x, y]));

const total = (values: bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);
const multiply = (point: Point, k: bigint): Point => (k === 0n || point.is0() ? Point.ZERO : point.multiply(k));

function scalarwise(a: Scalars, b: Scalars, operation: (x: bigint, y: bigint) => bigint): Scalars {
  rowsOf(a.length, b.length);
  const [xs, ys] = [readScalars(a), readScalars(b)];
  return writeScalars(xs.map((x, i) => operation(x, ys[i % ys.length])));
}

function pointwise(a: Points, b: Points, operation: (x: Point, y: Point) => Point): Points {
  requireLength(b.length, a.length);
  const [xs, ys] = [readPoints(a), readPoints(b)];
  return writePoints(xs.map((x, i) => operation(x, ys[i])));
}

const bases = new Map<string, Point>();

function readBase(bytes: Points): Point {
  requireLength(bytes.length, POINT);
  const key = toHex(bytes);
  const base = bases.get(key) ?? readPoints(bytes)[0].precompute(6);
  bases.delete(key);
  bases.set(key, base);
  if (bases.size > KEPT_BASES) bases.delete([...bases.keys()][0]);
  return base;
}

function counters(first: number, count: number): Bytes[] {
  requireCounters(first, count);
  return times(count, (i) => u32(first + i));
}

const scalarField: ScalarField = {
  firstInvalid: (scalars) => split(scalars, SCALAR).findIndex((item) => parseScalar(item) === undefined),
  reduce(integers, width) {
    requireWithin(width, 1, 64);
    return writeScalars(split(integers, width).map(bytesToNumberBE));
  },
  add: (a, b) => scalarwise(a, b, (x, y) => x + y),
  sub: (a, b) => scalarwise(a, b, (x, y) => x - y),
  mul: (a, b) => scalarwise(a, b, (x, y) => x * y),
  outer(a, b) {
    const [xs, ys] = [readScalars(a), readScalars(b)];
    return writeScalars(xs.flatMap((x) => ys.map((y) => x * y)));
  },
  negate: (a) => writeScalars(readScalars(a).map((x) => -x)),
  invert: (a) => writeScalars(readScalars(a).map((x) => (x === 0n ? 0n : Fn.inv(x)))),
  sum: (a) => writeScalars([total(readScalars(a))]),
  sumRuns(a, lengths) {
    requireLength(a.length, SCALAR * lengths.reduce((sum, length) => sum + length, 0));
    const xs = readScalars(a);
    let end = 0;
    return writeScalars(Array.from(lengths, (length) => total(xs.slice(end, (end += length)))));
  },
  dotColumns(matrix, weights, width) {
    requireMatrix(countOf(matrix.length, SCALAR), countOf(weights.length, SCALAR), width);
    const [cells, ws] = [readScalars(matrix), readScalars(weights)];
    return writeScalars(columns(cells, width).map((column) => total(column.map((x, i) => x * ws[i]))));
  },
  runningProducts(a) {
    let product = 1n;
    return writeScalars(readScalars(a).map((x) => (product = Fn.mul(product, x))));
  },
};

export const nobleGroup: Group = {
  backend: 'noble',
  scalars: scalarField,

  firstInvalid: (points) => split(points, POINT).findIndex((item) => parsePoint(item) === undefined),
  add: (a, b) => pointwise(a, b, (x, y) => x.add(y)),
  sub: (a, b) => pointwise(a, b, (x, y) => x.subtract(y)),
  sumColumns(matrix, width) {
    rowsOf(countOf(matrix.length, POINT), width);
    const sums = columns(readPoints(matrix), width).map((column) => column.reduce((x, y) => x.add(y), Point.ZERO));
    return writePoints(sums);
  },

  mulBase(base, scalars, addends) {
    if (addends) requireLength(addends.length, POINT * countOf(scalars.length, SCALAR));
    const point = readBase(base);
    const products = readScalars(scalars).map((k) => multiply(point, k));
    return writePoints(addends ? readPoints(addends).map((addend, i) => addend.add(products[i])) : products);
  },
  scale(points, scalar) {
    const k = readScalar(scalar);
    return writePoints(readPoints(points).map((point) => multiply(point, k)));
  },
  scaleUnsafe(points, scalar) {
    const k = readScalar(scalar);
    const [size, negative] = k > Fn.ORDER / 2n ? [Fn.neg(k), true] : [k, false];
    return writePoints(readPoints(points).map((point) => (negative ? point.negate() : point).multiplyUnsafe(size)));
  },
  msmUnsafe: (points, scalars) => nobleGroup.msmColumnsUnsafe(points, scalars, 1),
  msmColumnsUnsafe(matrix, scalars, width) {
    requireMatrix(countOf(matrix.length, POINT), countOf(scalars.length, SCALAR), width);
    const ks = readScalars(scalars);
    return writePoints(columns(readPoints(matrix), width).map((column) => pippenger(Point, column, ks)));
  },

  hashToCurve(domain, prefix, first, count) {
    requireDomain(domain);
    const hash = (counter: Bytes): Point => p256_hasher.hashToCurve(concat([prefix, counter]), { DST: domain });
    return writePoints(counters(first, count).map(hash));
  },
  sha256: (parts) => sha256(concat(parts)) as Bytes,
  expand(seed, first, count) {
    requireLength(seed.length, 32);
    return concat(counters(first, count).map((counter) => sha256(concat([seed, counter]))));
  },
};
