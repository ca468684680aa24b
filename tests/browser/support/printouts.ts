// Reads what a page prints, with programs that we did not write: Poppler, ZBar and Tesseract.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { hasTools } from '../../support/tools';

export const hasPrintoutReaders = hasTools('pdfinfo', 'pdftoppm', 'pdftotext', 'zbarimg', 'tesseract');
export const NO_PRINTOUT_READERS = 'Install poppler-utils, zbar-tools, tesseract-ocr and tesseract-ocr-spa.';

export const DPI = 200;

async function pipe(input, command, args, goodCodes = [0]) {
  // Tesseract's threads only slow it down on a busy machine.
  const child = spawn(command, args, { env: { ...process.env, OMP_THREAD_LIMIT: '1' } });
  child.stdin.on('error', () => undefined).end(input);
  const [output, errors, [code]] = await Promise.all([
    buffer(child.stdout),
    buffer(child.stderr),
    once(child, 'close'),
  ]);
  if (!goodCodes.includes(code)) throw new Error(`${command} ended with ${code}: ${errors}`);
  return output;
}

/**
 * The waiting print job. Replace `window.print` with a function that does nothing before the page prints.
 * Like a real printing, this fires `afterprint`, which clears the job. The options are Playwright's.
 */
export const pdfOf = (page, options = {}) => page.pdf({ preferCSSPageSize: true, ...options });

/** Each page's size in whole millimetres: "216 x 279" is Letter, "210 x 297" A4 and "102 x 152" the label. */
export async function pageSizesOf(pdf) {
  const info = String(await pipe(pdf, 'pdfinfo', ['-f', '1', '-l', '9999', '-']));
  const sizes = [...info.matchAll(/^Page +\d+ size: +([\d.]+) x ([\d.]+)/gm)];
  return sizes.map((size) => [1, 2].map((i) => Math.round((size[i] * 25.4) / 72)).join(' x '));
}

/** The PDF's own text, page by page, with no OCR. */
export const pdfText = async (pdf) =>
  String(await pipe(pdf, 'pdftotext', ['-raw', '-', '-']))
    .split('\f')
    .slice(0, -1);

/** Every word of each page, with its box in millimetres from the top left corner. */
export async function wordBoxesOf(pdf) {
  const pages = String(await pipe(pdf, 'pdftotext', ['-bbox', '-', '-'])).split('<page ');
  return pages.slice(1).map((page) =>
    Array.from(page.matchAll(/<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g), (found) => {
      const [left, top, right, bottom] = found.slice(1, 5).map((points) => (points * 25.4) / 72);
      return { text: found[5], left, top, right, bottom };
    }),
  );
}

/** Each page as a grey picture at 200 dpi, in PGM. `scale` shrinks it as a printer's "fit to page" does. */
export async function rasterise(pdf, { scale = 1 } = {}) {
  const pictures = [];
  for (let rest = await pipe(pdf, 'pdftoppm', ['-gray', '-r', String(DPI * scale), '-']); rest.length > 0;) {
    const { end } = pixelsOf(rest);
    pictures.push(rest.subarray(0, end));
    rest = rest.subarray(end);
  }
  return pictures;
}

/** One byte a pixel, row by row, over the picture's own memory. */
export function pixelsOf(picture) {
  const [head, width, height] = /^P5\n(\d+) (\d+)\n255\n/.exec(picture.toString('latin1', 0, 30));
  const end = head.length + width * height;
  return { width: Number(width), height: Number(height), grey: picture.subarray(head.length, end), end };
}

/** A part of a picture, given in millimetres. */
export function cropped(picture, { left, top, right, bottom }, dpi = DPI) {
  const { width, grey } = pixelsOf(picture);
  const [x0, y0, x1, y1] = [left, top, right, bottom].map((mm) => Math.round((mm * dpi) / 25.4));
  const rows = Array.from({ length: y1 - y0 }, (_, y) => grey.subarray((y0 + y) * width + x0, (y0 + y) * width + x1));
  return Buffer.concat([Buffer.from(`P5\n${x1 - x0} ${y1 - y0}\n255\n`), ...rows]);
}

/** With no greys, as a thermal label printer has it. */
export function blackAndWhite(picture) {
  const copy = Buffer.from(picture);
  const { grey } = pixelsOf(copy);
  for (let i = 0; i < grey.length; i++) grey[i] = grey[i] < 128 ? 0 : 255;
  return copy;
}

/** The first of the phrases that the text lacks, taking them in order. Undefined if it has them all. */
export function firstMissing(text, phrases) {
  let from = 0;
  return phrases.find((phrase) => {
    const at = text.indexOf(phrase, from);
    from = at + phrase.length;
    return at < 0;
  });
}

/** The text of each QR code and Code 128 in a picture, sorted. A GS1-128 begins with "]C1", as a scanner sends it. */
export async function barcodesIn(picture) {
  const args = ['--quiet', '--xml', '--nodbus', '-Sdisable', '-Sqrcode.enable', '-Scode128.enable', 'pgm:-'];
  const xml = String(await pipe(picture, 'zbarimg', args, [0, 4]));
  const symbols = xml.matchAll(/<symbol ([^>]*)>.*?<data([^>]*)><!\[CDATA\[(.*?)\]\]>/gs);
  return Array.from(symbols, ([, symbol, format, data]) => {
    const text = format.includes('base64') ? String(Buffer.from(data, 'base64')) : data;
    return symbol.includes('GS1') ? `]C1${text}` : text;
  }).sort();
}

/** What OCR reads, in its own order, on one line. `languages` is Tesseract's, such as "spa+eng". */
export async function textIn(picture, languages = 'eng') {
  const text = String(await pipe(picture, 'tesseract', ['-', '-', '-l', languages, '--dpi', String(DPI)]));
  return text.replace(/\s+/g, ' ').trim();
}
