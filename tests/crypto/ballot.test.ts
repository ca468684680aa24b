import { describe, expect, test } from 'vitest';
import { concat, u32 } from '../../src/lib/base/bytes';
import { range, sum } from '../../src/lib/base/lists';
import { shapeOf } from '../../src/lib/crypto/ballot-shape';
import { verifyBallots } from '../../src/lib/crypto/ballot-verifier';
import { alphasOf, betasOf } from '../../src/lib/crypto/elgamal';
import { G, ONE } from '../../src/lib/group/constants';
import { item, scalarsOf } from '../../src/lib/group/vectors';
import { ballotMaker, keyFor, withByteChanged } from '../support/crypto';
import { loadGroup, nobleGroup } from '../support/groups';

const group = await loadGroup();
const { setting, secret } = keyFor(group);
// Vote for 1, vote for 2, more seats than options, and no options at all.
const CONTESTS = [
  [2, 1],
  [3, 2],
  [1, 3],
  [0, 1],
].map(([options, voteFor]) => ({ options, voteFor }));
const { lengths, branches } = shapeOf(CONTESTS);
const { bodies, sign } = ballotMaker(group, setting, CONTESTS);
const HONEST = [0, 1, 1, 0, 1, 1];

async function problemsOf(list, on = group, under = setting) {
  const ballots = await Promise.all(list.map(sign));
  return (await verifyBallots(on, { setting: under, styles: [CONTESTS], ballots })).map(({ problem }) => problem);
}

function replaced(body, at, change, size) {
  const changed = body.slice();
  changed.set(change(body.slice(at, at + size)), at);
  return changed;
}

describe('a ballot', () => {
  test('proves valid exactly when no contest is overvoted, for every way to mark it', async () => {
    const all = range(64).map((bits) => range(6).map((option) => (bits >> option) & 1));
    const expected = all.map((m) => (m[0] + m[1] <= 1 && m[2] + m[3] + m[4] <= 2 ? null : 'proof'));
    expect(await problemsOf(bodies(all))).toEqual(expected);
  });

  test('cannot give two votes to one option, even within the limit of its contest', async () => {
    expect(await problemsOf(bodies([[0, 0, 2, 0, 0, 0]]))).toEqual(['proof']);
  });

  test('encrypts the serial number and then the marks', () => {
    const ciphertexts = bodies([HONEST])[0].subarray(0, lengths[0]);
    const opened = nobleGroup.sub(betasOf(ciphertexts), nobleGroup.scale(alphasOf(ciphertexts), secret));
    expect(opened).toEqual(nobleGroup.mulBase(setting.K, scalarsOf([7, ...HONEST])));
  });

  test('is the same on both back ends, and each accepts it', async () => {
    expect(ballotMaker(nobleGroup, setting, CONTESTS).bodies([HONEST])).toEqual(bodies([HONEST]));
    expect(await problemsOf(bodies([HONEST]), nobleGroup)).toEqual([null]);
  });

  test('fails if any one of its points or scalars is another valid one', async () => {
    const points = (lengths[0] + lengths[1]) / 64;
    const count = points + lengths[2] / 32;
    const changed = bodies(range(count).map(() => HONEST)).map((body, i) =>
      i < points
        ? replaced(body, 64 * i, (point) => group.add(point, G), 64)
        : replaced(body, 64 * points + 32 * (i - points), (scalar) => group.scalars.add(scalar, ONE), 32),
    );
    expect(await problemsOf(changed)).toEqual(range(count).fill('proof'));
  });

  test('fails if one branch takes challenge from another, which keeps their sum', async () => {
    const c = lengths[0] + lengths[1] + 32;
    const shift = (pair) => group.scalars.add(pair, concat([ONE, group.scalars.negate(ONE)]));
    expect(await problemsOf([replaced(bodies([HONEST])[0], c, shift, 64)])).toEqual(['proof']);
  });

  test('is bound to its voter, its election and its key', async () => {
    const [first] = bodies([HONEST]);
    expect(await problemsOf([first, first])).toEqual([null, 'proof']);
    const other = keyFor(group, 'other').setting;
    expect(await problemsOf([first], group, { ...setting, K: other.K })).toEqual(['proof']);
    const elsewhere = ballotMaker(group, { ...setting, election: other.election }, CONTESTS).bodies([HONEST]);
    expect(await problemsOf(elsewhere)).toEqual(['proof']);
  });

  test("cannot pass off another ballot's ciphertext as its serial number", async () => {
    const [victim, thief] = bodies([HONEST, HONEST]);
    expect(await problemsOf([victim, replaced(thief, 0, () => item(victim, 128, 2), 128)])).toEqual([null, 'proof']);
  });

  test('is malformed with a point off the curve, a scalar out of range, or too few bytes', async () => {
    const [a, b, c, d] = bodies(range(4).map(() => HONEST));
    const outOfRange = replaced(b, sum(lengths) - 32, (scalar) => scalar.fill(255), 32);
    expect(await problemsOf([withByteChanged(a, 70), outOfRange, c.subarray(0, 100), d])).toEqual([
      'malformed',
      'malformed',
      'malformed',
      null,
    ]);
  });

  test('that was proved with a point off the curve is malformed, and the rest of its batch is still judged', async () => {
    const [a, b, c] = bodies(range(3).map(() => HONEST));
    // A prover who hashes the bad point gets past the sum of the challenges.
    const offCurve = {
      ...group,
      mulBase: (base, scalars) => withByteChanged(group.mulBase(base, scalars), 7 * 64 + 5),
    };
    const [bad] = ballotMaker(offCurve, setting, CONTESTS).bodies([HONEST]);
    expect(bad).not.toEqual(a);
    expect(await problemsOf([bad, b, withByteChanged(c, c.length - 1)])).toEqual(['malformed', null, 'proof']);
  });

  test("is malformed if its serial number's β, which is in no equation, is off the curve", async () => {
    const mulBase = (base, scalars) => {
      const points = group.mulBase(base, scalars);
      return base === setting.K ? withByteChanged(points, 40) : points;
    };
    const bad = ballotMaker({ ...group, mulBase }, setting, CONTESTS).bodies([HONEST]);
    for (const backEnd of [group, nobleGroup]) expect(await problemsOf(bad, backEnd)).toEqual(['malformed']);
  });

  test("needs its card's signature, on this body and this context", async () => {
    const good = await sign(bodies([HONEST])[0], 0);
    const ballots = [
      { ...good, bytes: withByteChanged(good.bytes, good.bytes.length - 1) },
      { ...good, bytes: withByteChanged(good.bytes, sum(lengths) - 1) },
      { ...good, bytes: concat([good.bytes, u32(0)]) },
      { ...good, context: u32(1) },
    ];
    const verdicts = await verifyBallots(group, { setting, styles: [CONTESTS], ballots });
    expect(verdicts).toEqual(range(4).fill({ problem: 'signature' }));
  });
});

describe('a batch of ballots', () => {
  // The responses are not hashed, so moving two of them in opposite ways would cancel under equal weights.
  const v = sum(lengths) - 32 * branches;
  const up = (scalar) => group.scalars.add(scalar, ONE);
  const down = (scalar) => group.scalars.sub(scalar, ONE);

  test('names two bad proofs that are built to cancel', async () => {
    const list = bodies(range(9).map(() => HONEST));
    [list[2], list[7]] = [replaced(list[2], v, up, 32), replaced(list[7], v, down, 32)];
    expect(await problemsOf(list)).toEqual(range(9).map((i) => (i === 2 || i === 7 ? 'proof' : null)));
  });

  test('names a ballot whose own two errors are built to cancel', async () => {
    const [body] = bodies([HONEST]);
    expect(await problemsOf([replaced(replaced(body, v, up, 32), v + 32, down, 32)])).toEqual(['proof']);
  });

  test('may be empty', async () => expect(await problemsOf([])).toEqual([]));
});
