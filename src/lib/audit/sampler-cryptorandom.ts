import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, utf8, type Bytes } from '../base/bytes';

const ZERO_BYTE = new Uint8Array(1);

function* digests(seed: string): Generator<Bytes, never> {
  const hash = sha256.create().update(utf8(`${seed},`));
  for (;;) {
    yield hash.clone().digest();
    hash.update(ZERO_BYTE);
  }
}

/** The generator of Python's cryptorandom, which SHANGRLA uses: number i is SHA-256(seed + "," + i zero bytes). */
export function* cryptorandomNumbers(seed: string): Generator<bigint, never> {
  const source = digests(seed);
  for (;;) yield BigInt(`0x${toHex(source.next().value)}`);
}

/** Cards from 0, by rising number. The first 96 bits decide: ten million cards tie in them less than once in 10^15. */
export function cryptorandomOrder(seed: string, cards: number): Uint32Array {
  const source = digests(seed);
  const [high, low] = [new Float64Array(cards), new Float64Array(cards)];
  const order = new Uint32Array(cards);
  for (let card = 0; card < cards; card++) {
    const digest = source.next().value;
    for (let i = 0; i < 6; i++) {
      high[card] = high[card] * 256 + digest[i];
      low[card] = low[card] * 256 + digest[6 + i];
    }
    order[card] = card;
  }
  return order.sort((a, b) => high[a] - high[b] || low[a] - low[b]);
}

/** Whole numbers below a limit, by rejection from the numbers' bits, lowest first. */
function uniformBelow(seed: string): (limit: number) => number {
  const numbers = cryptorandomNumbers(seed);
  let bits = 0n;
  let held = 0;
  return (limit) => {
    const width = limit === 1 ? 0 : (limit - 1).toString(2).length;
    for (;;) {
      if (held < width) {
        bits |= numbers.next().value << BigInt(held);
        held += 256;
      }
      const value = Number(BigInt.asUintN(width, bits));
      bits >>= BigInt(width);
      held -= width;
      if (value < limit) return value;
    }
  };
}

/** Picks from 1 to `cards`. Without replacement the sequence ends with the last card. */
export function* cryptorandomPicks(
  seed: string,
  cards: number,
  { replace }: { replace: boolean },
): Generator<number, void> {
  if (!Number.isSafeInteger(cards) || cards < 0) throw new RangeError(`Cannot draw from ${cards} cards`);
  const below = uniformBelow(seed);
  // The list 1 … N, in which the last entry takes the place of each one picked. Only the moved entries are stored.
  const moved = new Map<number, number>();
  const entry = (index: number): number => moved.get(index) ?? index + 1;
  for (let length = cards; length > 0;) {
    const index = below(length);
    yield entry(index);
    if (!replace) moved.set(index, entry(--length));
  }
}
