import { InputError } from '../../base/errors';
import { sweep } from '../decode/crowded-zip';
import { isLitter, type Source } from '../decode/source';
import { wholeText } from '../decode/text';
import { xmlRoot } from '../decode/xml';
import { memberName } from '../decode/zip';
import { directoryOf } from '../decode/zip-layout';
import type { Content, Context } from '../format';
import { isImage, readHart } from './hart';

/** A smaller ZIP is read as any other, in the order of its names. */
const CROWDED = { files: 500, listBytes: 100_000 };

/** A way to read a ZIP of very many Hart cards, or nothing if this is not one. */
export async function hartZipReader(archive: Source, context: Context): Promise<(() => Promise<Content>) | undefined> {
  // Whatever is wrong with the ZIP, the usual reader will say.
  const directory = archive.blob && (await directoryOf(archive.blob).catch(() => undefined));
  if (!directory || (directory.files < CROWDED.files && directory.end - directory.start < CROWDED.listBytes))
    return undefined;
  const cards = (isCard: (path: string) => boolean): AsyncGenerator<{ path: string; text: string }[]> =>
    sweep(
      archive,
      directory,
      (path) => isCard(path) && !isLitter(path),
      (path, bytes) => ({ path, text: wholeText(memberName(archive, path), bytes) }),
    );
  try {
    const { value: first = [] } = (await cards((path) => /\.xml$/i.test(path)).next()) as {
      value?: { text: string }[];
    };
    if (!first.some(({ text }) => xmlRoot(text) === 'Cvr')) return undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  return () =>
    readHart(
      archive.name,
      memberName(archive, ''),
      cards((path) => !isImage(path)),
      context,
    );
}
