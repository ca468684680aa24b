import { concat, type Bytes } from '../../base/bytes';
import { FILE_LIMITS } from '../limits';
import { refuse } from '../messages';
import type { Source } from './source';

/** A text file, and enough of its beginning to tell its format. */
export interface TextFile {
  source: Source;
  head: string;
  /** Whether `head` is all of it. */
  complete: boolean;
}

/** Called with no bytes at the end. Throws on bytes that the encoding does not allow. */
type Decoder = (bytes?: Bytes) => string;

function strictDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/** Bytes 0x80 to 0x9F. Some releases of Node 20 decode Windows-1252 as Latin-1, which lacks these. */
const WINDOWS_SIGNS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_LETTER = /[\xc2-\xc5][\x80-\xbf]|[\xe1\xe2][\x80-\xbf]{2}|\xef\xbb\xbf/;

const windows1252: Decoder = (bytes = new Uint8Array()) => {
  const latin1 = new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
  if (UTF8_LETTER.test(latin1)) throw new TypeError('UTF-8 inside Windows-1252');
  return latin1.replace(/[\x80-\x9f]/g, (sign) => WINDOWS_SIGNS[sign.charCodeAt(0) - 0x80]);
};

/** The two agree on ASCII, so the choice can wait for the first other byte, however deep in the file. */
function utf8OrWindows(): Decoder {
  const utf8 = strictDecoder('utf-8');
  let chosen: Decoder | undefined;
  let held: Bytes = new Uint8Array();
  return (bytes) => {
    if (chosen) return chosen(bytes);
    const undecided = held.length > 0 ? concat([held, bytes ?? new Uint8Array()]) : (bytes ?? held);
    try {
      const text = utf8(bytes);
      if (text.length < undecided.length && (undecided[0] === 0xef || /[\x80-\uffff]/.test(text))) chosen = utf8;
      held = undecided.subarray(text.length);
      return text;
    } catch {
      chosen = windows1252;
      return chosen(undecided);
    }
  };
}

function decoderFor([first, second]: Bytes): Decoder {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return strictDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return strictDecoder('utf-16be');
  return utf8OrWindows();
}

const NOT_TEXT = 'this is not text in one encoding: it is damaged, mixed or not text at all. Save it again as UTF-8.';

/** The source's text, with no byte-order mark and with every line ending in a line feed. */
export async function* textChunks(source: Source): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let offset = 0;
  let returns = '';
  const decode = (bytes?: Bytes): string => {
    decoder ??= decoderFor(bytes ?? new Uint8Array());
    let text: string;
    try {
      text = returns + decoder(bytes);
    } catch {
      const place = offset > 0 ? `${source.name}, after byte ${offset}` : source.name;
      refuse(place, NOT_TEXT);
    }
    if (text.includes('\0')) {
      refuse(source.name, 'this is not text in UTF-8, UTF-16 or Windows-1252. Give a CSV, xlsx, JSON or ZIP file.');
    }
    offset += bytes?.length ?? 0;
    // A line ending may straddle two chunks.
    returns = bytes && text.endsWith('\r') ? '\r' : '';
    if (returns) text = text.slice(0, -1);
    return text.includes('\r') ? text.replaceAll('\r\n', '\n').replaceAll('\r', '\n') : text;
  };
  for await (const bytes of source.chunks()) yield decode(bytes);
  yield decode();
}

export async function allText(source: Source): Promise<string> {
  let text = '';
  for await (const chunk of textChunks(source)) text += chunk;
  return text;
}

const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** A small file's text, with no byte-order mark. */
export function wholeText(name: string, bytes: Bytes): string {
  try {
    if (bytes[0] > 0 && bytes[1] > 0) return UTF8.decode(bytes);
  } catch {
    // It may be in one of the other encodings.
  }
  try {
    const decoder = decoderFor(bytes);
    return decoder(bytes) + decoder();
  } catch {
    return refuse(name, NOT_TEXT);
  }
}

export async function openText(source: Source): Promise<TextFile> {
  let head = '';
  for await (const text of textChunks(source)) {
    head += text;
    if (head.length > FILE_LIMITS.rowCharacters) return { source, head, complete: false };
  }
  return { source, head, complete: true };
}
