import type { Bytes } from '../../base/bytes';
import { FILE_LIMITS, MB } from '../limits';
import { byteSize, causeOf, refuse } from '../messages';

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

export function blobSource(name: string, blob: Blob, onBytes: (bytes: number) => void): Source {
  if (blob.size > FILE_LIMITS.bytes) {
    refuse(
      name,
      `the file is larger than the limit of ${byteSize(FILE_LIMITS.bytes)}. Check that it is the right one.`,
    );
  }
  const advance = forwardSteps((share) => onBytes(share * blob.size));
  // Slices, because stream() may hand over a whole in-memory blob as one chunk.
  async function* chunks(): AsyncGenerator<Bytes> {
    for (let start = 0; start < blob.size; start += MB / 4) {
      const end = Math.min(start + MB / 4, blob.size);
      const buffer = await blob
        .slice(start, end)
        .arrayBuffer()
        .catch((error: unknown) => refuse(name, `the file cannot be read (${causeOf(error)}). Choose it again.`));
      yield new Uint8Array(buffer);
      advance(end / blob.size);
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

/** What operating systems and spreadsheets leave beside the real files. */
const LITTER = /(^|\/)(__MACOSX\/|(\.[^/]+|~\$[^/]*|Thumbs\.db|desktop\.ini)$)/i;

/** Sorted by name, with numbers by value, so that a ZIP and its unpacked folder read alike. */
export function folderOf(name: string, files: readonly Source[]): Folder {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return { name, files: files.filter(({ path }) => !LITTER.test(path)).sort((a, b) => compare(a.path, b.path)) };
}
