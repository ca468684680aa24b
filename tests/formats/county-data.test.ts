import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { layoutsOf, markedIn } from '../../src/lib/election/marks';
import { addCounts, distinctNames, toTotals } from '../../src/lib/election/totals';
import { electionText } from '../../src/lib/formats/definitions/write-election';
import { readAs, readCountyFile, readDefinition } from '../../src/lib/formats/read';
import { hasSharedData, sharedData } from '../support/shared';
import { file, folder, refusal, totalsOf } from './support';

const bytesOf = (path) => readFileSync(sharedData('county', path));
const open = (path) => file(bytesOf(path), path);
const openFolder = (path) =>
  folder(Object.fromEntries(readdirSync(sharedData('county', path)).map((name) => [name, bytesOf(`${path}/${name}`)])));
const figures = hasSharedData ? JSON.parse(bytesOf('totals.json').toString()).files : {};
const entries = Object.keys(figures).map((path) => ({ path, ...figures[path] }));
const isRead = ({ kind }) => ['election', 'cvr', 'manifest', 'batch-totals'].includes(kind);
const ofKind = (kind) => entries.filter((entry) => entry.kind === kind);

describe.skipIf(!hasSharedData)("counties' own files", () => {
  test.each(ofKind('cvr'))('$path', async (expected) => {
    const cvr = await readCountyFile(
      expected.format === 'clear-ballot-tables' ? openFolder(dirname(expected.path)) : open(expected.path),
    );
    if (cvr.kind !== 'cvr') throw new Error(`read as ${cvr.kind}`);
    const { votes } = cvr;
    const leftOut = cvr.warnings.filter((warning) => warning.endsWith('is left out.'));
    expect(cvr.format).toBe(expected.format);
    expect(votes.cards.length).toBe(expected.cards);
    expect(cvr.batches).toHaveLength(expected.batches ?? cvr.batches.length);
    expect(votes.contests.length + leftOut.length).toBe(expected.contestCount);
    // The figures do not count the two ranked contests of Hart's test election.
    expect(leftOut).toHaveLength(expected.rankedContests ?? (expected.path.includes('hart/test') ? 2 : 0));
    if (expected.ballotStyles)
      expect(new Set(votes.styles.map(({ id }) => id.replace(/ #\d+$/, ''))).size).toBe(expected.ballotStyles);

    const layouts = layoutsOf(votes);
    for (const { id, name, voteFor, cards, overvotedCards, votes: totals } of expected.contests ?? []) {
      const contest = votes.contests.findIndex((other) => other.name === name && other.id === (id ?? other.id));
      const marked = [...votes.cards].flatMap(({ style, marks }) =>
        layouts[style].slots.filter((slot) => slot.contest === contest).map((slot) => markedIn(marks, slot).length),
      );
      const found = Object.entries(totalsOf(cvr)[distinctNames(votes.contests)[contest]]);
      // The figures for Hart name only options with votes.
      expect(Object.fromEntries(found.filter(([, count]) => count > 0 || voteFor))).toEqual(totals);
      if (voteFor) expect(votes.contests[contest].voteFor).toBe(voteFor);
      expect(marked).toHaveLength(cards);
      expect(marked.filter((count) => count > votes.contests[contest].voteFor)).toHaveLength(overvotedCards);
    }
  });

  test.each(ofKind('election'))('$path', async ({ path, format, contestCount, ballotStyles, multiSeatContests }) => {
    const { definition, leftOut, ...read } = await readAs('election', open(path));
    expect(read.format).toBe(format);
    expect(leftOut).toEqual(path.includes('gen-01') ? [{ name: 'Straight Party', kind: 'straight-party' }] : []);
    expect(definition.contests).toHaveLength(contestCount - leftOut.length);
    expect(definition.styles).toHaveLength(ballotStyles);
    if (format === 'votingworks')
      expect(definition.contests.filter(({ voteFor }) => voteFor > 1)).toHaveLength(multiSeatContests);
    expect((await readAs('election', file(electionText(definition)))).definition).toEqual(definition);
  });

  test("NIST's XML gives the same election as its JSON", async () => {
    const [xml, json] = await Promise.all(
      ['xml', 'json'].map((form) => readDefinition(open(`nist/bd-gen-03.${form}`))),
    );
    expect(xml.definition).toEqual(json.definition);
  });

  test.each(['dominion-csv/arapahoe-2016-cvr.csv', 'dominion-json/clear-creek-2016-primary.zip'])(
    '%s defines an election that can be saved',
    async (path) => {
      const { definition } = await readDefinition(open(path));
      expect(definition.contests).toHaveLength(figures[path].contestCount);
      expect(definition.styles).toHaveLength(figures[path].ballotStyles);
      expect((await readAs('election', file(electionText(definition)))).definition).toEqual(definition);
    },
  );

  test.each(ofKind('manifest'))('$path', async ({ path, batches, cards, emptyBatches }) => {
    const manifest = await readCountyFile(open(path));
    if (manifest.kind !== 'manifest') throw new Error(`read as ${manifest.kind}`);
    expect(new Set(manifest.batches.map(({ batch }) => batch)).size).toBe(batches);
    expect(manifest.batches.reduce((sum, batch) => sum + batch.cards, 0)).toBe(cards);
    expect(manifest.warnings).toHaveLength(emptyBatches ?? 0);
  });

  test.each(ofKind('batch-totals'))('$path', async ({ path, batches, contests }) => {
    const totals = await readCountyFile(open(path));
    if (totals.kind !== 'batch-totals') throw new Error(`read as ${totals.kind}`);
    const counts = totals.batches.map((batch) => batch.counts).reduce(addCounts);
    expect(totals.batches).toHaveLength(batches);
    expect(Object.values(toTotals(totals.contests, counts))).toEqual(contests.map(({ votes }) => votes));
  });

  test.each([
    ['dominion-csv/arapahoe-2016-cvr.csv', 'dominion-csv/arapahoe-manifest.csv'],
    ['arlo/waurika-cvrs.csv', 'arlo/waurika-manifest.csv'],
  ])('%s has the batches of its manifest', async (cvr, manifest) => {
    const { batches } = await readAs('cvr', open(cvr));
    expect(new Set(batches)).toEqual(new Set((await readAs('manifest', open(manifest))).batches));
  });

  test.each(entries.filter((entry) => !isRead(entry)))('$path is refused', async ({ path, format }) => {
    const message = await refusal(readCountyFile(open(path)));
    expect(message.startsWith(path)).toBe(true);
    if (format) expect(message).toContain('seems to be a NIST');
    for (const wanted of ['manifest', 'batch-totals', 'roll'] as const) {
      expect(await refusal(readAs(wanted, open(path)))).toContain(path);
    }
  });

  test.each(['gen-01', 'prim-03'])("NIST's cards for %s fit its definition", async (name) => {
    const { definition } = await readAs('election', open(`nist/bd-${name}.json`));
    const { votes } = await readAs('cvr', open(`nist/cvr-${name}.json`), { election: definition });
    expect(votes.contests.map(({ id }) => id)).toEqual(definition.contests.map(({ id }) => id));
  });
});
