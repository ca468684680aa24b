import { describe, expect, it } from 'vitest';
import { concat } from '../../src/lib/base/bytes';
import { sum } from '../../src/lib/base/lists';
import { shapeOf } from '../../src/lib/crypto/ballot-shape';
import { verifyBallots } from '../../src/lib/crypto/ballot-verifier';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { ONE } from '../../src/lib/group/constants';
import { trapdoorGenerators } from '../../src/lib/rehearsal/attacks/forged-shuffle';
import { patched } from '../../src/lib/rehearsal/attacks/plot';
import { verifyAttacked } from '../../src/lib/rehearsal/rehearse-attack';
import { verifyRecord } from '../../src/lib/verify/verify';
import { ATTACK_NAMES, attacked } from '../support/attacks';
import { checkOf, engine, expectInputError, expectOnlyFailure, group, idsWith } from '../support/election';

describe('an attack', () => {
  it.each(ATTACK_NAMES)('%s is caught by its check alone, which blames whom it should', async (name) => {
    const { record, packet, expected, inRecord, result } = await attacked(name);
    const report = await verifyAttacked(engine, record, result);
    if (!expected) {
      expect([report.ok, report.outcome, result.audit.outcome]).toEqual([true, 'hand-count', 'hand-count']);
      return;
    }
    expectOnlyFailure(report, expected.check, expected.blame);
    const { remedy, entries } = checkOf(report, expected.check);
    expect(remedy).toBeTruthy();
    if (inRecord && !['log', 'checkpoint'].includes(expected.check)) expect(entries.length).toBeGreaterThan(0);
    if (!inRecord) expect(idsWith(await verifyRecord(record, { engine, packet }), 'fail')).toEqual([]);
  });

  it.each([
    ['padded-tally', { variant: 'vault', pack: true, witnesses: 1 }],
    ['forked-log', { witnesses: 2 }],
    ['false-serial-share', { variant: 'vault', voters: 8, local: 12, drop: 0.1, seed: 'y25' }],
    ['false-share', { guardians: 2, quorum: 2, variant: 'batch', voters: 8 }],
    ['stuffed-local-ballot', { variant: 'batch', voters: 8, local: 24 }],
  ] as const)('%s is caught under %j', async (name, options) => {
    const { record, expected, result } = await attacked(name, options);
    expectOnlyFailure(await verifyAttacked(engine, record, result), expected.check, expected.blame);
  });

  it('that is carried past leaves the true tally, and a finished election', async () => {
    const results = [];
    for (const name of ['false-share', 'bad-dealing', 'unlisted-voter', 'false-election'] as const) {
      const { result } = await attacked(name);
      expect(result.audit.outcome).not.toBe('stopped');
      results.push(result.tally);
    }
    for (const tally of results) expect(tally).toEqual(results.at(-1));
  });

  it('is refused where it has no place', async () => {
    await expectInputError(attacked('clash', { variant: 'ballot-box' }), 'has no place in the variant ballot-box');
    await expectInputError(attacked('overvote', { voters: 3 }), 'needs 4 voters');
  });
});

describe('a verifier with the published flaw accepts', () => {
  const failuresWith = async (name, changes) => {
    const { record } = await attacked(name);
    return idsWith(await verifyRecord(record, { engine: inlineEngine(patched(group, changes)) }), 'fail');
  };

  it('the shuffle under generators with a trapdoor', async () => {
    const hashToCurve = (_, __, first, count) => trapdoorGenerators(group, first, count);
    expect(await failuresWith('trapdoor-generators', { hashToCurve })).toEqual([]);
  });

  /** The forged ballot is the last, and its proof is judged without the card's signature. */
  async function proofUnder(name, flaw) {
    const { record } = await attacked(name);
    let last;
    const run = (job, input) => {
      if (job === 'verifyBallots' && input.ballots.length > 0) last = input;
      return engine.run(job, input);
    };
    await verifyRecord(record, { engine: { ...engine, run } });
    const ballot = last.ballots.at(-1);
    const { lengths } = shapeOf(last.styles[ballot.style]);
    const job = { ...last, ballots: [{ ...ballot, card: null, bytes: ballot.bytes.subarray(0, sum(lengths)) }] };
    const verdicts = [await verifyBallots(group, job), await verifyBallots(patched(group, flaw(lengths)), job)];
    return verdicts.map(([{ problem }]) => problem);
  }

  it('the vote chosen after a challenge that leaves out the ciphertexts', async () => {
    const flaw = ([ciphertexts]) => ({
      sha256: (parts) =>
        parts.length === 1 && parts[0].length === ciphertexts ? new Uint8Array(32) : group.sha256(parts),
    });
    expect(await proofUnder('weak-fiat-shamir', flaw)).toEqual(['proof', null]);
  });

  it('the negative vote, when it adds up equations without weights', async () => {
    const reduce = (bytes, width) =>
      width === 16 ? concat(Array(bytes.length / 16).fill(ONE)) : group.scalars.reduce(bytes, width);
    expect(await proofUnder('negative-vote', () => ({ scalars: patched(group.scalars, { reduce }) }))).toEqual([
      'proof',
      null,
    ]);
  });
});
