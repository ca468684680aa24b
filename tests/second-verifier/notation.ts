// docs/spec.md, "Notation": encodings and hashing. Hashes and keys are kept as hex, so that they compare with ===.
import { isUtf8 } from 'node:buffer';
import { sha256 as digest } from '@noble/hashes/sha2.js';
import { must } from './fault';
import { range } from './lists';

export type Take = (length: number) => Buffer;
export type Type<T> = (take: Take) => T;

export function decode<T>(type: Type<T>, data: Buffer): T {
  let at = 0;
  const value = type((length) => {
    must(at + length <= data.length, 'a value is cut short');
    return data.subarray(at, (at += length));
  });
  must(at === data.length, 'bytes are left over');
  return value;
}

export const fixed = (length: number) => (take: Take) => take(length);
export const u32 = (take: Take) => take(4).readUInt32BE();
export const bytes = (take: Take) => take(u32(take));
export const hash = (take: Take) => take(32).toString('hex');

export const oneOf =
  <const T>(...values: T[]) =>
  (take: Take) => {
    const place = take(1)[0];
    must(place < values.length, 'an unknown choice');
    return values[place];
  };
export const flag = oneOf(false, true);

export function fraction(take: Take) {
  const value = take(8).readDoubleBE();
  must(value >= 0 && value <= 1 && !Object.is(value, -0), 'not a fraction');
  return value;
}

export const textUpTo = (most: number) => (take: Take) => {
  const data = bytes(take);
  must(data.length <= most && isUtf8(data), 'a text is too long, or not UTF-8');
  return data.toString();
};
export const [text, label, voter] = [2000, 200, 64].map(textUpTo);

export const times =
  <T>(length: number, type: Type<T>) =>
  (take: Take) => {
    const items: T[] = [];
    while (items.length < length) items.push(type(take));
    return items;
  };

export const list =
  <T>(type: Type<T>, most = Infinity) =>
  (take: Take) => {
    const length = u32(take);
    must(length <= most, 'a list is too long');
    return times(length, type)(take);
  };

export const optional =
  <T>(type: Type<T>) =>
  (take: Take) =>
    flag(take) ? type(take) : undefined;

export const struct =
  <T extends object>(fields: { [K in keyof T]: Type<T[K]> }) =>
  (take: Take) =>
    Object.fromEntries(Object.entries<Type<unknown>>(fields).map(([name, type]) => [name, type(take)])) as T;

export const join = (...parts: Uint8Array[]) => Buffer.concat(parts);
export const unhex = (...hex: string[]) => Buffer.from(hex.join(''), 'hex');
export const integer = (data: Uint8Array) => BigInt('0x0' + join(data).toString('hex'));
export const bigEndian = (value: bigint | number, length: number) =>
  unhex(value.toString(16).padStart(2 * length, '0'));

export type Field = Uint8Array | string | number;
const raw = (field: Field) => (typeof field === 'number' ? bigEndian(field, 4) : Buffer.from(field));

export const sha256 = (...parts: Field[]) => Buffer.from(digest(join(...parts.map(raw))));
export const hashOf = (data: Uint8Array) => sha256(data).toString('hex');

/** Is shown the fields of each frame, so that the test vectors can list them. */
export const onlooker: { see?: (name: string, fields: Buffer[]) => void } = {};

export function frame(name: string, ...fields: Field[]) {
  onlooker.see?.(name, fields.map(raw));
  return join(...[`merge-vote/1/${name}`, ...fields].map(raw).flatMap((field) => [raw(field.length), field]));
}

export const H = (name: string, ...fields: Field[]) => sha256(frame(name, ...fields));
export const weight = (seed: Buffer, i: number) => integer(sha256(seed, i).subarray(0, 16));

export function base32(data: Uint8Array) {
  const bits = [...data].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  const digit = (i: number) => parseInt(bits.slice(5 * i, 5 * i + 5).padEnd(5, '0'), 2);
  return range(Math.ceil(bits.length / 5))
    .map((i) => '0123456789ABCDEFGHJKMNPQRSTVWXYZ'[digit(i)])
    .join('');
}

export const fingerprint = (E: Buffer) => base32(E.subarray(0, 20)).replace(/(.{4})(?=.)/g, '$1-');
