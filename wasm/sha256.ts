// SHA-256 (FIPS 180-4), one message at a time.

import { compress, INITIAL_STATE } from './build/sha256';

export const DIGEST: usize = 32;
export const BLOCK: usize = 64;

const state = memory.data(<i32>DIGEST);
const pending = memory.data(<i32>BLOCK);
const word = memory.data(4);
let length: u64 = 0;

export function beginHash(): void {
  memory.copy(state, INITIAL_STATE, DIGEST);
  length = 0;
}

export function absorb(bytes: usize, size: usize): void {
  const end = bytes + size;
  const held = <usize>length % BLOCK;
  length += size;
  if (held) {
    const taken = min(size, BLOCK - held);
    memory.copy(pending + held, bytes, taken);
    if (held + taken < BLOCK) return;
    compress(state, pending);
    bytes += taken;
  }
  for (; bytes + BLOCK <= end; bytes += BLOCK) compress(state, bytes);
  memory.copy(pending, bytes, end - bytes);
}

/** Absorbs the low `size` bytes of a number, big-endian. */
export function absorbNumber(value: u32, size: usize): void {
  store<u32>(word, bswap(value));
  absorb(word + 4 - size, size);
}

export function finishHash(out: usize): void {
  const held = <usize>length % BLOCK;
  memory.fill(pending + held, 0, BLOCK - held);
  store<u8>(pending + held, 0x80);
  if (held >= BLOCK - 8) {
    compress(state, pending);
    memory.fill(pending, 0, BLOCK);
  }
  store<u64>(pending, bswap(8 * length), BLOCK - 8);
  compress(state, pending);
  for (let at: usize = 0; at < DIGEST; at += 4) store<u32>(out + at, bswap(load<u32>(state + at)));
}

/** SHA-256(seed ‖ u32(i)) for `count` values of i. */
export function expand(out: usize, seed: usize, first: u32, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    beginHash();
    absorb(seed, DIGEST);
    absorbNumber(first + <u32>i, 4);
    finishHash(out + i * DIGEST);
  }
}
