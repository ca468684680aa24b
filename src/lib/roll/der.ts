// A reader of DER that builds no tree. PKI.js does, and takes about 2 ms over a certificate, where a county has them by the
// ten thousand and a revocation list may have a million entries.
import { toHex, type Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';

export const TAG = { boolean: 1, integer: 2, bits: 3, octets: 4, oid: 6, sequence: 0x30, set: 0x31 } as const;
const [UTC_TIME, GENERALIZED_TIME, TELETEX, BMP] = [0x17, 0x18, 0x14, 0x1e];

/** The tag `[number]` around other elements. */
export const tagged = (number: number): number => 0xa0 + number;

export interface Element {
  tag: number;
  content: Bytes;
  /** With its tag and length. */
  whole: Bytes;
}

export function need(condition: unknown, problem = 'it is not laid out as it should be'): asserts condition {
  if (!condition) throw new DecodeError(problem);
}

export function* elementsIn(bytes: Bytes): Generator<Element> {
  for (let start = 0; start < bytes.length;) {
    let at = start + 2;
    let length = bytes[start + 1];
    need(length !== 0x80, 'it is in BER, not DER');
    if (length > 0x80) {
      const digits = bytes.subarray(at, (at += length - 0x80));
      length = digits.reduce((sum, byte) => sum * 256 + byte, 0);
    }
    need(at + length <= bytes.length, 'it is cut short');
    yield { tag: bytes[start], content: bytes.subarray(at, at + length), whole: bytes.subarray(start, at + length) };
    start = at + length;
  }
}

export function only(bytes: Bytes): Element {
  const [element] = elementsIn(bytes);
  need(element?.whole.length === bytes.length, 'it is empty, or goes on past its end');
  return element;
}

export function contentOf(element: Element | undefined, tag: number): Bytes {
  need(element?.tag === tag);
  return element.content;
}

/** The elements inside, of which there must be at least `least`. */
export function partsOf(element: Element | undefined, least = 0, tag: number = TAG.sequence): Element[] {
  const parts = [...elementsIn(contentOf(element, tag))];
  need(parts.length >= least);
  return parts;
}

export function oidOf(element: Element | undefined): string {
  const arcs: number[] = [];
  let arc = 0;
  for (const byte of contentOf(element, TAG.oid)) {
    arc = arc * 128 + (byte & 0x7f);
    if (byte >= 0x80) continue;
    const top = Math.min(2, Math.floor(arc / 40));
    arcs.push(...(arcs.length === 0 ? [top, arc - 40 * top] : [arc]));
    arc = 0;
  }
  return arcs.join('.');
}

/** A whole number that is not negative, without leading zeros. */
export function magnitudeOf(element: Element | undefined): Bytes {
  const bytes = contentOf(element, TAG.integer);
  const first = bytes.findIndex((byte) => byte !== 0);
  return bytes.subarray(first < 0 ? bytes.length : first);
}

export const serialOf = (element: Element | undefined): string => toHex(magnitudeOf(element));

export const bitsOf = (element: Element | undefined): Bytes => contentOf(element, TAG.bits).subarray(1);

const decoders = { utf8: new TextDecoder(), wide: new TextDecoder('utf-16be'), latin: new TextDecoder('latin1') };

export const textOf = ({ tag, content }: Element): string =>
  decoders[tag === BMP ? 'wide' : tag === TELETEX ? 'latin' : 'utf8'].decode(content);

export const isTime = (element: Element | undefined): element is Element =>
  element?.tag === UTC_TIME || element?.tag === GENERALIZED_TIME;

/** In milliseconds since 1970. */
export function timeOf(element: Element | undefined): number {
  need(isTime(element));
  const text = textOf(element);
  const full = element.tag === UTC_TIME ? (text < '50' ? '20' : '19') + text : text;
  const layout = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)Z$/;
  const time = Date.parse(full.replace(layout, '$1-$2-$3T$4:$5:$6Z'));
  need(layout.test(full) && !Number.isNaN(time), 'one of its dates is not a date');
  return time;
}
