/** Transposes 16 rows of 16 bytes. Interleaving rotates a byte's 8-bit position by one, so four swap row and column. */
import { file, routine, times } from './source.js';

/** Row i of the next round: the low or high halves of two rows that are 8 apart, byte by byte in turn. */
function interleaved(round, i) {
  const lanes = times(16, (lane) => 8 * (i % 2) + (lane >> 1) + 16 * (lane % 2));
  return `i8x16.shuffle(r${round}_${i >> 1}, r${round}_${(i >> 1) + 8}, ${lanes.join(', ')})`;
}

export const transposeSource = () =>
  file(
    routine(
      'transpose',
      ['out', 'outStride', 'rows', 'stride'],
      'void',
      times(16, (i) => `const r0_${i} = v128.load(rows); rows += stride;`),
      times(4, (round) => times(16, (i) => `const r${round + 1}_${i} = ${interleaved(round, i)};`)),
      times(16, (i) => `v128.store(out, r4_${i}); out += outStride;`),
    ),
  );
