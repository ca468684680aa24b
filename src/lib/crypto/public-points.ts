// Jobs on public points that our own records never need, and other programs' do.
import { concat, fromHex, toHex, type Bytes } from '../base/bytes';
import { range } from '../base/lists';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { item } from '../group/vectors';

export const FIELD_PRIME = 0xffffffff00000001000000000000000000000000ffffffffffffffffffffffffn;
export const CURVE_B = 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn;
/** SEC1's short form: 2 or 3 for the parity of y, then x. */
export const COMPRESSED = 33;

export const toInteger = (bytes: Bytes): bigint => BigInt(`0x${toHex(bytes)}`);
export const fromInteger = (integer: bigint): Bytes => fromHex(integer.toString(16).padStart(2 * SCALAR, '0'));

/** base^(2^squarings)·factor. */
function raise(base: bigint, squarings: number, factor: bigint): bigint {
  for (let i = 0; i < squarings; i++) base = (base * base) % FIELD_PRIME;
  return (base * factor) % FIELD_PRIME;
}

/** (x³ − 3x + b)^((p + 1)/4), which is a y for x if it has one. The exponent is 2²⁵⁴ − 2²²² + 2¹⁹⁰ + 2⁹⁴. */
export function rootAt(x: bigint): bigint {
  const f = (x * x * x - 3n * x + CURVE_B) % FIELD_PRIME;
  let ones = f;
  for (let bits = 1; bits < 32; bits *= 2) ones = raise(ones, bits, ones);
  return raise(raise(raise(ones, 32, f), 96, f), 94, 1n);
}

/** A first byte other than 2 or 3 gives the identity. An x with no point gives one that `firstInvalid` finds. */
export function decompress(_: Group, compressed: Bytes): Points {
  const points = new Uint8Array((compressed.length / COMPRESSED) * POINT);
  for (let i = 0; i < points.length / POINT; i++) {
    const [prefix, x] = [compressed[i * COMPRESSED], item(compressed, COMPRESSED, i).subarray(1)];
    if (prefix !== 2 && prefix !== 3) continue;
    const y = rootAt(toInteger(x));
    points.set(x, i * POINT);
    points.set(fromInteger(Number(y & 1n) === prefix - 2 ? y : FIELD_PRIME - y), i * POINT + SCALAR);
  }
  return points;
}

export interface WeightedRows {
  matrix: Points;
  /** One for each row. */
  scalars: Scalars;
  width: number;
}

/** Each row times its own scalar. */
export const scaleRows = (group: Group, { matrix, scalars, width }: WeightedRows): Points =>
  concat(
    range(scalars.length / SCALAR).map((i) =>
      group.scaleUnsafe(item(matrix, width * POINT, i), item(scalars, SCALAR, i)),
    ),
  );

export const weighRows = (group: Group, { matrix, scalars, width }: WeightedRows): Points =>
  group.msmColumnsUnsafe(matrix, scalars, width);
