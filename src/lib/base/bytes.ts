import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';

/** Bytes on an ordinary buffer, which WebCrypto and Blob accept. */
export type Bytes = Uint8Array<ArrayBuffer>;

const encoder = new TextEncoder();

export const utf8 = (text: string): Bytes => encoder.encode(text);
export const toHex = (bytes: Bytes): string => bytesToHex(bytes);
export const fromHex = (hex: string): Bytes => hexToBytes(hex) as Bytes;

export function concat(parts: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Not constant-time: for public values. */
export function equal(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Four bytes, big-endian. */
export const u32 = (value: number): Bytes => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

/** Short bytes as a key for a Map or a Set. */
export const keyOf = (bytes: Uint8Array): string => Reflect.apply(String.fromCharCode, undefined, bytes) as string;
