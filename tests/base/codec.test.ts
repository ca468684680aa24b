import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../src/lib/base/bytes';
import {
  decode,
  DecodeError,
  encode,
  fixed,
  flag,
  fraction,
  list,
  oneOf,
  optional,
  sized,
  struct,
  text,
  uint,
} from '../../src/lib/base/codec';

const SAMPLE = struct({
  number: uint(1000),
  kind: oneOf(['a', 'b']),
  name: text(40),
  items: list(optional(struct({ on: flag, id: fixed(2), rest: sized(3) })), 3),
  risk: fraction,
});
const value = {
  number: 258,
  kind: 'b',
  name: 'ñ',
  items: [null, { on: true, id: fromHex('abcd'), rest: fromHex('ef') }],
  risk: 0.5,
};
const HEX = ['00000102', '01', '00000002c3b1', '00000002', '00', '01', '01', 'abcd', '00000001ef', '3fe0000000000000'];

describe('the record encoding', () => {
  test('writes the bytes that the specification gives, and reads them back', () => {
    expect(toHex(encode(SAMPLE, value))).toBe(HEX.join(''));
    expect(decode(SAMPLE, fromHex(HEX.join('')))).toEqual(value);
  });

  test.each([
    [0, '000003e9', 'over its limit of 1000'],
    [1, '02', 'choice is unknown'],
    [2, '00000002c328', 'not UTF-8'],
    [2, 'ffffffff', 'over its limit of 40'],
    [3, '00000004', 'over its limit of 3'],
    [9, '7ff8000000000000', 'not from 0 to 1'],
    [9, '8000000000000000', 'not from 0 to 1'],
    [9, '3fe0', 'ends too early'],
    [9, '3fe000000000000000', 'past its end'],
  ])('refuses field %i as %s', (field, hex, problem) => {
    expect(() => decode(SAMPLE, fromHex(HEX.with(field, hex).join('')))).toThrow(problem);
  });

  test.each([
    { number: 1001 },
    { number: -1 },
    { number: 0.5 },
    { kind: 'c' },
    { items: [{ on: true, id: fromHex('ab') }] },
  ])('will not write %o', (change) => expect(() => encode(SAMPLE, { ...value, ...change })).toThrow(RangeError));

  test('keeps a leading byte-order mark, so that two texts never share a value', () => {
    expect(decode(text(9), encode(text(9), '\ufeffa'))).toBe('\ufeffa');
  });

  test('gives each value one encoding: changed bytes are refused, or read as a value that writes them again', () => {
    const bytes = encode(SAMPLE, value);
    const change = fc.tuple(fc.nat(bytes.length - 1), fc.nat(255));
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
        const changed = bytes.slice();
        for (const [at, byte] of changes) changed[at] = byte;
        try {
          return toHex(encode(SAMPLE, decode(SAMPLE, changed))) === toHex(changed);
        } catch (error) {
          return error instanceof DecodeError;
        }
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  test('refuses a file made of tiny strings of bytes, but not one of as many larger ones', () => {
    const codec = list(sized(32), 100_000);
    const fileOf = (size) => encode(codec, new Array(80_000).fill(new Uint8Array(size)));
    expect(() => decode(codec, fileOf(1))).toThrow('too many parts for its size');
    expect(decode(codec, fileOf(32))).toHaveLength(80_000);
  });
});
