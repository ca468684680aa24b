import { concat, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { parseJson } from '../base/json';
import { LogError, type Source } from '../board/store';
import type { Engine } from '../crypto/engine';
import { COMPRESSED } from '../crypto/public-points';
import { POINT } from '../group/group';
import { decompressed, firstDifference } from './arithmetic';
import { fail, Fault } from './fault';
import { Field, type Pending } from './field';
import { compress } from './hash';
import { EGK_LIMITS } from './limits';

export interface Reader {
  source: Source;
  engine: Engine;
}

const decoder = new TextDecoder('utf-8', { fatal: true });

export async function readBytes(source: Source, path: string, maxBytes: number): Promise<Bytes> {
  try {
    return (await source.read(path, maxBytes)) ?? fail(path, 'the file is missing');
  } catch (error) {
    throw error instanceof LogError ? new Fault(error.message) : error;
  }
}

export function fieldOf(path: string, bytes: Bytes, maxBytes: number, pending: Pending[] = []): Field {
  const options = { exact: true, maxValues: Math.floor(maxBytes / EGK_LIMITS.bytesPerValue) };
  try {
    return new Field(parseJson(path, decoder.decode(bytes), options), { path, pending });
  } catch (error) {
    if (error instanceof TypeError) fail(path, 'the file is not UTF-8 text');
    throw error instanceof InputError ? new Fault(error.message) : error;
  }
}

/** Accepts only the one encoding of a point on the curve, or of the identity. */
async function fillPoints(engine: Engine, pending: readonly Pending[]): Promise<void> {
  const all = await decompressed(engine, concat(pending.map(({ compressed }) => compressed)));
  let at = 0;
  for (const { compressed, points, placeOf } of pending) {
    points.set(all.subarray(at, (at += points.length)));
    const bad = Math.max(engine.group.firstInvalid(points), firstDifference(compressed, compress(points), COMPRESSED));
    if (bad >= 0) fail(placeOf(bad), 'this is not a point on the curve');
  }
}

/** `parse` must not copy or compute with the points that it reads: they are blank until it has returned. */
export async function readJson<T>(
  { source, engine }: Reader,
  path: string,
  parse: (root: Field) => T,
  maxBytes: number = EGK_LIMITS.fileBytes,
): Promise<T> {
  const pending: Pending[] = [];
  const result = parse(fieldOf(path, await readBytes(source, path, maxBytes), maxBytes, pending));
  await fillPoints(engine, pending);
  return result;
}

/** A file of compressed points, end to end. */
export async function readPoints({ source, engine }: Reader, path: string, count: number): Promise<Bytes> {
  const compressed = await readBytes(source, path, count * COMPRESSED);
  if (compressed.length < count * COMPRESSED) fail(path, 'the file is cut short');
  const points = new Uint8Array(count * POINT);
  await fillPoints(engine, [{ compressed, points, placeOf: (i) => `${path}, byte ${i * COMPRESSED}` }]);
  return points;
}
