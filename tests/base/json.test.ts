import { expect, test } from 'vitest';
import { parseJson } from '../../src/lib/base/json';

test('keeps every digit of a long integer, when asked', () => {
  const text = '{"a": [9007199254740993, -8066577839025497630, 12, 0.1234567890123456], "b": "9007199254740993"}';
  expect(parseJson('f', text, { exact: true })).toEqual({
    a: ['9007199254740993', '-8066577839025497630', 12, 0.1234567890123456],
    b: '9007199254740993',
  });
  expect(parseJson('f', '[9007199254740993]')).toEqual([2 ** 53]);
  expect(() => parseJson('f', '{9007199254740993: 1}', { exact: true })).toThrow('not valid JSON');
});

test('refuses a key that is repeated in another spelling', () => {
  expect(() => parseJson('f', '{"a": 1, "\\u0061": 2}')).toThrow('f, line 1, column 18: the key "a" is given twice');
});

test('refuses more values than allowed', () => {
  expect(parseJson('f', '[1, 2, 3]', { maxValues: 3 })).toHaveLength(3);
  expect(() => parseJson('f', '[1, 2, 3, 4]', { maxValues: 3 })).toThrow('more than 3 values');
});
