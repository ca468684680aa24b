// Colorado's audit of November 2024, done again from the counties' manifests and the state's seed.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { measureColorado } from '../../src/lib/audit/km-colorado';
import { drawSample } from '../../src/lib/audit/sample';
import { groupBy, sum } from '../../src/lib/base/lists';
import { csvTables } from '../../src/lib/formats/decode/csv';
import { blobSource } from '../../src/lib/formats/decode/source';
import { openText } from '../../src/lib/formats/decode/text';
import { readAs } from '../../src/lib/formats/read';
import { hasSharedData, sharedData } from '../support/shared';
import { file } from './support';

const bytesOf = (name) => readFileSync(sharedData('county/colorado-2024', name));

async function published(name) {
  const [table] = csvTables(await openText(blobSource(name, new Blob([bytesOf(name)]), () => {})));
  const rows: string[][] = [];
  for await (const more of table.rows()) rows.push(...more.map(({ cells }) => cells));
  return rows.slice(1).map((cells) => Object.fromEntries(rows[0].map((heading, i) => [heading, cells[i]])));
}

async function manifestOf(county) {
  const { batches, shelves } = await readAs(
    'manifest',
    file(bytesOf(`${county.replaceAll(' ', '')}BallotManifest.csv`)),
  );
  return { batches, shelves, cards: sum(batches.map(({ cards }) => cards)) };
}

/** A record and a paper with each discrepancy, between winner 0 and loser 1. The counties' CVRs are not published. */
const COMPARISONS = { '': [[0], [0]], '+2': [[0], [1]], '+1': [[0], []], '-1': [[], [0]], '-2': [[1], [0]] };

describe.skipIf(!hasSharedData)("Colorado's 2024 audit", () => {
  test('draws the same 922 cards', async () => {
    const [[{ seed }], sample] = await Promise.all(['seed.csv', 'published-sample.csv'].map(published));
    const ours: object[] = [];
    for (const [county, { length }] of groupBy(sample, (draw) => draw.county)) {
      const { batches, shelves } = await manifestOf(county);
      const strata = batches.map(({ cards }) => ({ cards, contests: [0] }));
      const [picks] = drawSample(seed, strata, [length], { risk: 'kaplan-markov', sampler: 'rivest' });
      for (let draw = 1; draw <= length; draw++) {
        const pick = picks[draw - 1] + 1;
        let [row, position] = [0, pick];
        while (position > batches[row].cards) position -= batches[row++].cards;
        const { tabulator, name } = shelves[row];
        ours.push({
          county,
          draw: `${draw}`,
          random_number: `${pick}`,
          tabulator,
          batch: name,
          position: `${position}`,
        });
      }
    }
    expect(ours).toHaveLength(922);
    expect(sample).toMatchObject(ours);
  });

  test('measures the same 16 risks, and stops where the state did', async () => {
    const [risks, sample, totals] = await Promise.all(
      ['risk', 'sample', 'totals'].map((name) => published(`published-${name}.csv`)),
    );
    const ours: object[] = [];
    for (const { county, after_round, risk_limit_percent } of risks) {
      const [first, second] = totals
        .filter((row) => row.county_name === county)
        .map(({ votes }) => Number(votes))
        .sort((a, b) => b - a);
      const draws = sample.filter((draw) => draw.county === county && Number(draw.round) <= Number(after_round));
      const compared = [...groupBy(draws, (draw) => draw.random_number).values()].map((same) => {
        const [record, paper] = COMPARISONS[same[0].discrepancy];
        return { record, paper, times: same.length };
      });
      const contest = { winners: [0], losers: [1], lead: first - second, cards: (await manifestOf(county)).cards };
      const { risk, confirmed } = measureColorado(contest, compared, Number(risk_limit_percent) / 100);
      ours.push({
        draws_audited: `${draws.length}`,
        risk_percent: (100 * risk).toFixed(1),
        risk_limit_met: confirmed ? 'Yes' : 'No',
      });
    }
    expect(ours).toHaveLength(16);
    expect(risks).toMatchObject(ours);
  });
});
