// What does not depend on the modulus. generate/arithmetic.js defines canonical, reduced and loose numbers.
// A mask is all ones or zero. Secrets choose by mask, because an engine may compile `select` to a branch.

import { unpack } from './build/packing';

export const LIMBS = 9;
export const BITS = 29;
export const LIMB_MASK = (1 << BITS) - 1;
/** Nine limbs and a word of padding, so that a pair of numbers is five vectors. */
export const NUMBER: usize = 40;
/** A number outside the kernel: big-endian bytes. */
export const ENCODED: usize = 32;

export const ZERO = memory.data(<i32>NUMBER);

@inline
export function copy(out: usize, a: usize): void {
  v128.store(out, v128.load(a));
  v128.store(out, v128.load(a, 16), 16);
  store<i32>(out, load<i32>(a, 32), 32);
}

/** Without carries, like `sub`. */
@inline
export function add(out: usize, a: usize, b: usize): void {
  v128.store(out, i32x4.add(v128.load(a), v128.load(b)));
  v128.store(out, i32x4.add(v128.load(a, 16), v128.load(b, 16)), 16);
  store<i32>(out, load<i32>(a, 32) + load<i32>(b, 32), 32);
}

@inline
export function sub(out: usize, a: usize, b: usize): void {
  v128.store(out, i32x4.sub(v128.load(a), v128.load(b)));
  v128.store(out, i32x4.sub(v128.load(a, 16), v128.load(b, 16)), 16);
  store<i32>(out, load<i32>(a, 32) - load<i32>(b, 32), 32);
}

@inline
export function copyNegatedIf(out: usize, a: usize, mask: i32): void {
  const masks = i32x4.splat(mask);
  v128.store(out, i32x4.sub(v128.xor(v128.load(a), masks), masks));
  v128.store(out, i32x4.sub(v128.xor(v128.load(a, 16), masks), masks), 16);
  store<i32>(out, (load<i32>(a, 32) ^ mask) - mask, 32);
}

@inline
export function negateIf(a: usize, mask: i32): void {
  copyNegatedIf(a, a, mask);
}

export function copyIf(out: usize, a: usize, mask: i32): void {
  const masks = i32x4.splat(mask);
  v128.store(out, v128.bitselect(v128.load(a), v128.load(out), masks));
  v128.store(out, v128.bitselect(v128.load(a, 16), v128.load(out, 16), masks), 16);
  store<i32>(out, (load<i32>(a, 32) & mask) | (load<i32>(out, 32) & ~mask), 32);
}

/** Whether every limb is zero. */
export function blankMask(a: usize): i32 {
  const bits = load<i64>(a) | load<i64>(a, 8) | load<i64>(a, 16) | load<i64>(a, 24) | i64.load32_u(a, 32);
  return <i32>(~(bits | -bits) >> 63);
}

const padded = memory.data(2 * <i32>ENCODED);

/** Reads a big-endian integer of up to 64 bytes as high·2^256 + low. */
export function unpackWide(high: usize, low: usize, bytes: usize, width: usize): void {
  memory.fill(padded, 0, 2 * ENCODED);
  memory.copy(padded + 2 * ENCODED - width, bytes, width);
  unpack(high, padded);
  unpack(low, padded + ENCODED);
}
