/** Between 32 big-endian bytes and limbs, by way of four 64-bit words. */
import { BITS, file, LIMBS, loadLimbs, MASK, routine, storeLimb, times } from './source.js';

const reversed = (vector) => `i8x16.swizzle(${vector}, i8x16(${times(16, (i) => 15 - i).join(', ')}))`;

/** The bits of piece `index`, which has `size` bits, taken from `count` pieces called `name` of `from` bits. */
function regroup(index, size, name, count, from) {
  const shifts = times(count, (i) => [`${name}${i}`, i * from - index * size]);
  return shifts
    .filter(([, shift]) => -from < shift && shift < size)
    .map(([piece, shift]) => (shift < 0 ? `(${piece} >>> ${-shift})` : `(${piece} << ${shift})`))
    .join(' | ');
}

const word = (i) => regroup(i, 64, 'a', LIMBS, BITS);

export const packingSource = () =>
  file(
    routine(
      'unpack',
      ['out', 'bytes'],
      'void',
      times(2, (i) => `const half${i} = ${reversed(`v128.load(bytes, ${16 - 16 * i})`)};`),
      times(4, (i) => `const word${i} = i64x2.extract_lane(half${i >> 1}, ${i & 1});`),
      times(LIMBS, (i) => storeLimb(i, `(${regroup(i, BITS, 'word', 4, 64)}) & ${MASK}`)),
    ),
    '/** Takes a canonical number. */',
    routine(
      'pack',
      ['bytes', 'a'],
      'void',
      loadLimbs('a'),
      times(2, (i) => `v128.store(bytes, ${reversed(`i64x2(${word(2 * i)}, ${word(2 * i + 1)})`)}, ${16 - 16 * i});`),
    ),
  );
