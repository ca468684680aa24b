import { describe, expect, test } from 'vitest';
import { runJson, scratch } from '../support/cli';

const at = scratch();

describe('an election of 500 voters with 5% of the mail lost', () => {
  const flags = ['--voters', '500', '--drop', '0.05', '--seed', '1'];

  test('is confirmed from a sample, and verifies with its packet', async () => {
    const { code, record, packet, fingerprint, ...result } = await runJson('rehearse', '--out', at('honest'), ...flags);
    expect({ code, ...result }).toMatchObject({
      code: 0,
      backend: 'wasm',
      voters: 500,
      counted: 500,
      audit: { outcome: 'confirmed' },
    });
    expect(result.audit.sampled).toBeGreaterThan(0);
    expect(result.audit.sampled).toBeLessThan(150);

    const report = await runJson('verify', record, '--packet', packet, '--fingerprint', fingerprint.toLowerCase());
    expect(report).toMatchObject({
      code: 0,
      ok: true,
      complete: true,
      format: 'merge',
      ballots: 500,
      tally: result.tally,
    });
    expect(report.audit.sampled).toBe(result.audit.sampled);
    // All that is left needs an observer's own eyes, or a ballot box.
    expect(report.checks.filter(({ status, eyes }) => status !== 'pass' && !eyes)).toMatchObject([
      { id: 'ballot-box' },
    ]);
  });

  test('goes to a hand count under flip-outcome', async () => {
    const result = await runJson('rehearse', '--out', at('flipped'), ...flags, '--attack', 'flip-outcome');
    expect(result).toMatchObject({ code: 0, counted: 500, audit: { outcome: 'hand-count' } });
  });
});

test('an election by ballot box has no sticker, and verifies under the method chosen', async () => {
  const flags = ['--voters', '20', '--variant', 'ballot-box', '--risk-function', 'alpha', '--sampler', 'arlo'];
  const { record, packet, sticker } = await runJson('rehearse', '--out', at('box'), '--seed', '1', ...flags);
  expect(sticker).toBeNull();
  const report = await runJson('verify', record, '--packet', packet);
  expect(report).toMatchObject({ code: 0, complete: true, audit: { method: { risk: 'alpha', sampler: 'arlo' } } });
  expect(report.checks.find(({ id }) => id === 'matching').detail).toContain('20 papers in the ballot box');
});
