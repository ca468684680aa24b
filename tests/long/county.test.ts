import { describe, expect, test } from 'vitest';
import { runJson, scratch } from '../support/cli';
import { published } from '../support/published';
import { hasSharedData, sharedData } from '../support/shared';

const at = scratch();

describe.skipIf(!hasSharedData)('rehearsals on wide ballots give the published totals, and verify', () => {
  test.each([
    ['dominion-csv/arapahoe-2016-cvr.csv', 165, 83],
    // Vote-for-4, ballots of several cards, and 6 ranked contests that are left out.
    ['dominion-json/san-francisco-2020-part.zip', 100, 36],
  ])('%s', async (file, voters, contests) => {
    const flags = ['--votes', sharedData('county', file), '--voters', String(voters), '--drop', '0.02', '--seed', '1'];
    const made = await runJson('rehearse', '--out', at(String(voters)), ...flags);
    expect(made).toMatchObject({ code: 0, backend: 'wasm', counted: voters, totals: published(file).totals });
    expect(Object.keys(made.totals)).toHaveLength(contests);
    const report = await runJson('verify', made.record, '--packet', made.packet);
    expect(report).toMatchObject({ code: 0, ok: true, complete: true, totals: made.totals });
  });
});
