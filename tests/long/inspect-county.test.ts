import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runJson } from '../support/cli';
import { hasSharedData, sharedData } from '../support/shared';

const figures = hasSharedData ? JSON.parse(readFileSync(sharedData('county/totals.json'), 'utf8')).files : {};
const entries = Object.keys(figures).map((path) => ({ path, ...figures[path] }));

const CHECKS = {
  election(found, { format, contestCount, ballotStyles }) {
    expect(found).toMatchObject({ format, count: contestCount, styles: ballotStyles });
  },
  cvr(found, { format, cards, batches, ballotStyles, cardsByStyle, contestCount, rankedContests, contests = [] }) {
    expect(found).toMatchObject({ format, count: cards, redacted: 0, aggregatedRows: 0 });
    if (batches) expect(found.batches).toBe(batches);
    if (ballotStyles) expect(Object.keys(found.cardsByBallotType)).toHaveLength(ballotStyles);
    if (cardsByStyle) expect(found.cardsByBallotType).toEqual(cardsByStyle);
    expect(found.byContest.length + found.leftOut.length).toBe(contestCount);
    if (rankedContests) expect(found.leftOut).toHaveLength(rankedContests);
    for (const { name, voteFor, cards, overvotedCards, votes } of contests) {
      const namesakes = found.byContest.filter(
        (contest) => contest.name === name || contest.name.startsWith(`${name} (`),
      );
      const shown = namesakes.map((contest) => ({
        ...contest,
        // The figures for Hart give no number to vote for, and name only options with votes.
        votes: Object.fromEntries(
          Object.entries<number>(found.totals[contest.name]).filter(([, count]) => count > 0 || voteFor),
        ),
      }));
      expect(shown).toContainEqual({
        name: expect.any(String),
        voteFor: voteFor ?? expect.any(Number),
        cards,
        overvoted: overvotedCards,
        votes,
      });
    }
  },
  manifest(found, { cards, batches, emptyBatches = 0 }) {
    expect(found).toMatchObject({ count: cards, batches });
    expect(found.warnings).toHaveLength(emptyBatches);
  },
  'batch-totals'(found, { batches, contests }) {
    expect(found.count).toBe(batches);
    expect(Object.values(found.totals)).toEqual(contests.map(({ votes }) => votes));
  },
};
const OTHER_KINDS = ['audit-setup', 'audit-result', 'lookup-table', 'results', 'sample', 'schema', 'seed'];

describe.skipIf(!hasSharedData)("inspect, on the counties' own files", () => {
  test('leaves none of them out', () => {
    const present = readdirSync(sharedData('county'), { recursive: true, encoding: 'utf8' }).filter((path) =>
      /\/.*\.\w+$/.test(path),
    );
    expect(Object.keys(figures).sort()).toEqual(present.sort());
    expect(entries.filter(({ kind }) => !(kind in CHECKS) && !OTHER_KINDS.includes(kind))).toEqual([]);
    expect(Object.keys(CHECKS).filter((kind) => !entries.some((entry) => entry.kind === kind))).toEqual([]);
  });

  test.each(entries.filter(({ kind }) => kind in CHECKS))('gives the figures for $path', async (expected) => {
    const found = await runJson('inspect', sharedData('county', expected.path));
    expect(found).toMatchObject({ code: 0, kind: expected.kind });
    CHECKS[expected.kind](found, expected);
  });
});
