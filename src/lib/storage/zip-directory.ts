// Reads a ZIP file's list of members, and refuses a hostile one before anything is unpacked.
import type { Bytes } from '../base/bytes';
import { InputError, messageOf } from '../base/errors';
import {
  CENTRAL_HEADER,
  DEFLATED,
  END,
  LOCAL_HEADER,
  MAX_16,
  MAX_32,
  STORED,
  viewOf,
  ZIP64_END,
  ZIP64_EXTRA_ID,
  ZIP64_LOCATOR,
} from './zip-format';

const MAX_MEMBERS = 1_000_000;
const MAX_DIRECTORY_BYTES = 256 * 2 ** 20;
const MAX_PATH_BYTES = 1024;

/** A large record's files are mostly ballots, and the smallest of those takes a kilobyte. */
const maxMembers = (zipBytes: number): number => Math.min(MAX_MEMBERS, 200_000 + Math.floor(zipBytes / 512));

/** Ciphertexts do not compress, so the allowance is there for text such as cast vote records. */
const maxUnpackedBytes = (zipBytes: number): number => 8 * 2 ** 20 + 20 * zipBytes;

const IF_TRUSTED = 'If you trust it, unpack it and give the folder.';

export interface Archive {
  blob: Blob;
  name: string;
}

export interface Member {
  path: string;
  isDeflated: boolean;
  crc: number;
  size: number;
  packedSize: number;
  /** Where its local header starts. */
  start: number;
  /** Where whatever follows it starts. */
  limit: number;
}

export async function readRange({ blob, name }: Archive, start: number, end: number): Promise<Bytes> {
  try {
    return new Uint8Array(await blob.slice(start, end).arrayBuffer());
  } catch (error) {
    throw new InputError(`Cannot read ${name}: ${messageOf(error)}`, { cause: error });
  }
}

const decoder = new TextDecoder();

/** Some Windows programs write backslashes. */
export const decodePath = (bytes: Bytes): string => decoder.decode(bytes).replaceAll('\\', '/');

const damaged = ({ name }: Archive): InputError =>
  new InputError(`${name} is a ZIP file with a damaged list of files.`);

const getUint64 = (view: DataView, offset: number): number => Number(view.getBigUint64(offset, true));

interface Directory {
  count: number;
  length: number;
  start: number;
  /** Where the records that close the file start. */
  end: number;
}

async function findDirectory(archive: Archive): Promise<Directory> {
  const { size } = archive.blob;
  const tailStart = Math.max(0, size - MAX_16 - END.length - ZIP64_LOCATOR.length);
  const tail = viewOf(await readRange(archive, tailStart, size));
  const isEnd = (at: number): boolean =>
    tail.getUint32(at, true) === END.signature && at + END.length + tail.getUint16(at + 20, true) === tail.byteLength;
  let at = tail.byteLength - END.length;
  while (at >= 0 && !isEnd(at)) at--;
  if (at < 0) throw new InputError(`${archive.name} is not a ZIP file, or it has been cut short.`);

  const locator = at - ZIP64_LOCATOR.length;
  if (locator < 0 || tail.getUint32(locator, true) !== ZIP64_LOCATOR.signature) {
    return {
      count: tail.getUint16(at + 10, true),
      length: tail.getUint32(at + 12, true),
      start: tail.getUint32(at + 16, true),
      end: tailStart + at,
    };
  }
  const end = getUint64(tail, locator + 8);
  if (end + ZIP64_END.length > tailStart + locator) throw damaged(archive);
  const record = viewOf(await readRange(archive, end, end + ZIP64_END.length));
  if (record.getUint32(0, true) !== ZIP64_END.signature) throw damaged(archive);
  return { count: getUint64(record, 32), length: getUint64(record, 40), start: getUint64(record, 48), end };
}

/** Replaces each saturated value with the next one in the Zip64 extra field. Undefined if that has too few. */
function widen(values: number[], extra: DataView): number[] | undefined {
  if (!values.includes(MAX_32)) return values;
  for (let at = 0, end; at + 4 <= extra.byteLength; at = end) {
    end = at + 4 + extra.getUint16(at + 2, true);
    if (extra.getUint16(at, true) !== ZIP64_EXTRA_ID) continue;
    const needed = 8 * values.filter((value) => value === MAX_32).length;
    if (at + 4 + needed > Math.min(end, extra.byteLength)) return undefined;
    let next = 0;
    return values.map((value) => (value === MAX_32 ? getUint64(extra, at + 4 + 8 * next++) : value));
  }
  return undefined;
}

/** The member whose central header starts `bytes`, and that header's length. */
function parseMember(archive: Archive, bytes: Bytes): { member: Member; length: number } {
  const view = viewOf(bytes);
  if (bytes.length < CENTRAL_HEADER.length || view.getUint32(0, true) !== CENTRAL_HEADER.signature) {
    throw damaged(archive);
  }
  const nameEnd = CENTRAL_HEADER.length + view.getUint16(28, true);
  if (nameEnd > CENTRAL_HEADER.length + MAX_PATH_BYTES) {
    throw new InputError(`${archive.name} holds a file whose path is over the limit of ${MAX_PATH_BYTES} bytes.`);
  }
  const extraEnd = nameEnd + view.getUint16(30, true);
  const narrow = [24, 20, 42].map((offset) => view.getUint32(offset, true));
  const wide = widen(narrow, viewOf(bytes.subarray(nameEnd, extraEnd)));
  if (!wide) throw damaged(archive);

  const method = view.getUint16(10, true);
  if (view.getUint16(8, true) & 1) throw new InputError(`${archive.name} is locked with a password. Unpack it first.`);
  if (method !== STORED && method !== DEFLATED) {
    throw new InputError(`${archive.name} uses a compression method (${method}) other than deflate. Unpack it first.`);
  }
  const [size, packedSize, start] = wide;
  const path = decodePath(bytes.subarray(CENTRAL_HEADER.length, nameEnd));
  const crc = view.getUint32(16, true);
  return {
    member: { path, isDeflated: method === DEFLATED, crc, size, packedSize, start, limit: start },
    length: extraEnd + view.getUint16(32, true),
  };
}

async function parseDirectory(archive: Archive, { count, start, end }: Directory): Promise<Member[]> {
  const WINDOW_BYTES = 2 ** 20;
  const LONGEST_HEADER = CENTRAL_HEADER.length + 3 * MAX_16;
  const members: Member[] = [];
  let window: Bytes = new Uint8Array();
  let at = start;
  while (members.length < count) {
    if (window.length < Math.min(LONGEST_HEADER, end - at)) {
      window = await readRange(archive, at, Math.min(end, at + WINDOW_BYTES));
    }
    const { member, length } = parseMember(archive, window);
    members.push(member);
    window = window.subarray(length);
    at += length;
  }
  // Headers beyond the count would be members that other programs see and this one does not.
  if (at !== end) throw damaged(archive);
  return members;
}

/** The members that are files. */
export async function readMembers(archive: Archive): Promise<Member[]> {
  const { name, blob } = archive;
  const directory = await findDirectory(archive);
  const most = maxMembers(blob.size);
  if (directory.count > most) {
    throw new InputError(
      `${name} claims to hold ${directory.count} files, and the limit for its size is ${most}. ${IF_TRUSTED}`,
    );
  }
  if (directory.length > MAX_DIRECTORY_BYTES) {
    throw new InputError(`The list of files in ${name} is over the limit of ${MAX_DIRECTORY_BYTES} bytes.`);
  }
  if (directory.start + directory.length !== directory.end) throw damaged(archive);

  const members = (await parseDirectory(archive, directory)).sort((a, b) => a.start - b.start);
  let unpacked = 0;
  for (const [i, member] of members.entries()) {
    member.limit = members[i + 1]?.start ?? directory.start;
    if (member.start + LOCAL_HEADER.length + member.packedSize > member.limit) {
      throw new InputError(`${name} is damaged or is a ZIP bomb: its files overlap.`);
    }
    unpacked += member.size;
  }
  const allowed = maxUnpackedBytes(blob.size);
  if (unpacked > allowed) {
    throw new InputError(
      `${name} looks like a ZIP bomb: it unpacks to ${unpacked} bytes, and the limit is ${allowed}. ${IF_TRUSTED}`,
    );
  }
  return members.filter(({ path }) => !path.endsWith('/'));
}
