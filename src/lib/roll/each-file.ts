import { concat, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { runsOf, sum } from '../base/lists';
import { progressOf, type OnProgress } from '../base/progress';
import { isZip } from '../formats/decode/signature';
import { blobSource, firstBytes, folderOf, type Source } from '../formats/decode/source';
import { zipMembers } from '../formats/decode/zip';
import { figure, refuse } from '../formats/messages';
import type { InputFile } from '../formats/read';

async function bytesOf(source: Source, mostBytes: number): Promise<Bytes> {
  if (source.size > mostBytes)
    refuse(source.name, `it is over the limit of ${figure(mostBytes)} bytes. Check that it is the right file.`);
  const chunks: Bytes[] = [];
  for await (const chunk of source.chunks()) chunks.push(chunk);
  const bytes = concat(chunks);
  if (isZip(bytes)) refuse(source.name, 'this is a ZIP inside a ZIP. Unpack the outer one first.');
  return bytes;
}

/** Hands over each file, or each member of a ZIP, in order. Returns why each one that failed did, and goes on past it. */
export async function eachFile(
  files: readonly InputFile[],
  mostBytes: number,
  take: (name: string, bytes: Bytes) => void | Promise<void>,
  onProgress?: OnProgress,
): Promise<string[]> {
  const problems: string[] = [];
  const note = (error: unknown): undefined => {
    if (!(error instanceof InputError)) throw error;
    problems.push(error.message);
  };
  const advance = progressOf(sum(files.map(({ blob }) => blob.size)), onProgress);
  const open = async ({ name, blob }: InputFile): Promise<Source[]> => {
    const source = blobSource(name, blob, advance);
    if (!isZip(await firstBytes(source))) return [source];
    const members = folderOf(name, await zipMembers(source)).files;
    return members.length > 0 ? members : refuse(name, 'there are no files in it. Check that it is the right one.');
  };
  for (const file of files) {
    const sources = (await open(file).catch(note)) ?? [];
    // Small files are read many at a time, since each read mostly waits.
    for (const run of runsOf(sources, sources.some(({ size }) => size > 2 ** 20) ? 1 : 64)) {
      const contents = await Promise.all(run.map((source) => bytesOf(source, mostBytes).catch(note)));
      for (const [i, bytes] of contents.entries()) {
        if (bytes) await (async () => take(run[i].name, bytes))().catch(note);
      }
    }
  }
  return problems;
}
