// What goes into the mix, and how its rows are read when they come out.
import { concat, type Bytes } from '../base/bytes';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { inParallel, type Engine } from '../crypto/engine';
import { segmentsOf, type Packing } from '../crypto/packing';
import { spansOf, type Table } from '../crypto/table';
import { items } from '../group/vectors';
import { goesInPool } from './sealing';
import type { State } from './state';

type Size = Omit<Table, 'chunks'>;

/** Null where the rows are mixed as they were cast. Under ONEAudit each digit has room for the sum of every row. */
export function packingOf({ charter: { definition }, layouts }: State, style: number, rows: number): Packing | null {
  if (!definition.pack) return null;
  return { options: layouts[style].options, bits: definition.variant === 'oneaudit' ? 32 - Math.clz32(rows || 1) : 1 };
}

/** Of the table that the first mixer takes, for a style whose sealed table has this size. */
export function mixedSize(state: State, style: number, { rows, width }: Size): Size {
  const packing = packingOf(state, style, rows);
  return { rows: goesInPool(state, style, rows) ? 0 : rows, width: packing ? 1 + segmentsOf(packing) : width };
}

/** The chunks of a style's packed table. `read` gives each chunk of its sealed one. */
export async function packTable(
  state: State,
  engine: Engine,
  { style, sealed }: { style: number; sealed: Size },
  read: (chunk: number) => Promise<Ciphertexts>,
): Promise<Bytes[]> {
  const [packing, size] = [packingOf(state, style, sealed.rows), mixedSize(state, style, sealed)];
  if (!packing || size.rows === 0) return [];
  const { length } = spansOf(sealed);
  const rows = concat(
    await inParallel(engine, length, async (i) => engine.run('packRows', { rows: await read(i), ...packing })),
  );
  return spansOf(size).map(({ first, count }) => items(rows, size.width * CIPHERTEXT, first, count));
}
