// "The shuffle".
import { p256_hasher } from '@noble/curves/nist.js';
import type { Election, Row, Rules } from './election';
import { mixBlob } from './entries';
import { inTurn, must } from './fault';
import { ciphertext, combine, encode, G, Hq, mul, point, type Point, scalar, total, Zq } from './group';
import { count, range } from './lists';
import { bigEndian, decode, frame, H, join, struct, times, type Type, unhex, weight } from './notation';
import { chunkHashes, chunks } from './seal';

export const generator = (E: Buffer, i: number) =>
  p256_hasher.hashToCurve(join(E, bigEndian(i, 4)), { DST: 'merge-vote/1/shuffle-generators' });

const passedOver = (e: Election, mixer: number) =>
  count(e.skips, ([, skipped]) => skipped === mixer) >= e.charter.quorum;
const nextMixer = (e: Election, style: number) =>
  range(e.charter.mixers.length).find((mixer) => mixer >= e.tables[style].nextMixer && !passedOver(e, mixer));

export const mixedStyles = (e: Election) => e.styles().filter((style) => e.tables[style].rows.length > 0);
export const isMixed = (e: Election, style: number) =>
  mixedStyles(e).includes(style) && nextMixer(e, style) === undefined;

export function shuffled(e: Election, style: number, mixer: number, input: Row[], blob: Buffer): Row[] {
  const proof = decode(mixBlob, blob);
  const [N, w, sizes] = [input.length, input[0].length, chunks(input).map((chunk) => chunk.length)];
  const read = <T>(names: string[], type: (rows: number) => Type<T>) => {
    must(names.length === sizes.length, 'the wrong number of chunks');
    return names.map((name, i) => decode(type(sizes[i]), e.blob(name)));
  };
  const halves = <T>(names: string[], type: Type<T>) => {
    const pairs = read(names, (rows) => times(2, times(rows, type)));
    return [0, 1].map((half) => pairs.flatMap((pair) => pair[half]));
  };
  const output = read(proof.output, (rows) => times(rows, times(w, ciphertext))).flat();
  const C = read(proof.commitments, (rows) => times(rows, point)).flat();
  const [cHat, tHat] = halves(proof.chain, point);
  const [sHat, sPrime] = halves(proof.responses, scalar);
  const { t1, t2, t3, t4 } = decode(struct({ t1: point, t2: point, t3: point, t4: times(w, ciphertext) }), proof.t);
  const [s1, s2, s3, ...s4] = decode(times(3 + w, scalar), proof.s);

  const lists = [chunkHashes(input), proof.output, proof.commitments].map((names) => unhex(...names));
  const seed = H('shuffle-weights', e.E, encode(e.K), frame('mix-context', style, mixer), N, w, ...lists);
  const u = range(N).map((i) => weight(seed, i));
  const c = Hq('shuffle-challenge', seed, unhex(...proof.chain), proof.t);
  const [HHat, ...Hs] = range(N + 1).map((i) => generator(e.E, i));

  const holds = (t: Point, statement: Point, response: Point) =>
    must(t.add(mul(c, statement)).equals(response), 'the proof of the shuffle fails');
  holds(t1, total(C).subtract(total(Hs)), mul(s1, G));
  holds(
    t2,
    cHat[N - 1].subtract(
      mul(
        u.reduce((x, y) => Zq.mul(x, y)),
        HHat,
      ),
    ),
    mul(s2, G),
  );
  holds(t3, combine(u, C), combine([s3, ...sPrime], [G, ...Hs]));
  for (const j of range(w))
    for (const half of ['alpha', 'beta'] as const) {
      const [before, after] = [input, output].map((rows) => rows.map((row) => row[j][half]));
      holds(t4[j][half], combine(u, before), combine(sPrime, after).subtract(mul(s4[j], half === 'alpha' ? G : e.K)));
    }
  for (const i of range(N)) holds(tHat[i], cHat[i], combine([sHat[i], sPrime[i]], [G, cHat[i - 1] ?? HHat]));
  return output;
}

export const mixing: Rules<'mix' | 'skip-mixer'> = {
  mix(e, { style, blob }, { index }) {
    inTurn(mixedStyles(e).includes(style) && nextMixer(e, style) === index, "not this mixer's turn");
    const table = e.tables[style];
    table.rows = shuffled(e, style, index, table.rows, e.blob(blob));
    table.nextMixer = index + 1;
  },

  'skip-mixer'(e, { mixer }, { index }) {
    const mixers = range(e.charter.mixers.length);
    must(mixer < mixers.length && mixers.some((other) => other !== mixer && !passedOver(e, other)), 'no mixer is left');
    if (!e.skips.some(([guardian, skipped]) => guardian === index && skipped === mixer)) e.skips.push([index, mixer]);
  },
};
