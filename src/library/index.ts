// What `import "merge-vote"` gives. Programs rely on it, so it only ever grows.
import { fileURLToPath } from 'node:url';
import { withEngine } from '../cli/engine';
import { sourceAt } from '../cli/files';
import type { Bytes } from '../lib/base/bytes';
import { InputError } from '../lib/base/errors';
import { getBlob } from '../lib/board/blobs';
import { LogReader } from '../lib/board/reader';
import { tooLarge, type Source } from '../lib/board/store';
import { fingerprintOf, parseFingerprint } from '../lib/election/fingerprint';
import { decodeEntry } from '../lib/protocol/entries';
import { authenticate, startReplay } from '../lib/protocol/record';
import { HttpSource } from '../lib/storage/http-source';
import { openZip } from '../lib/storage/zip';
import { verifySource } from '../lib/verify/any-source';
import type { Board, Place, Report, VerifyOptions } from './types.js';

export type { Board, Check, Entry, Files, Place, Report, Totals, VerifyOptions } from './types.js';

async function sourceOf(place: Place): Promise<Source> {
  if (typeof place === 'string') return sourceAt(place);
  if (place instanceof URL) return sourceAt(place.protocol === 'file:' ? fileURLToPath(place) : place.href);
  if (place instanceof Blob) return openZip(place, place instanceof File ? place.name : 'The ZIP file');
  return {
    name: place.name,
    list: place.list?.bind(place),
    async read(path, maxBytes) {
      const bytes = await place.read(path, maxBytes);
      if (bytes && bytes.length > maxBytes) throw tooLarge(path, maxBytes);
      // A copy, as a Buffer's `slice` would share its memory.
      return bytes && new Uint8Array(bytes);
    },
  };
}

/**
 * Makes every check that an election's record, a directory of them or a prototype's record allows. A check that fails is
 * in the report. It rejects, with an error named `InputError`, only what is no record at all or cannot be read.
 */
export async function verify(record: Place, options: VerifyOptions = {}): Promise<Report> {
  const { fingerprint, workers, onProgress } = options;
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1 && workers <= 256)) {
    throw new InputError('workers must be a whole number from 1 to 256.');
  }
  const source = await sourceOf(record);
  const packet = options.packet === undefined ? undefined : await sourceOf(options.packet);
  const boardAt = (url: string): Source => new HttpSource(url);
  return withEngine({ workers }, (engine) =>
    verifySource(source, { engine, packet, fingerprint, onProgress, boardAt }),
  );
}

/** Opens one election's log to read. It rejects a log that is damaged, unsigned, or not the one with that `fingerprint`. */
export async function openBoard(record: Place, options: { fingerprint?: string } = {}): Promise<Board> {
  const source = await sourceOf(record);
  const log = await LogReader.open(source);
  const { state } = await withEngine({ workers: 1 }, (engine) =>
    startReplay(source, log, { engine, depth: 'outline' }),
  );
  const fingerprint = fingerprintOf(state.election);
  if (options.fingerprint !== undefined && parseFingerprint(options.fingerprint) !== fingerprint) {
    throw new InputError(`${source.name} is not the election with that fingerprint.`);
  }
  await authenticate(log, state.charter);
  return {
    ...{ fingerprint, size: log.size, root: log.root },
    blob: (hash) => getBlob(source, hash as Bytes),
    async *entries(from = 0) {
      let index = from;
      for await (const bundle of log.entries(from)) {
        for (const bytes of bundle) {
          const { type, body, signer } = decodeEntry(bytes);
          yield { index: index++, type, body: { ...body }, signer, bytes };
        }
      }
    },
  };
}
