import { sha256 } from '@noble/hashes/sha2.js';
import { utf8 } from '../base/bytes';

/** Keeps every step of `remainder` exact in a double. */
const MAX_CARDS = 2 ** 32;
const COUNTER_DIGITS = 16;

/** A big-endian digest modulo `modulus`. No BigInt, as a rare contest in a large county takes millions of picks. */
function remainder(digest: Uint8Array, modulus: number): number {
  let rest = 0;
  for (let i = 0; i < digest.length; i += 2) {
    rest = rest * 0x10000 + (digest[i] << 8) + digest[i + 1];
    rest -= Math.floor(rest / modulus) * modulus;
  }
  return rest;
}

/**
 * Rivest's sampler, as Colorado uses it: pick i is 1 + SHA-256(seed + "," + i) mod `cards`. Without replacement,
 * repeats are left out, and the sequence ends with the last card.
 */
export function* sha256Picks(seed: string, cards: number, { replace }: { replace: boolean }): Generator<number, void> {
  if (!Number.isInteger(cards) || cards < 0 || cards > MAX_CARDS)
    throw new RangeError(`Cannot draw from ${cards} cards`);
  const prefix = utf8(`${seed},`);
  const buffer = new Uint8Array(prefix.length + COUNTER_DIGITS);
  buffer.set(prefix);
  let message = buffer.subarray(0, 0);
  const picked = new Uint8Array(replace ? 0 : cards);

  for (let i = 1, left = cards; left > 0; i++) {
    const digits = String(i);
    const length = prefix.length + digits.length;
    if (message.length !== length) message = buffer.subarray(0, length);
    for (let d = 0; d < digits.length; d++) message[prefix.length + d] = digits.charCodeAt(d);

    const card = remainder(sha256(message), cards);
    if (!replace) {
      if (picked[card]) continue;
      picked[card] = 1;
      left--;
    }
    yield card + 1;
  }
}
