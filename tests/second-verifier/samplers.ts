// "The sample". Each sampler gives one sequence of cards, numbered from 0 through the strata.
import { range, sum } from './lists';
import { integer, sha256 } from './notation';

type Sampler = (seed: string, strata: number[], replace: boolean) => Generator<number>;

const rivest: Sampler = function* (seed, strata, replace) {
  const [P, seen] = [sum(strata), new Set<number>()];
  for (let i = 1; seen.size < P; i++) {
    const card = Number(integer(sha256(`${seed},${i}`)) % BigInt(P));
    if (!seen.has(card)) yield card;
    if (!replace) seen.add(card);
  }
};

const arlo: Sampler = function* (seed, strata, replace) {
  const digits = (text: string) => [...String(integer(sha256(text))).padStart(64, '0')].reverse().join('');
  const ids = strata.flatMap((cards, s) => range(cards).map((j) => `(('merge-vote', None, '${s + 1}'), ${j + 1})`));
  const tickets = ids.map((id, card) => ({ card, t: '0.' + digits(sha256(seed).toString('hex') + id) }));
  for (;;) {
    const drawn = tickets.sort((a, b) => (a.t < b.t ? -1 : 1)).shift();
    if (!drawn) return;
    yield drawn.card;
    for (let i = 1; replace; i++) {
      const t = drawn.t.replace(/^(0\.9*).*/, '$1') + digits(`${drawn.t}:${i}`);
      if (t <= drawn.t + '0') continue;
      tickets.push({ card: drawn.card, t });
      break;
    }
  }
};

const shangrla: Sampler = function* (seed, strata, replace) {
  const P = sum(strata);
  const number = (i: number) => integer(sha256(`${seed},`, Buffer.alloc(i)));
  if (!replace) {
    const keys = range(P).map((i) => number(i) >> 160n);
    yield* range(P).sort((a, b) => Number(keys[a] - keys[b]) || a - b);
    return;
  }
  const width = P > 1 ? (P - 1).toString(2).length : 0;
  for (let i = 0, stream = 0n, held = 0; P > 0;) {
    if (held < width) [stream, held] = [stream | (number(i++) << BigInt(held)), held + 256];
    const card = Number(BigInt.asUintN(width, stream));
    [stream, held] = [stream >> BigInt(width), held - width];
    if (card < P) yield card;
  }
};

export const SAMPLERS = { rivest, arlo, shangrla };

/** The first items of a sequence that are wanted. */
export function first<T>(size: number, sequence: Iterable<T>, wanted: (item: T) => boolean = () => true) {
  const found: T[] = [];
  if (size > 0) for (const item of sequence) if (wanted(item) && found.push(item) === size) break;
  return found;
}
