// The link on a voting centre's poster. It is a phone's only source of trust.
import { InputError } from '../base/errors';
import { parseFingerprint } from './fingerprint';

/** An election or a directory of them, and where a copy of its log is. The address is trusted for nothing. */
export interface Pin {
  fingerprint: string;
  url: string;
  isDirectory?: true;
}

export const MOST_PINS = 16;
/** A QR code holds 2,331 bytes at its usual level of error correction, and the page's address needs some. */
const MOST_POSTER_CHARACTERS = 2000;

const VERSION = '1';
const DIRECTORY_MARK = 'directory-';
const LOOPBACK = ['localhost', '127.0.0.1'];

const unusable = (problem: string): InputError => new InputError(`The poster’s link ${problem}.`);

/** `fault` finishes a sentence about the address. */
export function boardAddress(
  text: string,
  fault = (problem: string): InputError => unusable(`names a board whose address ${problem}`),
): string {
  let url: URL;
  try {
    url = new URL(text);
  } catch {
    throw fault('is not a web address');
  }
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && LOOPBACK.includes(url.hostname))) {
    throw fault('does not start with https://');
  }
  if (url.href !== url.origin + url.pathname) throw fault('is more than a folder');
  return url.href.replace(/\/?$/, '/');
}

/** A typed address, which may be empty. */
export function addressFrom(text: string): string {
  const url = text.trim() && boardAddress(text.trim(), (problem) => new InputError(`The address ${problem}.`));
  if (url.length > MOST_POSTER_CHARACTERS)
    throw new InputError(`An address may have ${MOST_POSTER_CHARACTERS} characters.`);
  return url;
}

function pinFrom(part: string): Pin {
  const isDirectory = part.startsWith(DIRECTORY_MARK);
  const [, digits, address] =
    /^([0-9A-TV-Z]{32})=(.+)$/.exec(part.slice(isDirectory ? DIRECTORY_MARK.length : 0)) ?? [];
  if (!address) throw unusable('is cut short or damaged');
  let url: string;
  try {
    url = decodeURIComponent(address);
  } catch {
    throw unusable('is cut short or damaged');
  }
  return { fingerprint: parseFingerprint(digits), url: boardAddress(url), ...(isDirectory && { isDirectory }) };
}

/** Reads what follows the `#`. Throws an InputError. */
export function parsePoster(fragment: string): Pin[] {
  if (fragment.length > MOST_POSTER_CHARACTERS) throw unusable(`has more than ${MOST_POSTER_CHARACTERS} characters`);
  const [first, ...parts] = fragment.split('&');
  const version = /^v=([1-9]\d*)$/.exec(first)?.[1];
  if (version && version !== VERSION) throw unusable('is for a newer version of this app');
  if (!version || parts.length === 0) throw unusable('is cut short or damaged');
  if (parts.length > MOST_PINS) throw unusable(`names more than ${MOST_PINS} elections`);
  const pins = parts.map(pinFrom);
  if (new Set(pins.map(({ fingerprint }) => fingerprint)).size < pins.length) {
    throw unusable('names one election twice');
  }
  return pins;
}

/** `app` is the address of the app's first page. The pins follow the `#`, which browsers send to no host. */
export function posterLink(app: string, pins: readonly Pin[]): string {
  const parts = pins.map(({ fingerprint, url, isDirectory }) => {
    const address = encodeURIComponent(boardAddress(url)).replace(/%3A|%2F/g, decodeURIComponent);
    return `${isDirectory ? DIRECTORY_MARK : ''}${parseFingerprint(fingerprint).replaceAll('-', '')}=${address}`;
  });
  const fragment = [`v=${VERSION}`, ...parts].join('&');
  parsePoster(fragment);
  return `${new URL('check/', app).href}#${fragment}`;
}
