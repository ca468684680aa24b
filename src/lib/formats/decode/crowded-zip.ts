// A ZIP of very many small files, read in one sweep. The ZIP library keeps kilobytes for each file and opens a stream
// for each, which a million of them cannot afford.
import { inflateSync } from 'fflate';
import type { Bytes } from '../../base/bytes';
import { crc32 } from '../../base/crc32';
import { CENTRAL_HEADER, DEFLATED, LOCAL_HEADER, MAX_32, STORED, ZIP64_EXTRA_ID } from '../../storage/zip-format';
import { FILE_LIMITS, MB } from '../limits';
import { byteSize, refuse } from '../messages';
import type { Source } from './source';
import { checkUnpacked, damaged, memberName } from './zip';
import { LONGEST_HEADER, Window, type Directory } from './zip-layout';

const WINDOW = 4 * MB;

interface Entry {
  path: string;
  method: number;
  locked: boolean;
  crc: number;
  size: number;
  packed: number;
  offset: number;
  next: number;
}

const decoder = new TextDecoder();

function entryAt({ u16, u32, u64, slice }: Window, at: number): Entry {
  if (u32(at) !== CENTRAL_HEADER.signature) throw new Error('its list of files is broken');
  const extras = at + 46 + u16(at + 28);
  const comment = extras + u16(at + 30);
  let wide = extras;
  while (wide < comment && u16(wide) !== ZIP64_EXTRA_ID) wide += 4 + u16(wide + 2);
  wide -= 4;
  const [size, packed, offset] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) =>
    value === MAX_32 ? u64((wide += 8)) : value,
  );
  const path = decoder.decode(slice(at + 46, u16(at + 28))).replace(/[\\\p{Cc}]/gu, '/');
  return {
    path,
    method: u16(at + 10),
    locked: (u16(at + 8) & 1) === 1,
    crc: u32(at + 16),
    size,
    packed,
    offset,
    next: comment + u16(at + 32),
  };
}

function unpack({ u16, u32, slice }: Window, { method, crc, size, packed, offset }: Entry, room: Bytes): Bytes {
  if (u32(offset) !== LOCAL_HEADER.signature) throw new Error('a file is not where its list says');
  if (method !== STORED && method !== DEFLATED) throw new Error('it is packed in an unusual way');
  const data = slice(offset + 30 + u16(offset + 26) + u16(offset + 28), packed);
  const bytes = method === STORED ? data : (inflateSync(data, { out: room.subarray(0, size + 1) }) as Bytes);
  if (bytes.length !== size || crc32(bytes) !== crc) throw new Error('a checksum is wrong');
  return bytes;
}

/** The wanted files, many at a time, each as what `take` makes of its bytes. The bytes are then overwritten. */
export async function* sweep<T>(
  archive: Source,
  { blob, start, end }: Directory,
  isWanted: (path: string) => boolean,
  take: (path: string, bytes: Bytes) => T,
): AsyncGenerator<T[]> {
  const [list, data] = [new Window(blob), new Window(blob)];
  const most = FILE_LIMITS.jsonBytes;
  const room = new Uint8Array(most + 1);
  let taken: T[] = [];
  let [unpacked, moves] = [0, 0];
  let entry: Entry | undefined;
  try {
    for (let at = start; at < end; at = entry.next) {
      entry = undefined;
      if (!list.holds(at, LONGEST_HEADER)) await list.move(at, WINDOW);
      entry = entryAt(list, at);
      const { path, size, packed, offset } = entry;
      if (path.endsWith('/') || !isWanted(path)) continue;
      if (entry.locked)
        refuse(memberName(archive, path), 'it is protected by a password. Unpack the ZIP and give the folder.');
      if (Math.max(size, packed) > most)
        refuse(memberName(archive, path), `it is larger than ${byteSize(most)}. Check that it belongs here.`);
      checkUnpacked(archive, (unpacked += size));
      const header = data.holds(offset, 30) ? 30 + data.u16(offset + 26) + data.u16(offset + 28) : LONGEST_HEADER;
      // Files listed out of order would each have a whole window read for them.
      if (!data.holds(offset, header + packed))
        await data.move(offset, packed + (++moves * WINDOW > 4 * blob.size ? LONGEST_HEADER : WINDOW));
      if (taken.push(take(path, unpack(data, entry, room))) < 64 && size < MB / 16) continue;
      yield taken;
      taken = [];
      archive.advance((entry.next - start) / (end - start));
    }
  } catch (error) {
    damaged(entry ? memberName(archive, entry.path) : archive.name, error);
  }
  yield taken;
}
