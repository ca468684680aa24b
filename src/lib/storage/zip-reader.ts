import type { Bytes } from '../base/bytes';
import { crc32 } from '../base/crc32';
import { isBelow, LogError, tooLarge, type Source } from '../board/store';
import { passThrough } from './compression';
import { indexByPath } from './paths';
import { decodePath, readMembers, readRange, type Archive, type Member } from './zip-directory';
import { LOCAL_HEADER, MAX_16, viewOf } from './zip-format';

/** Undefined if the data is corrupt or gives more than `maxBytes`. */
const inflate = (packed: Bytes, maxBytes: number): Promise<Bytes | undefined> =>
  passThrough(packed, new DecompressionStream('deflate-raw'), maxBytes).catch(() => undefined);

/** Undefined if the member is not what the archive's directory says it is. */
async function unpack(archive: Archive, member: Member): Promise<Bytes | undefined> {
  const { start, limit, size, packedSize } = member;
  // No deflater does this badly, and without a bound a small file could make us read a huge one.
  if (packedSize > 2 * size + 1024) return undefined;
  const bytes = await readRange(archive, start, Math.min(limit, start + LOCAL_HEADER.length + 2 * MAX_16 + packedSize));
  const header = viewOf(bytes);
  if (header.getUint32(0, true) !== LOCAL_HEADER.signature) return undefined;
  const nameEnd = LOCAL_HEADER.length + header.getUint16(26, true);
  if (decodePath(bytes.subarray(LOCAL_HEADER.length, nameEnd)) !== member.path) return undefined;
  const dataStart = nameEnd + header.getUint16(28, true);
  const packed = bytes.slice(dataStart, dataStart + packedSize);
  const content = member.isDeflated ? await inflate(packed, size) : packed;
  return content?.length === size && crc32(content) === member.crc ? content : undefined;
}

/** Keeps only the list of members in memory, and reads each from the blob when it is asked for. */
export async function openZip(blob: Blob, name: string): Promise<Source> {
  const archive = { blob, name };
  const members = indexByPath(name, await readMembers(archive));
  return {
    name,
    async read(path, maxBytes) {
      const member = members.get(path);
      if (!member) return undefined;
      if (member.size > maxBytes) throw tooLarge(path, maxBytes);
      const content = await unpack(archive, member);
      if (!content) throw new LogError(path, `is damaged inside ${name}`);
      return content;
    },
    async *list(folder) {
      for (const path of members.keys()) if (isBelow(path, folder)) yield path;
    },
  };
}
