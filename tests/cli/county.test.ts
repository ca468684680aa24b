import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { run, runJson, scratch } from '../support/cli';
import { published } from '../support/published';
import { hasSharedData, sharedData } from '../support/shared';

const at = scratch();

describe.skipIf(!hasSharedData)("a county's real files", () => {
  test("Clear Creek's 2016 primary, with 500 cards cast remotely, gives the published totals and verifies", async () => {
    const file = 'dominion-json/clear-creek-2016-primary.zip';
    const made = await runJson(
      'rehearse',
      '--out',
      at('cc'),
      '--votes',
      sharedData('county', file),
      '--voters',
      '500',
      '--seed',
      '1',
    );
    const { totals, contestCount } = published(file);
    expect(made).toMatchObject({
      code: 0,
      backend: 'wasm',
      counted: 500,
      totals,
      audit: { outcome: 'confirmed', population: 1344 },
    });
    expect(Object.keys(made.totals)).toHaveLength(contestCount);
    const report = await runJson('verify', made.record, '--packet', made.packet);
    expect(report).toMatchObject({
      code: 0,
      ok: true,
      complete: true,
      ballots: 500,
      tally: made.tally,
      totals: made.totals,
    });
  });

  test.each([
    ['dominion-csv/arapahoe-2016-cvr.csv', 'cards'],
    ['dominion-csv/arapahoe-manifest.csv', 'cards'],
    ['arlo/waurika-batch-totals.csv', 'batches'],
  ])('inspect gives the figures of %s', async (file, unit) => {
    const { kind, totals, [unit]: count } = published(file);
    expect(await runJson('inspect', sharedData('county', file))).toMatchObject({
      code: 0,
      kind,
      count,
      ...(kind === 'cvr' && { totals }),
    });
  });
});

test('inspect describes an election, and checks a roll against it', async () => {
  const contests = [{ name: 'Measure', options: ['Yes', 'No'] }];
  writeFileSync(
    at('e.json'),
    JSON.stringify({ format: 1, title: 'Town', contests, styles: [{ id: 'North', contests: ['Measure'] }] }),
  );
  writeFileSync(at('roll.csv'), 'Voter ID,Ballot Style\n007,North\n008,South\n');
  expect(await run('inspect', at('e.json'))).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('1 contest in 1 ballot style'),
  });
  expect(await runJson('inspect', at('roll.csv'))).toMatchObject({ code: 0, kind: 'roll', count: 2 });
  expect(await runJson('inspect', at('roll.csv'), '--election', at('e.json'))).toEqual({
    code: 2,
    error: expect.stringMatching(/roll\.csv.*row 3.*South/),
  });
});
