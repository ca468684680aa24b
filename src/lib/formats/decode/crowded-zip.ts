// A ZIP of very many small files, read in one sweep. The ZIP library keeps kilobytes for each file and opens a stream
// for each, which a million of them cannot afford.
import { inflateSync } from 'fflate';
import type { Bytes } from '../../base/bytes';
import { FILE_LIMITS, MB } from '../limits';
import { byteSize, refuse } from '../messages';
import { crc32 } from './crc32';
import type { Source } from './source';
import { checkUnpacked, damaged, memberName } from './zip';

const WINDOW = 4 * MB;
const [END, END64, LOCATOR, ENTRY, LOCAL] = [0x06054b50, 0x06064b50, 0x07064b50, 0x02014b50, 0x04034b50];
const TOO_LARGE = 0xffffffff;
/** A header with the longest name, extra field and comment. */
const LONGEST_HEADER = 46 + 3 * 0xffff;

/** The part of a file that is in memory. */
class Window {
  bytes: Bytes = new Uint8Array();
  private view = new DataView(this.bytes.buffer);
  private start = 0;

  constructor(private readonly blob: Blob) {}

  holds(at: number, length: number): boolean {
    return at >= this.start && Math.min(at + length, this.blob.size) <= this.start + this.bytes.length;
  }

  async move(at: number, length: number): Promise<void> {
    this.bytes = new Uint8Array(await this.blob.slice(at, at + length).arrayBuffer());
    [this.view, this.start] = [new DataView(this.bytes.buffer), at];
  }

  u16 = (at: number): number => this.view.getUint16(at - this.start, true);
  u32 = (at: number): number => this.view.getUint32(at - this.start, true);
  u64 = (at: number): number => this.u32(at) + this.u32(at + 4) * 2 ** 32;
  slice = (at: number, length: number): Bytes => this.bytes.subarray(at - this.start, at - this.start + length);
}

export interface Directory {
  blob: Blob;
  start: number;
  end: number;
  /** As the ZIP states it. Without ZIP64, some writers let it wrap around. */
  files: number;
}

/** Nothing for a ZIP that is not plainly laid out. */
export async function directoryOf(blob: Blob): Promise<Directory | undefined> {
  const tail = new Window(blob);
  const from = Math.max(0, blob.size - LONGEST_HEADER);
  await tail.move(from, LONGEST_HEADER);
  let at = blob.size - 22;
  while (at >= from && tail.u32(at) !== END) at--;
  if (at < from) return undefined;
  const wide = at - 76 >= from && tail.u32(at - 20) === LOCATOR && tail.u32(at - 76) === END64;
  const [files, size, start] = wide
    ? [tail.u64(at - 44), tail.u64(at - 36), tail.u64(at - 28)]
    : [tail.u16(at + 10), tail.u32(at + 12), tail.u32(at + 16)];
  return start + size === (wide ? at - 76 : at) ? { blob, start, end: start + size, files } : undefined;
}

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
  if (u32(at) !== ENTRY) throw new Error('its list of files is broken');
  const extras = at + 46 + u16(at + 28);
  const comment = extras + u16(at + 30);
  let wide = extras;
  while (wide < comment && u16(wide) !== 1) wide += 4 + u16(wide + 2);
  wide -= 4;
  const [size, packed, offset] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) =>
    value === TOO_LARGE ? u64((wide += 8)) : value,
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
  if (u32(offset) !== LOCAL) throw new Error('a file is not where its list says');
  if (method !== 0 && method !== 8) throw new Error('it is packed in an unusual way');
  const data = slice(offset + 30 + u16(offset + 26) + u16(offset + 28), packed);
  const bytes = method === 0 ? data : (inflateSync(data, { out: room.subarray(0, size + 1) }) as Bytes);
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
