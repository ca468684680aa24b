import { describe, expect, it } from 'vitest';
import { reconcileBatches } from '../../src/lib/formats/audit/batches';
import { loadAuditFile } from '../../src/lib/formats/audit/load';
import { acceptSuggested } from '../../src/lib/formats/audit/mismatch';

const option = (name) => ({ id: name, name, writeIn: name.startsWith('Write-in') });
const contest = (name, voteFor, options) => ({ id: name, name, party: '', voteFor, options: options.map(option) });
const election = {
  contests: [contest('Mayor', 1, ['Ada', 'Ben']), contest('Council', 2, ['Cy', 'Di', 'Write-in 1', 'Write-in 2'])],
  styles: [{ id: 'all', contests: [0, 1] }],
};
const MANIFEST = 'Batch Name,Number of Ballots\nBox 1,10\nBox 2,5\n';
const MAYOR = 'Batch Name,Mayor - Ben,Mayor - Ada\nBox 1,3,6\nBox 2,1,4\n';
const COUNCIL = 'Batch Name,Council - Cy,Council - Di,Council - Write-in\nBox 1,5,4,1\nBox 2,1,1,7\n';

/** `settle` gives the settlements, from the mismatches so far. */
async function reconciled(texts, settle = () => ({}), uncounted = 0) {
  const files = await Promise.all(
    [MANIFEST, ...texts].map((text, i) => {
      const name = `file-${i}.csv`;
      return loadAuditFile({ name, files: [{ name, blob: new Blob([text]) }] }, { election });
    }),
  );
  const given = { election, files, uncounted };
  const { mismatches } = reconcileBatches(given, {}).reconciliation;
  const { reconciliation, batches } = reconcileBatches(given, settle(mismatches));
  return { ...reconciliation, ...batches, kinds: mismatches.map(({ kind }) => kind) };
}

const firstChoices = (mismatches) => Object.fromEntries(mismatches.map(({ id, choices }) => [id, choices[0].id]));

describe('totals by batch', () => {
  it('may come a contest to a file, with the write-in votes as one figure', async () => {
    const { totals, open, figures } = await reconciled([MAYOR, COUNCIL], undefined, 2);
    expect([open, figures]).toEqual([0, { batches: 3, cards: 17, records: 15, phantoms: 2 }]);
    expect(totals.map(({ counts }) => counts.join(' | '))).toEqual(['6,3 | 5,4,1,0', '4,1 | 1,1,5,2']);
  });

  it('must have every contest and option, unless the official says otherwise', async () => {
    expect(await reconciled([MAYOR])).toMatchObject({ kinds: ['totals-absent'], open: 1 });
    expect(await reconciled([MAYOR], firstChoices)).toMatchObject({ open: 0, totals: [{ contests: [0] }, {}] });
    const noDi = 'Batch Name,Council - Cy,Council - Write-in\nBox 1,5,1\nBox 2,1,0\n';
    expect((await reconciled([MAYOR, noDi])).mismatches[0].text).toContain('no column for "Di"');
    const misspelt = await reconciled([MAYOR.replace('Ada', 'Adda'), COUNCIL], firstChoices);
    expect([misspelt.kinds, misspelt.open, misspelt.totals[0].counts[0]]).toEqual([['totals-column'], 0, [6, 3]]);
  });

  it('are put on the manifest’s batches, each once', async () => {
    const renamed = [MAYOR, COUNCIL].map((text) => text.replace('Box 2', 'box-2'));
    const paired = await reconciled(renamed, (mismatches) => acceptSuggested(mismatches, {}));
    expect(paired).toMatchObject({ kinds: ['batch-name'], open: 0, totals: [{}, { batch: 'Box 2' }] });
    expect(await reconciled([`${MAYOR}Box 3,1,1\n`, COUNCIL])).toMatchObject({ mismatches: [{ choices: [] }] });
    const short = [MAYOR, COUNCIL].map((text) => text.replace(/Box 2.*\n/, ''));
    expect(await reconciled(short)).toMatchObject({ kinds: ['batch-no-totals'], figures: { phantoms: 5 } });
    expect((await reconciled([MAYOR, MAYOR, COUNCIL])).kinds).toEqual(['totals-repeat', 'totals-repeat']);
  });
});
