// Σ k[i]·P[i] for public k and P, by Pippenger's buckets with signed digits. Not constant-time.

import { allocate } from './arena';
import { deposit, drain, openBuckets, withdraw } from './buckets';
import { addUnsafe, double, JACOBIAN, toAffine } from './jacobian';
import { ENCODED } from './limbs';
import { decodePoints, ENCODED_POINT, encodePoints, POINT } from './point';
import { magnitude } from './scalar';

/** Wider windows would save little, and each bit doubles the buckets' memory. */
const WIDEST = 14;

// A scalar's record: a zero byte, the smaller of ±k in little-endian bytes, zeros, and a mask for the sign.
const MAGNITUDE: usize = 1;
const NEGATIVE: usize = 36;
const RECORD: usize = 40;

const bigEndian = memory.data(<i32>ENCODED);
/** How many scalars have each length in bits. */
const census = memory.data(4 * 256);
const total = memory.data(<i32>JACOBIAN);

let width = 0;
let windows = 0;

/** Returns the greatest length in bits. */
function readScalars(records: usize, scalars: usize, count: usize): i32 {
  memory.fill(records, 0, count * RECORD);
  memory.fill(census, 0, 4 * 256);
  let longest = 0;
  for (let i: usize = 0; i < count; i++) {
    const record = records + i * RECORD;
    store<i32>(record, magnitude(bigEndian, scalars + i * ENCODED), NEGATIVE);
    let length = 0;
    for (let at: usize = 0; at < ENCODED; at += 8) {
      const word = bswap(load<u64>(bigEndian + ENCODED - 8 - at));
      store<u64>(record + at, word, MAGNITUDE);
      if (word) length = 8 * <i32>at + 64 - <i32>clz(word);
    }
    store<i32>(census + 4 * length, load<i32>(census + 4 * length) + 1);
    longest = max(longest, length);
  }
  return longest;
}

/** The width that needs the fewest additions: one for each digit, and about one more for each bucket. */
function bestWidth(longest: i32): i32 {
  let best = 0;
  let least = i32.MAX_VALUE;
  for (let bits = 2; bits <= WIDEST; bits++) {
    let cost = (longest / bits + 1) << (bits - 1);
    for (let length = 1; length <= longest; length++) cost += load<i32>(census + 4 * length) * (length / bits + 1);
    if (cost < least) {
      best = bits;
      least = cost;
    }
  }
  return best;
}

/** The bucket for digits ±size, from 1 to 2^(width − 1). */
@inline
function bucketOf(window: i32, size: i32): usize {
  return <usize>((window << (width - 1)) + size - 1);
}

/** Booth's digits: a window's bits as a signed number, plus the bit below them. They need no carry. */
function fillBuckets(points: usize, records: usize, count: usize): void {
  for (let window = 0; window < windows; window++) {
    const below = 8 * <i32>MAGNITUDE + window * width - 1;
    const above = 31 - width - (below & 7);
    for (let i: usize = 0; i < count; i++) {
      const record = records + i * RECORD;
      const digit = (((load<i32>(record + <usize>(below >> 3)) << above) >> (31 - width)) + 1) >> 1;
      if (digit) deposit(bucketOf(window, abs(digit)), points + i * POINT, (digit >> 31) ^ load<i32>(record, NEGATIVE));
    }
  }
  drain();
}

/**
 * Moves the sum in bucket 2^b + r to buckets 2^b and r, until only powers of two are left. That is two additions for
 * each bucket, as with the usual running sum, but these are independent and so can share inversions.
 */
function foldBuckets(): void {
  for (let power = 1 << (width - 2); power > 1; power >>= 1) {
    for (let window = 0; window < windows; window++) {
      for (let rest = 1; rest < power; rest++) {
        const sum = withdraw(bucketOf(window, power + rest));
        if (!sum) continue;
        deposit(bucketOf(window, power), sum, 0);
        deposit(bucketOf(window, rest), sum, 0);
      }
    }
    drain();
  }
}

/** Horner's rule over the one bucket that is left for each bit. */
function emptyBuckets(out: usize): void {
  memory.fill(total, 0, JACOBIAN);
  for (let window = windows - 1; window >= 0; window--) {
    for (let power = 1 << (width - 1); power > 0; power >>= 1) {
      double(total);
      const sum = withdraw(bucketOf(window, power));
      if (sum) addUnsafe(total, sum);
    }
  }
  toAffine(total, total);
  encodePoints(out, total, 1);
}

/** One sum for each column. The scalars are read once, and the columns take turns so that the buckets stay cached. */
export function msmColumnsUnsafe(out: usize, matrix: usize, scalars: usize, rows: usize, columns: usize): void {
  const records = allocate(rows * RECORD);
  const points = allocate(rows * POINT);
  const longest = readScalars(records, scalars, rows);
  width = bestWidth(longest);
  windows = longest / width + 1;
  openBuckets(<usize>windows << (width - 1));
  for (let k: usize = 0; k < columns; k++) {
    decodePoints(points, matrix + k * ENCODED_POINT, rows, columns * ENCODED_POINT);
    fillBuckets(points, records, rows);
    foldBuckets();
    emptyBuckets(out + k * ENCODED_POINT);
  }
}
