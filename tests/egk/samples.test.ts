import { p256 } from '@noble/curves/nist.js';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../../src/lib/base/bytes';
import { decompress } from '../../src/lib/crypto/public-points';
import { compress, VARIANTS } from '../../src/lib/egk/hash';
import { hasSharedData, sharedData } from '../support/shared';
import { P } from './prover';
import { checkOf, engine, filesIn, verify } from './support';

test('points decompress as in @noble/curves', () => {
  for (let n = 1n; n <= 20n; n++) {
    const point = decompress(engine.group, P(n));
    expect(toHex(point)).toBe(p256.Point.BASE.multiply(n).toHex(false).slice(2));
    expect(toHex(compress(point))).toBe(toHex(P(n)));
  }
});

test("a hash becomes the prototype's scalar, in each variant", () => {
  expect(Object.values(VARIANTS).map((Q) => toHex(Q(fromHex('ff'.repeat(32)))))).toEqual([
    '945d0e39ad81104faeb3a50c34231ffcabe04c8212c3cf319c5a4489d45b77f1',
    '6257165d59a56b05a6a34edc7ff501c5f0a2c809fe66ce0b844d4e9ef57c20bf',
    '00000000ffffffff00000000000000004319055258e8617b0c46353d039cdaae',
  ]);
});

describe.skipIf(!hasSharedData)("the prototype's own", () => {
  test('chain of ballots verifies, as unfinished', async () => {
    const report = await verify(filesIn(sharedData('egk/testBallotChain')));
    expect(report).toMatchObject({ ok: true, complete: false, ballots: 12, tally: null });
    expect(checkOf(report, 'ballot-proofs').detail).toContain('12 ballots with 190 encrypted selections');
    expect(checkOf(report, 'ballot-chains').detail).toBe('1 chain, all closed.');
  });
});
