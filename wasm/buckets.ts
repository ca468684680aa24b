// Running sums of public points, kept affine.
//
// A point that meets another in a bucket leaves with it for a queue, and the bucket is empty again. A full queue is
// added with one inversion and each sum is dropped back in its bucket. So no addition ever waits for another, even
// if every point goes to the same bucket.

import { addAll, Pairs } from './affine';
import { allocate } from './arena';
import { copy, copyNegatedIf } from './limbs';
import { copyPoint, POINT, Y } from './point';

const QUEUE: usize = 1024;

let contents: usize = 0;
let occupied: usize = 0;
let lefts: usize = 0;
let rights: usize = 0;
let owners: usize = 0;
let queued: usize = 0;

/** Allocates `count` empty buckets. */
export function openBuckets(count: usize): void {
  contents = allocate(count * POINT);
  occupied = allocate(count);
  lefts = allocate(QUEUE * POINT);
  rights = allocate(QUEUE * POINT);
  owners = allocate(QUEUE * 4);
  queued = 0;
  memory.fill(occupied, 0, count);
}

/** Whether the bucket is occupied is hard to predict, so it fills in a queue entry either way and may not keep it. */
@inline
function place(bucket: usize, point: usize, negative: i32): void {
  const content = contents + bucket * POINT;
  const at = queued;
  const meets = <usize>load<u8>(occupied + bucket);
  const target = content ^ ((content ^ (rights + at * POINT)) & -meets);
  copy(target, point);
  copyNegatedIf(target + Y, point + Y, negative);
  copyPoint(lefts + at * POINT, content);
  store<usize>(owners + 4 * at, bucket);
  store<u8>(occupied + bucket, meets ^ 1);
  queued = at + meets;
}

function addQueue(): void {
  const count = queued;
  addAll(lefts, rights, count, Pairs.Public);
  // The queue refills no faster than it is read, so a sum is never overwritten before it is placed.
  queued = 0;
  for (let i: usize = 0; i < count; i++) place(load<usize>(owners + 4 * i), lefts + i * POINT, 0);
}

/** Adds the point to a bucket, or subtracts it if the mask is set. */
@inline
export function deposit(bucket: usize, point: usize, negative: i32): void {
  place(bucket, point, negative);
  while (queued == QUEUE) addQueue();
}

/** Finishes all additions, so that each bucket holds its sum. */
export function drain(): void {
  while (queued) addQueue();
}

/** Empties a drained bucket. Returns the address of its sum, good until its next deposit, or 0 if it had none. */
@inline
export function withdraw(bucket: usize): usize {
  if (!load<bool>(occupied + bucket)) return 0;
  store<bool>(occupied + bucket, false);
  return contents + bucket * POINT;
}
