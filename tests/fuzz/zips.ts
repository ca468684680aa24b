// ZIP files that no library would write.
import { deflateRawSync } from 'node:zlib';
import { crc32 } from '../../src/lib/base/crc32';

export interface Member {
  path: string;
  /** As it is stored. */
  data?: Uint8Array;
  size?: number;
  crc?: number;
  isDeflated?: boolean;
  /** Has no data of its own, and points at the member before it. */
  overlaps?: boolean;
}

const stored = ({ path, bytes }): Member => ({ path, data: bytes, size: bytes.length, crc: crc32(bytes) });
export const deflated = (file): Member => ({ ...stored(file), data: deflateRawSync(file.bytes), isDeflated: true });

/** Always with the Zip64 records, whose count can be made to lie. */
export function zipOf(members: Member[], count = members.length): Buffer {
  const room = members.reduce((sum, { path, data }) => sum + 76 + 2 * path.length + (data?.length ?? 0), 98);
  const zip = Buffer.alloc(room);
  let at = 0;
  const put = (...words: number[]) => words.forEach((word) => (at = zip.writeUInt32LE(word, at)));
  function describe({ path, data, size = 0, crc = 0, isDeflated }: Member) {
    put(20, isDeflated ? 8 : 0);
    at = zip.writeUInt16LE(0x21, at);
    put(crc, data?.length ?? 0, size, path.length);
  }
  let start = 0;
  const starts = members.map((member) => {
    if (member.overlaps) return start;
    start = at;
    put(0x04034b50);
    describe(member);
    at += zip.write(member.path, at, 'latin1');
    zip.set(member.data ?? [], at);
    at += member.data?.length ?? 0;
    return start;
  });
  const directory = at;
  members.forEach((member, i) => {
    put(0x02014b50);
    at += 2;
    describe(member);
    at += 10;
    put(starts[i]);
    at += zip.write(member.path, at, 'latin1');
  });
  const wide = (...values: number[]) => values.flatMap((value) => [value % 2 ** 32, Math.floor(value / 2 ** 32)]);
  const end = at;
  put(0x06064b50, 44, 0, 45 * 0x10001, 0, 0, ...wide(count, count, end - directory, directory));
  put(0x07064b50, 0, ...wide(end), 1);
  put(0x06054b50, 0, 0xffffffff, 0xffffffff, 0xffffffff);
  return zip.subarray(0, at + 2);
}
