import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { fingerprintOf, parseFingerprint } from '../../src/lib/election/fingerprint';
import { pageBarcode } from '../../src/lib/election/printouts';
import { formatSerial, parseSerial, SERIAL } from '../../src/lib/election/serial';
import { ENVELOPE_SECRET, formatSticker, parseSticker } from '../../src/lib/election/sticker';

const bytes = (length: number, from = 0) => Uint8Array.from({ length }, (_, i) => from + i);
const sloppy = (code: string) => code.replaceAll('-', ' ').replaceAll('0', 'O').replaceAll('1', 'L').toLowerCase();

describe('a serial number', () => {
  const serial = bytes(SERIAL);
  const printed = formatSerial(serial);

  it('is printed in four groups, and read back however it is typed', () => {
    expect(printed).toMatch(/^000G4-0R40M-30E20-9[0-9A-Z]{4}$/);
    expect(parseSerial(printed)).toEqual(serial);
    expect(parseSerial(sloppy(printed))).toEqual(serial);
  });

  it('shows every slip of one character', () => {
    const digits = printed.replaceAll('-', '');
    const slips = [...digits].flatMap((right, i) =>
      [...'0123456789ABCDEFGHJKMNPQRSTVWXYZ'.replace(right, '')].map(
        (wrong) => digits.slice(0, i) + wrong + digits.slice(i + 1),
      ),
    );
    expect(slips).toHaveLength(20 * 31);
    expect(slips.filter(parseSerial)).toEqual([]);
  });

  it.each(['', printed.slice(1), `${printed}0`, `U${printed.slice(1)}`])('is not read from "%s"', (text) => {
    expect(parseSerial(text)).toBeNull();
  });

  it("is on a page's barcode with the page and nothing else", () => {
    expect(pageBarcode('AAAAA-BBBBB', 2)).toBe('MV1B:AAAAABBBBB:2');
  });
});

describe('a fingerprint', () => {
  const printed = fingerprintOf(bytes(32));

  it('is eight groups of four, and read back however it is typed', () => {
    expect(printed).toMatch(/^([0-9A-Z]{4}-){7}[0-9A-Z]{4}$/);
    expect(parseFingerprint(sloppy(printed))).toBe(printed);
  });

  it.each([printed.slice(1), `${printed}0`, `U${printed.slice(1)}`])('is not read from "%s"', (text) => {
    expect(() => parseFingerprint(text)).toThrow(InputError);
  });
});

describe("a sticker's code", () => {
  const sticker = { election: bytes(32), secret: bytes(ENVELOPE_SECRET, 50), entry: bytes(150, 100) };
  const code = formatSticker(sticker);

  it("fits QR's alphanumeric mode, and survives a scanner's case and line end", () => {
    expect(code).toMatch(/^[0-9A-Z:]+$/);
    expect(parseSticker(`${code.toLowerCase()}\r\n`)).toEqual(sticker);
  });

  it.each([
    ['another prefix', code.replace('MV1S', 'MV2S')],
    ['a character outside the alphabet', `${code.slice(0, -1)}!`],
    ['no entry', formatSticker({ ...sticker, entry: bytes(0) })],
    ['too much text', formatSticker({ ...sticker, entry: bytes(700) })],
  ])('is not read with %s', (_, text) => {
    expect(parseSticker(text)).toBeNull();
  });
});
