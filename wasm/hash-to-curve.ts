// RFC 9380's P256_XMD:SHA-256_SSWU_RO_, for public messages. Names follow the RFC, with A = −3 and Z = −10.

import { addAll, Pairs } from './affine';
import { allocate } from './arena';
import { B_THIRD, B_THIRTIETH, ROOT_1000 } from './build/field';
import { combine, invert, mul, ONE, parity, reduceElement, root, square, squareSub, zeroMask } from './field';
import { add, copy, negateIf, NUMBER, ZERO } from './limbs';
import { curveAt, encodePoints, POINT, Y } from './point';
import { absorb, absorbNumber, beginHash, BLOCK, DIGEST, finishHash } from './sha256';

/** Bytes for each of the two field elements. */
const L: usize = 48;

const zPad = memory.data(<i32>BLOCK);
const b0 = memory.data(<i32>DIGEST);
const chained = memory.data(<i32>DIGEST);
const uniform = memory.data(2 * <i32>L);
const u = memory.data(<i32>NUMBER);
const zu2 = memory.data(<i32>NUMBER);
const gx1 = memory.data(<i32>NUMBER);
const t = memory.data(<i32>NUMBER);

function finishWithDomain(out: usize, index: u32, domain: usize, domainSize: usize): void {
  absorbNumber(index, 1);
  absorb(domain, domainSize);
  absorbNumber(<u32>domainSize, 1);
  finishHash(out);
}

/** Section 5.3.1, expand_message_xmd, of prefix ‖ u32(counter). */
function expandMessage(domain: usize, domainSize: usize, prefix: usize, prefixSize: usize, counter: u32): void {
  beginHash();
  absorb(zPad, BLOCK);
  absorb(prefix, prefixSize);
  absorbNumber(counter, 4);
  absorbNumber(2 * <u32>L, 2);
  finishWithDomain(b0, 0, domain, domainSize);

  for (let i: usize = 0; i < (2 * L) / DIGEST; i++) {
    const previous = i ? uniform + (i - 1) * DIGEST : zPad;
    for (let at: usize = 0; at < DIGEST; at += 8) {
      store<u64>(chained + at, load<u64>(b0 + at) ^ load<u64>(previous + at));
    }
    beginHash();
    absorb(chained, DIGEST);
    finishWithDomain(uniform + i * DIGEST, <u32>i + 1, domain, domainSize);
  }
}

/** Section 6.6.2, the simplified SWU map, of 48 bytes modulo p. */
export function mapToCurve(out: usize, bytes: usize): void {
  const x = out;
  const y = out + Y;
  reduceElement(u, bytes, L);
  square(zu2, u);
  combine(zu2, -10, zu2, 0, ZERO);

  // x1 = (−B/A)·(1 + 1/(Z²u⁴ + Zu²)), or B/(Z·A) where that would divide by zero.
  add(t, zu2, ONE);
  mul(t, t, zu2);
  if (zeroMask(t)) {
    copy(x, B_THIRTIETH);
  } else {
    invert(t, t);
    add(t, t, ONE);
    mul(x, t, B_THIRD);
  }

  curveAt(gx1, x);
  root(y, gx1);
  squareSub(t, y, gx1, ZERO);
  if (!zeroMask(t)) {
    // Then y² = −gx1. For x2 = Zu²·x1, gx2 = Z³u⁶·gx1 = 1000·u⁶·y², which spares a second root.
    mul(x, x, zu2);
    square(t, u);
    mul(t, t, u);
    mul(t, t, ROOT_1000);
    mul(y, y, t);
  }
  negateIf(y, -(parity(u) ^ parity(y)));
}

export function hashToCurve(
  out: usize,
  domain: usize,
  domainSize: usize,
  prefix: usize,
  prefixSize: usize,
  first: u32,
  count: usize,
): void {
  const q0 = allocate(count * POINT);
  const q1 = allocate(count * POINT);
  for (let i: usize = 0; i < count; i++) {
    expandMessage(domain, domainSize, prefix, prefixSize, first + <u32>i);
    mapToCurve(q0 + i * POINT, uniform);
    mapToCurve(q1 + i * POINT, uniform + L);
  }
  addAll(q0, q1, count, Pairs.Public);
  encodePoints(out, q0, count);
}
