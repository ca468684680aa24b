// Vectors of any length, cut into jobs for the workers.
import { concat, equal, type Bytes } from '../base/bytes';
import { inParallel, type Engine } from '../crypto/engine';
import { COMPRESSED } from '../crypto/public-points';
import { POINT, SCALAR, type Points, type Scalars } from '../group/group';
import { item, items } from '../group/vectors';

/** Points in one job. A multi-scalar multiplication gains from size. */
const JOB = { points: 512, weighed: 2 ** 16 };

async function inSlices(
  engine: Engine,
  count: number,
  most: number,
  job: (slice: (vector: Bytes, size: number) => Bytes) => Promise<Points>,
): Promise<Points> {
  const step = Math.ceil(most);
  const run = (i: number): Promise<Points> => job((vector, size) => items(vector, size, i * step, step));
  return concat(await inParallel(engine, Math.ceil(count / step), run));
}

export const decompressed = (engine: Engine, bytes: Bytes): Promise<Points> =>
  inSlices(engine, bytes.length / COMPRESSED, JOB.points, (slice) =>
    engine.run('decompress', slice(bytes, COMPRESSED)),
  );

/** scalars[i]·base. */
export const multiples = (engine: Engine, base: Points, scalars: Scalars): Promise<Points> =>
  inSlices(engine, scalars.length / SCALAR, 8 * JOB.points, (slice) =>
    engine.run('mulBase', { base, scalars: slice(scalars, SCALAR) }),
  );

/** Each row of a matrix times its own scalar. */
export const scaled = (engine: Engine, matrix: Points, scalars: Scalars, width = 1): Promise<Points> =>
  inSlices(engine, scalars.length / SCALAR, JOB.points / width, (slice) =>
    engine.run('scaleRows', { matrix: slice(matrix, width * POINT), scalars: slice(scalars, SCALAR), width }),
  );

/** Σ scalars[i]·row i, as one row. */
export async function weighed(engine: Engine, matrix: Points, scalars: Scalars, width = 1): Promise<Points> {
  const parts = await inSlices(engine, scalars.length / SCALAR, JOB.weighed / width, (slice) =>
    engine.run('weighRows', { matrix: slice(matrix, width * POINT), scalars: slice(scalars, SCALAR), width }),
  );
  return engine.group.sumColumns(parts, width);
}

/** The index of the first item in which two vectors of one length differ, or -1. */
export function firstDifference(a: Bytes, b: Bytes, size: number): number {
  for (let i = 0; i * size < a.length; i++) if (!equal(item(a, size, i), item(b, size, i))) return i;
  return -1;
}
