// Each of the paper's variants, as the command line rehearses and verifies it.
import { describe, expect, it } from 'vitest';
import { runJson, scratch } from '../support/cli';

const at = scratch();

async function rehearsed(name: string, ...flags: string[]) {
  const rehearsal = await runJson('rehearse', '--out', at(name), '--voters', '60', '--seed', 'variants', ...flags);
  const report = await runJson('verify', rehearsal.record, '--packet', rehearsal.packet);
  expect([rehearsal.code, report.code, report.complete]).toEqual([0, 0, true]);
  expect([report.tally, report.totals, report.audit.outcome]).toEqual([
    rehearsal.tally,
    rehearsal.totals,
    rehearsal.audit.outcome,
  ]);
  return rehearsal;
}

describe.each([
  ['--variant ballot-box', 0, false],
  ['--variant oneaudit', 0.05, false],
  ['--variant vault', 0.05, true],
  ['--variant sub', 0.05, true],
  ['--variant batch', 0.05, true],
  ['--pack', 0.05, false],
  ['--pack --variant vault', 0.05, true],
])('%s', (choice, drop, hides) => {
  const flags = [...choice.split(' '), '--drop', String(drop)];

  it('is confirmed when it is honest', async () => {
    const { audit, tally } = await rehearsed(`honest${choice}`, ...flags);
    expect([audit.outcome, tally === null]).toEqual(['confirmed', hides]);
  });

  it('ends in a hand count, with another winner, when the kiosks flip the outcome', async () => {
    const { audit } = await rehearsed(`flipped${choice}`, ...flags, '--attack', 'flip-outcome');
    expect(audit.outcome).toBe('hand-count');
    expect(audit.contests.filter(({ handCount }) => handCount?.changed)).toHaveLength(1);
  });
});
