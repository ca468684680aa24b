import { concat, type Bytes } from '../base/bytes';
import { runsOf } from '../base/lists';
import { progressOf, type OnProgress } from '../base/progress';
import { G, ONE, ZERO } from '../group/constants';
import { POINT, SCALAR, type Scalars } from '../group/group';
import { gather, item, items, split } from '../group/vectors';
import { CIPHERTEXT, reencrypt } from './elgamal';
import { inParallel, type Engine } from './engine';
import { randomPermutation, randomScalars, type Random } from './random';
import type { ShuffledChunk } from './shuffle-chunks';
import { chainGenerator, shuffleChallenge, shuffleSeed, type Shuffle, type ShuffleStatement } from './shuffle-proof';
import { spansOf, type BlobSink, type BlobSource, type Span, type Table } from './table';
import { hashToWeights } from './transcript';

export interface ShuffleTools {
  engine: Engine;
  blobs: BlobSource;
  outbox: BlobSink;
  random: Random;
  onProgress?: OnProgress;
  /** How many output chunks to gather in memory at once. */
  band?: number;
}

/**
 * The input rows that belong in the given output chunks. The input is read once for each such band, in its own order,
 * so memory stays bounded, and neither a scratch file nor the order of reads can give the permutation away.
 */
async function gatherBand(blobs: BlobSource, input: Table, destination: Uint32Array, band: Span[]): Promise<Bytes[]> {
  const size = input.width * CIPHERTEXT;
  const lengths = band.map(({ count }) => count * size);
  const [start, end] = [band[0].first, band[band.length - 1].first + band[band.length - 1].count];
  const rows = new Uint8Array((end - start) * size);
  for (const [i, { first, count }] of spansOf(input).entries()) {
    const chunk = await blobs.get(input.chunks[i]);
    for (let row = 0; row < count; row++) {
      const to = destination[first + row];
      if (to >= start && to < end) rows.set(item(chunk, size, row), (to - start) * size);
    }
  }
  return split(rows, lengths);
}

/** Shuffles a table of one row or more, and proves it. The permutation and the nonces die with the call. */
export async function shuffle(statement: ShuffleStatement, tools: ShuffleTools): Promise<Shuffle> {
  const { engine, outbox, random } = tools;
  const { group } = engine;
  const { scalars: field } = group;
  const { setting, input } = statement;
  const { rows: N, width } = input;
  const spans = spansOf(input);
  const advance = progressOf(N, tools.onProgress);
  const within = (vector: Scalars, { first, count }: Span): Scalars => items(vector, SCALAR, first, count);
  const putEach = (make: (span: Span) => Bytes | Promise<Bytes>): Promise<Bytes[]> =>
    inParallel(engine, spans.length, async (i) => outbox.put(await make(spans[i])));

  // Permute, re-encrypt, and commit to the permutation.
  const pi = randomPermutation(random, N);
  const destination = new Uint32Array(N);
  pi.forEach((source, i) => (destination[source] = i));
  const chunks: ShuffledChunk[] = [];
  for (const band of runsOf(spans, tools.band ?? 16)) {
    const rows = await gatherBand(tools.blobs, input, destination, band);
    const entropy = band.map(() => random.fork());
    const done = await inParallel(engine, band.length, async (i) => {
      const job = { setting, span: band[i], width, rows: rows[i], entropy: entropy[i] };
      const chunk = await engine.run('shuffleChunk', job);
      advance(band[i].count);
      return { ...chunk, output: await outbox.put(chunk.output) };
    });
    chunks.push(...done);
  }
  const joined = (part: keyof ShuffledChunk): Bytes => concat(chunks.map((chunk) => chunk[part]));
  const output = chunks.map((chunk) => chunk.output);
  const C = gather(joined('commitments'), POINT, destination);
  const commitments = await putEach(({ first, count }) => items(C, POINT, first, count));

  // The chain ĉᵢ = r̂ᵢ·G + u′ᵢ·ĉᵢ₋₁ is Rᵢ·G + Uᵢ·H. Choosing R, not r̂, makes each link independent fixed-base work.
  const seed = shuffleSeed(group, statement, { output, commitments });
  const uPrime = gather(hashToWeights(group, seed, 0, N), SCALAR, pi);
  const [R, omegaHat] = [randomScalars(group, random, N), randomScalars(group, random, N)];
  const U = field.runningProducts(uPrime);
  const earlierR = concat([ZERO, items(R, SCALAR, 0, N - 1)]);
  const earlierU = concat([ONE, items(U, SCALAR, 0, N - 1)]);
  const omegaPrime = joined('omegaPrime');
  const [tHatG, tHatH] = [field.add(omegaHat, field.mul(omegaPrime, earlierR)), field.mul(omegaPrime, earlierU)];
  const H = chainGenerator(group, setting.election);
  const chain = await putEach((span) =>
    engine.run('commitPairs', {
      H,
      a: concat([within(R, span), within(tHatG, span)]),
      b: concat([within(U, span), within(tHatH, span)]),
    }),
  );

  const omega = randomScalars(group, random, 3 + width);
  const [omega123, omega4] = split(omega, [3 * SCALAR, Infinity]);
  const [sumH, sumRows] = split(group.sumColumns(joined('sums'), 1 + 2 * width), [POINT, Infinity]);
  const t = concat([
    group.mulBase(G, omega123, concat([new Uint8Array(2 * POINT), sumH])),
    reencrypt(group, setting.K, field.negate(omega4), sumRows),
  ]);

  // Respond.
  const c = shuffleChallenge(group, seed, { chain, t });
  const rho = joined('rho');
  const byChunk = await inParallel(engine, spans.length, (i) =>
    engine.run('weighNonces', { nonceKey: chunks[i].nonceKey, uPrime: within(uPrime, spans[i]), width }),
  );
  const weightedNonces = byChunk.reduce((total, part) => field.add(total, part));
  const secrets = concat([field.sum(rho), item(R, SCALAR, N - 1), field.dotColumns(rho, uPrime, 1), weightedNonces]);
  const sHat = field.add(omegaHat, field.mul(field.sub(R, field.mul(uPrime, earlierR)), c));
  const sPrime = field.add(omegaPrime, field.mul(uPrime, c));
  const responses = await putEach((span) => concat([within(sHat, span), within(sPrime, span)]));
  return { output, commitments, chain, responses, t, s: field.add(omega, field.mul(secrets, c)) };
}
