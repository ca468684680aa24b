import type { Bytes } from '../../base/bytes';
import { FILE_LIMITS, MB } from '../limits';
import { byteSize, causeOf, refuse } from '../messages';
import { compareNames } from '../names';

/** A file, or a member of a ZIP. It can be read from its start any number of times. */
export interface Source {
  /** For messages. */
  name: string;
  /** Its place in the folder or ZIP, with forward slashes. */
  path: string;
  size: number;
  /** Present where the bytes can be read in any order. */
  blob?: Blob;
  chunks(): AsyncIterable<Bytes>;
  /** Reports that this share of the source has been got through. */
  advance(share: number): void;
}

export interface Folder {
  name: string;
  files: Source[];
}

/** Turns a position that may go back, as when a file is read twice, into steps forward. */
export function forwardSteps(step: (by: number) => void): (position: number) => void {
  let furthest = 0;
  return (position) => {
    if (position <= furthest) return;
    step(position - furthest);
    furthest = position;
  };
}

/** Small enough that its text and its rows die young. */
const CHUNK = MB / 16;
const sliceAt = (start: number): number => (start < 4 * MB ? MB / 4 : 4 * MB);

export function blobSource(name: string, blob: Blob, onBytes?: (bytes: number) => void): Source {
  if (blob.size > FILE_LIMITS.bytes) {
    refuse(
      name,
      `the file is larger than the limit of ${byteSize(FILE_LIMITS.bytes)}. Check that it is the right one.`,
    );
  }
  const advance = forwardSteps((share) => onBytes?.(share * blob.size));
  const bytesAt = (start: number, length: number): Promise<ArrayBuffer | Error> =>
    blob
      .slice(start, start + length)
      .arrayBuffer()
      .catch((error: unknown) => new Error(causeOf(error)));
  // Slices, because stream() may hand over a whole in-memory blob as one chunk. A browser takes a while to answer each
  // request, so they grow, and the next is under way while this one is parsed.
  async function* chunks(): AsyncGenerator<Bytes> {
    let coming: Promise<ArrayBuffer | Error> | undefined;
    for (let start = 0; start < blob.size;) {
      const end = start + sliceAt(start);
      const buffer = await (coming ?? bytesAt(start, end - start));
      if (buffer instanceof Error) refuse(name, `the file cannot be read (${buffer.message}). Choose it again.`);
      coming = start > 0 && end < blob.size ? bytesAt(end, sliceAt(end)) : undefined;
      for (let at = 0; at < buffer.byteLength; at += CHUNK)
        yield new Uint8Array(buffer, at, Math.min(CHUNK, buffer.byteLength - at));
      advance(Math.min(1, (start = end) / blob.size));
    }
  }
  return { name, path: name.replaceAll('\\', '/'), size: blob.size, blob, chunks, advance };
}

export async function firstBytes(source: Source): Promise<Bytes> {
  for await (const chunk of source.chunks()) return chunk;
  return new Uint8Array();
}

export async function wholeBlob(source: Source): Promise<Blob> {
  if (source.blob) return source.blob;
  if (source.size > FILE_LIMITS.wholeBytes) {
    refuse(
      source.name,
      `it is over ${byteSize(FILE_LIMITS.wholeBytes)}, too large to open inside a ZIP. Unpack it first.`,
    );
  }
  const chunks: Bytes[] = [];
  for await (const chunk of source.chunks()) chunks.push(chunk);
  return new Blob(chunks);
}

export const baseName = ({ path }: Source): string => path.slice(path.lastIndexOf('/') + 1);

/** What operating systems and spreadsheets leave beside the real files, and the notes and checksums sent with them. */
export const isLitter = (path: string): boolean =>
  /(^|\/)(__MACOSX\/|(\.[^/]+|~\$[^/]*|Thumbs\.db|desktop\.ini|read ?me(\.\w+)?)$)|\.(sha\d*|md5|sig)$/i.test(path);

/** Sorted by name, with numbers by value, so that a ZIP and its unpacked folder read alike. */
export function folderOf(name: string, files: readonly Source[]): Folder {
  return { name, files: files.filter(({ path }) => !isLitter(path)).sort((a, b) => compareNames(a.path, b.path)) };
}
