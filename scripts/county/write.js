import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { inventCounty } from './invent.js';
import { VENDORS } from './vendors.js';

/** Little-endian numbers, each given as its size in bytes and its value. */
function fields(...pairs) {
  const bytes = Buffer.alloc(pairs.reduce((sum, [size]) => sum + size, 0));
  pairs.reduce((at, [size, value]) => (bytes.writeUIntLE(value, at, Math.min(size, 6)), at + size), 0);
  return bytes;
}

/** A ZIP64 archive. The ZIP library takes minutes to write a million members. */
function* zipped(members) {
  const directory = [];
  let [offset, directorySize] = [0, 0];
  for (const [path, text] of members) {
    const name = Buffer.from(path);
    // A gzip stream is a header, the deflated bytes, then the checksum and size that a ZIP needs too.
    const gzip = gzipSync(text);
    const [packed, crc, size] = [
      gzip.subarray(10, -8),
      gzip.readUInt32LE(gzip.length - 8),
      gzip.readUInt32LE(gzip.length - 4),
    ];
    const common = [
      [2, 45],
      [2, 0],
      [2, 8],
      [2, 0],
      [2, 33],
      [4, crc],
      [4, packed.length],
      [4, size],
      [2, name.length],
    ];
    const local = Buffer.concat([fields([4, 0x04034b50], ...common, [2, 0]), name, packed]);
    const entry = fields([4, 0x02014b50], [2, 45], ...common, [2, 12], [6, 0], [4, 0], [4, 0xffffffff]);
    directorySize +=
      directory[
        directory.push(Buffer.concat([entry, name, fields([2, 1], [2, 8], [8, offset])]).toString('latin1')) - 1
      ].length;
    offset += local.length;
    yield local;
  }
  for (let i = 0; i < directory.length; i += 1000) yield Buffer.from(directory.slice(i, i + 1000).join(''), 'latin1');
  const count = [8, directory.length];
  yield fields([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], count, count, [8, directorySize], [8, offset]);
  yield fields([4, 0x07064b50], [4, 0], [8, offset + directorySize], [4, 1]);
  yield fields([4, 0x06054b50], [4, 0], [4, 0xffffffff], [4, 0xffffffff], [4, 0xffffffff], [2, 0]);
}

/** Writes an election, a manifest and CVRs into `folder`, and gives their paths. */
export function writeCounty(folder, { cards, format, seed = 1 }) {
  const county = inventCounty(cards, seed);
  const { file, write, tabulators } = VENDORS[format];
  const [election, manifest, cvrs] = ['election.json', 'manifest.csv', file].map((name) => join(folder, name));
  mkdirSync(folder, { recursive: true });
  writeFileSync(election, JSON.stringify(county.election, null, 2));
  const rows = [
    ['Tabulator', 'Batch Name', 'Number of Ballots', 'Container'],
    ...county.batches.map(({ tabulator, batch, cards }) => [tabulator, batch, cards, `Box ${Math.ceil(batch / 10)}`]),
  ];
  writeFileSync(manifest, rows.map((row) => `${row.slice(tabulators ? 0 : 1).join()}\r\n`).join(''));
  const output = openSync(cvrs, 'w');
  for (const piece of file.endsWith('.zip') ? zipped(write(county)) : write(county)) writeFileSync(output, piece);
  closeSync(output);
  return { election, manifest, cvrs };
}
