import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { inflateRawSync } from 'node:zlib';

/** A record or a packet: each file's bytes, by its path. */
export type Files = Map<string, Buffer>;

/** Reads a folder, or a ZIP without Zip64. The hashes on the board stand in for the ZIP's own checks. */
export function readFiles(place: string): Files {
  if (statSync(place).isFile()) return unzip(readFileSync(place));
  const found = readdirSync(place, { recursive: true, withFileTypes: true }).filter((item) => item.isFile());
  const paths = found.map((item) => join(item.parentPath, item.name));
  return new Map(paths.map((path) => [relative(place, path).replaceAll(sep, '/'), readFileSync(path)]));
}

export function unzip(zip: Buffer): Files {
  const files: Files = new Map();
  const end = zip.lastIndexOf('PK\x05\x06');
  for (let left = zip.readUInt16LE(end + 10), at = zip.readUInt32LE(end + 16); left > 0; left--) {
    const [method, name, extra, comment] = [10, 28, 30, 32].map((offset) => zip.readUInt16LE(at + offset));
    const local = zip.readUInt32LE(at + 42);
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const data = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    files.set(zip.toString('utf8', at + 46, at + 46 + name), method === 0 ? data : inflateRawSync(data));
    at += 46 + name + extra + comment;
  }
  return files;
}
