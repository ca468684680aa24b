// The paper's COMP: many options' ciphertexts as one, Σ 2^(i·bits)·eᵢ, so that a shuffle has few columns.
import { concat } from '../base/bytes';
import { range } from '../base/lists';
import type { Group } from '../group/group';
import { item, items, scalarsOf } from '../group/vectors';
import { CIPHERTEXT, type Ciphertexts } from './elgamal';

/** Short enough that baby-step giant-step recovers a whole sample's segments in a moment. */
const SEGMENT_BITS = 16;

export interface Packing {
  options: number;
  /** For each option: 1, unless packed rows are to be added up. */
  bits: number;
}

export const segmentsOf = ({ options, bits }: Packing): number =>
  Math.ceil(options / Math.max(1, Math.floor(SEGMENT_BITS / bits)));

const digitsOf = (packing: Packing): number => Math.ceil(packing.options / segmentsOf(packing));

/** The largest value that a segment can hold. */
export const mostPacked = (packing: Packing): number => 2 ** (packing.bits * digitsOf(packing)) - 1;

/** Each row keeps its serial number. Option i is digit ⌊i/s⌋ of segment i mod s, for s segments. */
export function packRows(group: Group, { rows, ...packing }: Packing & { rows: Ciphertexts }): Ciphertexts {
  const { options, bits } = packing;
  const [count, segments] = [rows.length / (1 + options) / CIPHERTEXT, segmentsOf(packing)];
  const digit = (place: number): Ciphertexts => {
    const digits = new Uint8Array(count * segments * CIPHERTEXT);
    // The last place may be short. What is left of it stays the identity.
    const filled = Math.min(segments, options - place * segments);
    for (let row = 0; row < count; row++) {
      digits.set(
        items(rows, CIPHERTEXT, row * (1 + options) + 1 + place * segments, filled),
        row * segments * CIPHERTEXT,
      );
    }
    return digits;
  };
  const shifted = (points: Ciphertexts): Ciphertexts[] =>
    bits === 1 ? [points, points] : [group.scaleUnsafe(points, scalarsOf([2 ** bits]))];
  let packed = digit(digitsOf(packing) - 1);
  for (let place = digitsOf(packing) - 2; place >= 0; place--) {
    packed = group.sumColumns(concat([...shifted(packed), digit(place)]), 2 * count * segments);
  }
  return concat(
    range(count).flatMap((row) => [
      item(rows, CIPHERTEXT, row * (1 + options)),
      item(packed, segments * CIPHERTEXT, row),
    ]),
  );
}

/** The figure for each option, from the values of one row's segments. */
export const unpack = ({ options, bits }: Packing, values: ArrayLike<number>): number[] =>
  range(options).map(
    (i) => Math.floor(values[i % values.length] / 2 ** (bits * Math.floor(i / values.length))) % 2 ** bits,
  );
