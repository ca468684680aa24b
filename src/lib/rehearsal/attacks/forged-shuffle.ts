// The fault that Lewis, Pereira and Teague found in Scytl's mixnet: whoever knows the generators' logarithms can open
// the commitment to any matrix, and not only to a permutation.
import { concat } from '../../base/bytes';
import { range } from '../../base/lists';
import { CIPHERTEXT, reencrypt } from '../../crypto/elgamal';
import { randomScalars } from '../../crypto/random';
import { shuffleChallenge, shuffleSeed, type Shuffle, type ShuffleStatement } from '../../crypto/shuffle-proof';
import { spansOf, type Span } from '../../crypto/table';
import { hashToWeights } from '../../crypto/transcript';
import { G, ONE, ZERO } from '../../group/constants';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../../group/group';
import { item, items, scalarsOf } from '../../group/vectors';
import type { Desk } from '../../protocol/roles/desk';

const logsOf = (first: number, count: number): Scalars => scalarsOf(range(count).map((i) => first + i + 1));

/** In place of those hashed to the curve. The first, H, is G itself. */
export const trapdoorGenerators = (group: Group, first: number, count: number): Points =>
  group.mulBase(G, logsOf(first, count));

/** Re-encrypts the rows in their order with the first one doubled, and proves that with the first weight halved. */
export async function doublingShuffle({ view, outbox, random }: Desk, statement: ShuffleStatement): Promise<Shuffle> {
  const { group } = view.engine;
  const { scalars: field } = group;
  const { rows: N, width, chunks } = statement.input;
  const putEach = (make: (span: Span) => Points): Promise<Points[]> =>
    Promise.all(spansOf(statement.input).map((span) => outbox.put(make(span))));

  const rows = concat(await Promise.all(chunks.map((name) => view.blobs.get(name))));
  const firstRow = item(rows, width * CIPHERTEXT, 0);
  rows.set(group.add(firstRow, firstRow));
  const r = randomScalars(group, random, N * width);
  const mixed = reencrypt(group, statement.setting.K, r, rows);
  const output = await putEach(({ first, count }) => items(mixed, width * CIPHERTEXT, first, count));
  // Each C is its generator, each ĉ is H, and every t is zero.
  const commitments = await putEach(({ first, count }) => trapdoorGenerators(group, first + 1, count));
  const chain = await putEach(({ count }) => concat([...range(count).map(() => G), new Uint8Array(count * POINT)]));
  const t = new Uint8Array((3 + 2 * width) * POINT);

  const seed = shuffleSeed(group, statement, { output, commitments });
  const [u, c] = [hashToWeights(group, seed, 0, N), shuffleChallenge(group, seed, { chain, t })];
  const uPrime = concat([field.mul(item(u, SCALAR, 0), field.invert(scalarsOf([2]))), items(u, SCALAR, 1)]);
  const sPrime = field.mul(uPrime, c);
  const sHat = field.add(field.negate(sPrime), c);
  const secrets = concat([
    ...[ZERO, field.sub(ONE, item(field.runningProducts(u), SCALAR, N - 1))],
    ...[field.dotColumns(field.sub(u, uPrime), logsOf(1, N), 1), field.dotColumns(r, uPrime, width)],
  ]);
  const responses = await putEach(({ first, count }) =>
    concat([sHat, sPrime].map((s) => items(s, SCALAR, first, count))),
  );
  return { output, commitments, chain, responses, t, s: field.mul(secrets, c) };
}
