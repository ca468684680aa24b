import { concat, utf8, type Bytes } from '../base/bytes';
import { crc32 } from '../base/crc32';
import { InputError } from '../base/errors';
import type { OnProgress } from '../base/progress';
import type { Source } from '../board/store';
import {
  CENTRAL_HEADER,
  END,
  LOCAL_HEADER,
  MAX_16,
  MAX_32,
  STORED,
  ZIP64_END,
  ZIP64_EXTRA_ID,
  ZIP64_LOCATOR,
} from './zip-format';

/** Each file is held in memory while it is written. */
const MAX_FILE_BYTES = 2 ** 30;
const HEADERS_PER_WRITE = 1024;

const VERSION = { plain: 20, zip64: 45 };
const UTF8_NAMES = 0x0800;
/** The earliest date there is, 1 January 1980: the same files then always give the same bytes. */
const DOS_DATE = 0x0021;

type Field = [width: 2 | 4 | 8, value: number];

function pack(...fields: Field[]): Bytes {
  const bytes: number[] = [];
  for (const [width, value] of fields) {
    for (let i = 0, rest = value; i < width; i++, rest = Math.floor(rest / 256)) bytes.push(rest % 256);
  }
  return Uint8Array.from(bytes);
}

function headers(path: string, content: Bytes, offset: number): { local: Bytes; central: Bytes } {
  const name = utf8(path);
  const isFar = offset >= MAX_32;
  const version: Field = [2, isFar ? VERSION.zip64 : VERSION.plain];
  const size: Field = [4, content.length];
  const time: Field = [2, 0];
  const crc: Field = [4, crc32(content)];
  const shared: Field[] = [
    version,
    [2, UTF8_NAMES],
    [2, STORED],
    time,
    [2, DOS_DATE],
    crc,
    size,
    size,
    [2, name.length],
  ];
  const extra = isFar ? pack([2, ZIP64_EXTRA_ID], [2, 8], [8, offset]) : pack();
  return {
    local: concat([pack([4, LOCAL_HEADER.signature], ...shared, [2, 0]), name]),
    central: concat([
      pack([4, CENTRAL_HEADER.signature], version, ...shared, [2, extra.length]),
      new Uint8Array(10), // No comment, disk number or attributes.
      pack([4, Math.min(offset, MAX_32)]),
      name,
      extra,
    ]),
  };
}

function endRecords(count: number, start: number, length: number): Bytes {
  const narrowCount: Field = [2, Math.min(count, MAX_16)];
  const narrowStart: Field = [4, Math.min(start, MAX_32)];
  const end = pack([4, END.signature], [2, 0], [2, 0], narrowCount, narrowCount, [4, length], narrowStart, [2, 0]);
  if (count < MAX_16 && start < MAX_32) return end;
  return concat([
    pack([4, ZIP64_END.signature], [8, ZIP64_END.length - 12], [2, VERSION.zip64], [2, VERSION.zip64]),
    pack([4, 0], [4, 0], [8, count], [8, count], [8, length], [8, start]),
    pack([4, ZIP64_LOCATOR.signature], [4, 0], [8, start + length], [4, 1]),
    end,
  ]);
}

/** Writes every file of a source that can list, uncompressed and sorted. Closes the output, or aborts it on failure. */
export async function writeZip(
  source: Source,
  output: WritableStream<Uint8Array>,
  onProgress?: OnProgress,
): Promise<void> {
  const writer = output.getWriter();
  let offset = 0;
  const write = (parts: Bytes[]): Promise<void> => {
    const bytes = concat(parts);
    offset += bytes.length;
    return writer.write(bytes);
  };
  try {
    if (!source.list) throw new InputError(`The files of ${source.name} cannot be listed, so it cannot be zipped.`);
    const paths: string[] = [];
    for await (const path of source.list()) paths.push(path);

    const directory: Bytes[] = [];
    for (const path of paths.sort()) {
      const content = await source.read(path, MAX_FILE_BYTES);
      if (!content) throw new InputError(`${path} disappeared from ${source.name} while it was being zipped.`);
      const { local, central } = headers(path, content, offset);
      await write([local, content]);
      directory.push(central);
      onProgress?.(directory.length, paths.length);
    }
    const start = offset;
    for (let i = 0; i < directory.length; i += HEADERS_PER_WRITE)
      await write(directory.slice(i, i + HEADERS_PER_WRITE));
    await write([endRecords(directory.length, start, offset - start)]);
    await writer.close();
  } catch (error) {
    await writer.abort(error).catch(() => undefined); // The first error is the one to report.
    throw error;
  }
}

export async function zipOf(source: Source, onProgress?: OnProgress): Promise<Blob> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const [blob] = await Promise.all([new Response(readable).blob(), writeZip(source, writable, onProgress)]);
  return new Blob([blob], { type: 'application/zip' });
}
