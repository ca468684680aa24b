import type { FileEntry } from '@zip.js/zip.js';
import type { Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import { FILE_LIMITS, MB } from '../limits';
import { byteSize, causeOf, figure, refuse } from '../messages';
import { forwardSteps, wholeBlob, type Source } from './source';
import { directoryOf } from './zip-layout';

const IN_MEMORY_BYTES = 64 * MB;
const LIST_BYTES = 48 * MB;

/** The build without WebAssembly or workers of its own, which the page's CSP would block. */
export const zipLibrary = (): Promise<typeof import('@zip.js/zip.js')> =>
  import('@zip.js/zip.js/lib/zip-core-native.js');

export function damaged(name: string, error: unknown): never {
  if (error instanceof InputError) throw error;
  refuse(name, `the ZIP is damaged or cut short (${causeOf(error)}). Copy or export it again.`);
}

export const memberName = (archive: Source, path: string): string => `${archive.name}, member ${path}`;

export function checkUnpacked({ name, size }: Source, unpacked: number): void {
  const { bytes, expansion, freeExpansionBytes } = FILE_LIMITS;
  const most = Math.min(bytes, Math.max(freeExpansionBytes, size * expansion));
  if (unpacked > most) {
    refuse(
      name,
      `the ZIP unpacks to more than ${byteSize(most)}, the limit for one of its size. If you trust it, unpack it and give the folder.`,
    );
  }
}

function memberOf(archive: Source, entry: FileEntry, onPacked: (bytes: number) => void): Source {
  const path = entry.filename.replaceAll('\\', '/');
  const name = memberName(archive, path.replace(/\p{Cc}/gu, '?'));
  const size = entry.uncompressedSize;
  const advance = forwardSteps((share) => onPacked(share * entry.compressedSize));

  async function* chunks(): AsyncGenerator<Bytes> {
    if (entry.encrypted) refuse(name, 'it is protected by a password. Unpack the ZIP and give the folder.');
    const { readable, writable } = new TransformStream<Bytes, Bytes>();
    const reader = readable.getReader();
    let failure: { error: unknown } | undefined;
    const unpacking = entry.getData(writable, { checkSignature: true }).catch(async (error: unknown) => {
      failure = { error };
      // A failure before the first byte leaves the stream open, and the loop below waiting.
      await reader.cancel().catch(() => {});
    });
    try {
      let done = 0;
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        done += next.value.length;
        // The limits were checked against the declared size.
        if (done > size) throw new Error('it unpacks to more than its stated size');
        yield next.value;
        advance(done / size);
      }
      await unpacking;
      if (failure) throw failure.error;
    } catch (error) {
      damaged(name, error);
    } finally {
      await reader.cancel().catch(() => {});
    }
  }
  return { name, path, size, chunks, advance };
}

/** Lists a ZIP's files. Nothing is unpacked until one of them is read. */
export async function zipMembers(archive: Source): Promise<Source[]> {
  const { BlobReader, Uint8ArrayReader, ZipReader } = await zipLibrary();
  const blob = await wholeBlob(archive);
  const list = await directoryOf(blob).catch(() => undefined);
  // The library keeps kilobytes for each file, so a crowded ZIP is refused before it is listed.
  if (list && (list.files > FILE_LIMITS.files || list.end - list.start > LIST_BYTES)) {
    refuse(
      archive.name,
      `the ZIP holds more than ${figure(FILE_LIMITS.files)} files, or their names are too long. Export it in fewer, larger files.`,
    );
  }
  // A browser is slow to read a small part of a file, and an archive may hold thousands of small members.
  const whole =
    blob.size <= IN_MEMORY_BYTES ? await blob.arrayBuffer().catch((error) => damaged(archive.name, error)) : null;
  const data = whole ? new Uint8ArrayReader(new Uint8Array(whole)) : new BlobReader(blob);
  const reader = new ZipReader<unknown>(data, { useWebWorkers: false });
  const { files } = FILE_LIMITS;
  const members: Source[] = [];
  let unpacked = 0;
  let packedDone = 0;
  const onPacked = (step: number): void => archive.advance(Math.min(1, (packedDone += step) / archive.size));
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (entry.directory) continue;
      checkUnpacked(archive, (unpacked += entry.uncompressedSize));
      if (members.push(memberOf(archive, entry, onPacked)) > files) {
        refuse(archive.name, `the ZIP holds more than ${figure(files)} files. Export it in fewer, larger files.`);
      }
    }
  } catch (error) {
    damaged(archive.name, error);
  }
  return members;
}
