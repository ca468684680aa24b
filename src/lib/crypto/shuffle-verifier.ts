import { concat, equal } from '../base/bytes';
import { progressOf, type OnProgress } from '../base/progress';
import { G, IDENTITY } from '../group/constants';
import { POINT, SCALAR, type Points } from '../group/group';
import { column, item, split } from '../group/vectors';
import { evaluate, type Equation } from './batch';
import { CIPHERTEXT } from './elgamal';
import { inParallel, type Engine } from './engine';
import { randomWeights } from './random';
import { chainGenerator, shuffleChallenge, shuffleSeed, type Shuffle, type ShuffleStatement } from './shuffle-proof';
import { getSized, spansOf, type BlobSource } from './table';

/**
 * Checks every equation of the proof as one, under the verifier's own weights, a chunk at a time.
 * A chunk of the wrong length throws DecodeError, and a bad point or scalar EncodingError.
 */
export async function verifyShuffle(
  statement: ShuffleStatement,
  proof: Shuffle,
  { engine, blobs, onProgress }: { engine: Engine; blobs: BlobSource; onProgress?: OnProgress },
): Promise<boolean> {
  const { group } = engine;
  const { scalars: field } = group;
  const { setting, input } = statement;
  const { width } = input;
  const spans = spansOf(input);
  const wellFormed =
    [proof.output, proof.commitments, proof.chain, proof.responses].every(({ length }) => length === spans.length) &&
    proof.t.length === (3 + 2 * width) * POINT &&
    proof.s.length === (3 + width) * SCALAR;
  if (!wellFormed) return false;

  const seed = shuffleSeed(group, statement, proof);
  const c = shuffleChallenge(group, seed, proof);
  const weights = randomWeights(group, 3 + 2 * width);
  const [w1, w2, w3, w4] = split(weights, [SCALAR, SCALAR, SCALAR, Infinity]);
  const H = chainGenerator(group, setting.election);
  const chainOf = (i: number): Promise<Points> => getSized(blobs, proof.chain[i], 2 * spans[i].count * POINT);
  const linkBefore = async (i: number): Promise<Points> =>
    i === 0 ? H : item(await chainOf(i - 1), POINT, spans[i - 1].count - 1);

  const advance = progressOf(input.rows, onProgress);
  const parts = await inParallel(engine, spans.length, async (i) => {
    const span = spans[i];
    const part = await engine.run('weighShuffleChunk', {
      ...{ election: setting.election, seed, c, span, w1, w3, w4 },
      input: await blobs.get(input.chunks[i]),
      output: await getSized(blobs, proof.output[i], span.count * width * CIPHERTEXT),
      commitments: await getSized(blobs, proof.commitments[i], span.count * POINT),
      before: await linkBefore(i),
      chain: await chainOf(i),
      responses: await getSized(blobs, proof.responses[i], 2 * span.count * SCALAR),
    });
    advance(span.count);
    return part;
  });

  const U = parts.map(({ u }) => u).reduce((product, u) => field.mul(product, u));
  const [s123, s4] = split(proof.s, [3 * SCALAR, Infinity]);
  const [onG, onK] = [0, 1].map((side) => field.dotColumns(s4, column(w4, SCALAR, 2, side), 1));
  const cw2 = field.mul(c, w2);
  const rest: Equation = [
    [weights, proof.t],
    [field.sub(onG, field.dotColumns(s123, concat([w1, w2, w3]), 1)), G],
    [onK, setting.K],
    // t₂ + c·(ĉ_last − U·H) = s₂·G
    [cw2, await linkBefore(spans.length)],
    [field.negate(field.mul(cw2, U)), H],
  ];
  return equal(group.sumColumns(concat([evaluate(group, rest), ...parts.map(({ sum }) => sum)]), 1), IDENTITY);
}
