// ZIP's checksum, eight bytes at a step. Neither ZIP library exports its own, and the crc-32 package is slower.
const TABLE = new Int32Array(8 * 256);
for (let byte = 0; byte < 256; byte++) {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  TABLE[byte] = crc;
}
for (let i = 256; i < TABLE.length; i++) TABLE[i] = (TABLE[i - 256] >>> 8) ^ TABLE[TABLE[i - 256] & 255];

/** What four bytes add, with `from` tables' worth of bytes after them. */
const fold = (word: number, from: number): number =>
  TABLE[from + 768 + (word & 255)] ^
  TABLE[from + 512 + ((word >>> 8) & 255)] ^
  TABLE[from + 256 + ((word >>> 16) & 255)] ^
  TABLE[from + (word >>> 24)];

export function crc32(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [crc, at] = [-1, 0];
  for (; at + 8 <= bytes.length; at += 8)
    crc = fold(crc ^ view.getInt32(at, true), 1024) ^ fold(view.getInt32(at + 4, true), 0);
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ TABLE[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
