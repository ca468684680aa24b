import { describe, expect, test } from 'vitest';
import { concat, u32 } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { combineToCounts, combineToPoints } from '../../src/lib/crypto/combine';
import { makeShare, verifyShare } from '../../src/lib/crypto/decryption-share';
import { alphasOf, betasOf, reencrypt } from '../../src/lib/crypto/elgamal';
import {
  complain,
  deal,
  isJustified,
  jointKeyOf,
  receiveShare,
  verifyDealing,
} from '../../src/lib/crypto/key-ceremony';
import { randomScalars } from '../../src/lib/crypto/random';
import { G, ONE, ZERO } from '../../src/lib/group/constants';
import { interleave, item, scalarsOf } from '../../src/lib/group/vectors';
import { randomNamed, withByteChanged } from '../support/crypto';
import { loadGroup, nobleGroup } from '../support/groups';

const group = await loadGroup();

function hold(quorum, guardians) {
  const random = randomNamed(`${quorum} of ${guardians}`);
  const [secrets, exchange] = [0, 1].map(() => range(guardians).map(() => randomScalars(group, random, 1)));
  const ceremony = { election: random.bytes(32), quorum, exchangeKeys: exchange.map((x) => group.mulBase(G, x)) };
  const dealings = secrets.map((secret, dealer) => deal(group, ceremony, dealer, secret, random));
  const { K, publicShares } = jointKeyOf(group, ceremony, dealings);
  const secretShares = exchange.map((x, guardian) =>
    group.scalars.sum(
      concat(dealings.map((dealing, dealer) => receiveShare(group, { ceremony, dealing, dealer, guardian }, x))),
    ),
  );
  const encrypt = (values) => {
    const zeros = reencrypt(group, K, randomScalars(group, random, values.length));
    return interleave(alphasOf(zeros), group.mulBase(K, scalarsOf(values), betasOf(zeros)), 64);
  };
  const statementOf = (ciphertexts, guardian) => ({
    setting: { election: ceremony.election, K },
    context: u32(0),
    publicShare: publicShares[guardian],
    alphas: alphasOf(ciphertexts),
  });
  const sharesOf = (ciphertexts, present) =>
    present.map((guardian) => ({
      guardian,
      share: makeShare(group, {
        ...statementOf(ciphertexts, guardian),
        secretShare: secretShares[guardian],
        entropy: random.fork(),
      }),
    }));
  return { random, secrets, exchange, ceremony, dealings, K, secretShares, encrypt, statementOf, sharesOf };
}

const subsets = (of, size) =>
  range(2 ** of)
    .map((bits) => range(of).filter((i) => (bits >> i) & 1))
    .filter(({ length }) => length === size);

describe('threshold keys', () => {
  test.each([
    [1, 1],
    [2, 3],
    [3, 3],
    [3, 5],
    [11, 12],
  ])('any %i of %i guardians decrypt, and fewer do not', (quorum, guardians) => {
    const { K, secrets, encrypt, sharesOf } = hold(quorum, guardians);
    expect(K).toEqual(nobleGroup.mulBase(G, nobleGroup.scalars.sum(concat(secrets))));
    const values = [0, 1, 37, 999, 1000];
    const ciphertexts = encrypt(values);
    for (const present of subsets(guardians, quorum)) {
      const job = { ciphertexts, shares: sharesOf(ciphertexts, present), K };
      expect(combineToCounts(group, { ...job, most: 1000 })).toEqual(values);
      expect(combineToPoints(group, job)).toEqual(group.mulBase(K, scalarsOf(values)));
      expect(combineToCounts(group, { ...job, shares: job.shares.slice(1), most: 1000 })).toBeNull();
    }
  });

  test('the search finds every count up to its bound, and none past it', () => {
    const { K, encrypt, sharesOf } = hold(2, 3);
    const open = (values, most) => {
      const ciphertexts = encrypt(values);
      return combineToCounts(group, { ciphertexts, shares: sharesOf(ciphertexts, [0, 2]), K, most });
    };
    for (const most of [0, 1, 2, 9]) {
      for (const value of range(most + 1)) expect(open([value], most)).toEqual([value]);
      expect(open([most + 1], most)).toBeNull();
    }
    expect(open([500_000, 123_457], 500_000)).toEqual([500_000, 123_457]);
  });
});

describe('a dealing', () => {
  const { ceremony, dealings, exchange, random } = hold(2, 3);
  const [dealing] = dealings;

  test('verifies for its own dealer and election alone', () => {
    expect(verifyDealing(group, ceremony, 0, dealing)).toBe(true);
    expect(verifyDealing(group, ceremony, 1, dealing)).toBe(false);
    expect(verifyDealing(group, { ...ceremony, election: new Uint8Array(32) }, 0, dealing)).toBe(false);
  });

  test.each(Object.keys(dealing))('fails with its %s changed, cut short or out of range', (field) => {
    const bytes = dealing[field];
    for (const changed of [
      withByteChanged(bytes, bytes.length - 1),
      bytes.map(() => 255),
      ...(field === 'R' ? [] : [bytes.subarray(32)]),
    ]) {
      expect(verifyDealing(group, ceremony, 0, { ...dealing, [field]: changed })).toBe(false);
    }
  });

  test("fails for a rogue key made to cancel another guardian's, and for a secret of zero", () => {
    const rogue = group.sub(dealing.commitments, dealings[1].commitments);
    expect(verifyDealing(group, ceremony, 0, { ...dealing, commitments: rogue })).toBe(false);
    expect(verifyDealing(group, ceremony, 0, deal(group, ceremony, 0, ZERO, random))).toBe(false);
  });

  test('with a bad share draws a complaint that anyone can check, and an honest one cannot be framed', () => {
    const honest = { ceremony, dealing, dealer: 0, guardian: 2 };
    const cheating = { ...honest, dealing: { ...dealing, maskedShares: withByteChanged(dealing.maskedShares, 95) } };
    expect(receiveShare(group, cheating, exchange[2])).toBeNull();
    const complaint = complain(group, cheating, exchange[2], random);
    expect(isJustified(group, cheating, complaint)).toBe(true);
    expect(isJustified(group, honest, complaint)).toBe(false);
    expect(isJustified(group, honest, complain(group, honest, exchange[1], random))).toBe(false);
    expect(isJustified(group, honest, { ...complaint, S: withByteChanged(complaint.S, 3) })).toBe(false);
  });
});

describe('a decryption share', () => {
  const { encrypt, statementOf, sharesOf, secretShares } = hold(2, 3);
  const ciphertexts = encrypt([1, 0, 1]);
  const statement = statementOf(ciphertexts, 1);
  const [{ share }] = sharesOf(ciphertexts, [1]);

  test('verifies on both back ends, for its own guardian and purpose alone', () => {
    expect([group, nobleGroup].map((on) => verifyShare(on, { ...statement, share }))).toEqual([true, true]);
    expect(verifyShare(group, { ...statementOf(ciphertexts, 0), share })).toBe(false);
    expect(verifyShare(group, { ...statement, context: u32(1), share })).toBe(false);
  });

  test('fails with any byte changed, or the wrong length', () => {
    const changed = [
      ...range(share.length).map((at) => withByteChanged(share, at)),
      share.subarray(1),
      concat([share, u32(0)]),
    ];
    changed.push(concat([share.subarray(0, -32), new Uint8Array(32).fill(255)]));
    expect(changed.filter((bad) => verifyShare(group, { ...statement, share: bad }))).toEqual([]);
  });

  test('fails when made with another secret', () => {
    const secretShare = group.scalars.add(secretShares[1], ONE);
    expect(
      verifyShare(group, { ...statement, share: makeShare(group, { ...statement, secretShare, entropy: null }) }),
    ).toBe(false);
  });

  test('fails with two errors that are built to cancel, under a proof made for them', () => {
    const skew = (M) => concat([group.add(item(M, 64, 0), G), group.sub(item(M, 64, 1), G), item(M, 64, 2)]);
    const cheat = Object.create(group, {
      scale: {
        value: (points, scalar) =>
          points.length === 192 ? skew(group.scale(points, scalar)) : group.scale(points, scalar),
      },
      ...Object.fromEntries(
        ['msmUnsafe', 'sha256', 'expand'].map((name) => [name, { value: group[name].bind(group) }]),
      ),
    });
    const forged = makeShare(cheat, { ...statement, secretShare: secretShares[1], entropy: null });
    expect(group.sumColumns(forged.subarray(0, 192), 1)).toEqual(group.sumColumns(share.subarray(0, 192), 1));
    expect(verifyShare(group, { ...statement, share: forged })).toBe(false);
  });
});
