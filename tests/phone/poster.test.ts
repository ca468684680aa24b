import { expect, it } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { MOST_PINS, parsePoster, posterLink } from '../../src/lib/election/poster';

const pin = (i, url = `https://b.example/${i}/`) => ({ fingerprint: fingerprintOf(new Uint8Array(32).fill(i)), url });
const ZEROS = '0'.repeat(32);

it('writes the link that the specification gives', () => {
  expect(posterLink('https://app.example/vote/', [pin(0, 'https://b.example/a&b')])).toBe(
    `https://app.example/vote/check/#v=1&${ZEROS}=https://b.example/a%26b/`,
  );
});

it('reads back what it wrote, after a browser has parsed the link', () => {
  const pins = [pin(1, 'http://127.0.0.1:4173/board/'), pin(2, 'https://b.example/Do%C3%B1a%20Ana/'), pin(3)];
  expect(parsePoster(new URL(posterLink('https://app.example/', pins)).hash.slice(1))).toEqual(pins);
});

it('holds as many elections as its limit, and no more', () => {
  const link = (length) =>
    posterLink(
      'https://app.example/',
      Array.from({ length }, (_, i) => pin(i)),
    );
  expect(parsePoster(link(MOST_PINS).split('#')[1])).toHaveLength(MOST_PINS);
  expect(() => link(MOST_PINS + 1)).toThrow('more than 16 elections');
});

it.each([
  ['', 'damaged'],
  ['v=1', 'damaged'],
  [`${ZEROS}=https://b.example/`, 'damaged'],
  [`v=1&${ZEROS.slice(1)}=https://b.example/`, 'damaged'],
  [`v=1&${ZEROS}=https://b.example/%E0`, 'damaged'],
  [`v=2&${ZEROS}=https://b.example/`, 'newer version'],
  [`v=1&${ZEROS}=board/`, 'not a web address'],
  [`v=1&${ZEROS}=http://b.example/`, 'https://'],
  [`v=1&${ZEROS}=javascript:void(0)`, 'https://'],
  [`v=1&${ZEROS}=https://name@b.example/`, 'more than a folder'],
  [`v=1&${ZEROS}=https://b.example/?voter`, 'more than a folder'],
  [`v=1&${ZEROS}=https://b.example/&${ZEROS}=https://c.example/`, 'twice'],
  [`v=1&${ZEROS}=https://b.example/${'x'.repeat(2000)}`, 'more than 2000 characters'],
])('refuses link %#: %s', (fragment, reason) => {
  expect(() => parsePoster(fragment)).toThrow(InputError);
  expect(() => parsePoster(fragment)).toThrow(reason);
});
