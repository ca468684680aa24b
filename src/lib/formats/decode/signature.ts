// What a file is, by its first bytes.
import { refuse } from '../messages';
import { firstBytes, type Source } from './source';

const BINARY_FILES: [RegExp, string, string][] = [
  [/^\xd0\xcf.\xe0/, 'an old or password-protected Excel workbook', 'Save it as xlsx or CSV, with no password.'],
  [/^%PDF-/, 'a PDF', 'Export the data itself, as CSV or xlsx.'],
  [/^(\p{Cc}\x8b|7z\xbc\xaf|Rar!)/u, 'an archive other than a ZIP', 'Unpack it first.'],
  [/^(\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*)/, 'an image', 'Export the data itself, as CSV or xlsx.'],
];

/** An archive with files or with none. Text may begin with PK too, as a tracking number does. */
export const isZip = ([p, k, kind]: Uint8Array): boolean => p === 0x50 && k === 0x4b && (kind === 3 || kind === 5);

/** Refuses, by its name, a kind of file that is often given by mistake. Anything else is taken for text. */
export async function zipOrText(source: Source): Promise<'zip' | 'text'> {
  const bytes = await firstBytes(source);
  if (isZip(bytes)) return 'zip';
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  for (const [sign, what, advice] of BINARY_FILES)
    if (sign.test(start)) refuse(source.name, `this seems to be ${what}. ${advice}`);
  return 'text';
}
