import { generateKeyPairSync, sign } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import vectors from '../../docs/vectors.json';
import { cryptorandomOrder, cryptorandomPicks } from '../../src/lib/audit/sampler-cryptorandom';
import { sha256Picks } from '../../src/lib/audit/sampler-sha256';
import { formatSerial } from '../../src/lib/election/serial';
import { bodyOf, isSigned } from '../second-verifier/entries';
import { sum } from '../second-verifier/lists';
import { base32, join, unhex } from '../second-verifier/notation';
import { riskOf, type Test } from '../second-verifier/risk';
import { first } from '../second-verifier/samplers';
import { signedByCard, wellFormed } from '../second-verifier/signatures';
import { verdicts } from '../support/agreement';
import { fromBase64, printedSerial, sampled, stickerParts, working } from '../support/spec-vectors';

const pair = { record: fromBase64(vectors.record), packet: fromBase64(vectors.packet) };

describe('docs/vectors.json', () => {
  it('holds a record that both verifiers accept', async () => {
    const { first, second } = await verdicts(pair);
    expect(vectors.verdict).toMatchObject({ ok: true, complete: true });
    expect([first, second]).toEqual([vectors.verdict, vectors.verdict]);
  });

  it('shows the values under which that record’s proofs hold', () => {
    expect(working(pair)).toEqual(vectors.working);
  });

  it('holds a signed sticker for one of its ballots', () => {
    const { code, E, secret, entry, secretHash } = vectors.sticker;
    expect(stickerParts(code)).toEqual(vectors.sticker);
    expect(`MV1S:${base32(unhex(E, secret, entry))}`).toBe(code);
    expect(isSigned(unhex(entry), unhex(vectors.working.E))).toBe(true);
    const body = bodyOf('sticker', unhex(entry));
    expect(body.secretHash).toBe(secretHash);
    expect(pair.record.has(`blob/${body.ballot}`)).toBe(true);
  });

  it('has a serial number as both print it', () => {
    const { bytes, printed } = vectors.serial;
    expect([formatSerial(unhex(bytes)), printedSerial(bytes)]).toEqual([printed, printed]);
  });

  it.each(vectors.samples)('has $sampler’s sample, replace: $replace', ({ sampler, seed, strata, replace, cards }) => {
    expect(sampled(sampler, seed, strata, replace)).toEqual(cards);
    // Arlo's is compared through whole audits, in the slow suite.
    if (sampler === 'arlo') return;
    const P = sum(strata);
    const picks = () => (sampler === 'rivest' ? sha256Picks : cryptorandomPicks)(seed, P, { replace });
    if (sampler === 'shangrla' && !replace) expect(first(cards.length, cryptorandomOrder(seed, P))).toEqual(cards);
    else expect(first(cards.length, picks()).map((pick) => pick - 1)).toEqual(cards);
  });

  it.each(vectors.risks)('has the first verifier’s $method risks, which the second gets too', (vector) => {
    const { differences, risks } = vector;
    expect(risks).toHaveLength(differences.length);
    risks.forEach((risk, i) => expect(riskOf(vector as Test, differences.slice(0, i + 1))).toBeCloseTo(risk, 10));
  });
});

it('the second verifier’s RSA agrees with Node’s', () => {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const N = Buffer.from(publicKey.export({ format: 'jwk' }).n ?? '', 'base64url');
  const card = { algorithm: 'rsa' as const, key: join(unhex('00010001'), N) };
  const signature = sign('sha256', Buffer.from('yes'), privateKey);
  expect(wellFormed(card) && signedByCard(card, Buffer.from('yes'), signature)).toBe(true);
  expect(signedByCard(card, Buffer.from('no'), signature)).toBe(false);
});
