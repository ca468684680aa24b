// Georgia's batch audit of November 2025, from its published files.
import { describe, expect, it } from 'vitest';
import { inputAt } from '../../src/cli/files';
import { measureBatches } from '../../src/lib/audit/macro';
import { readAs } from '../../src/lib/formats/read';
import { planAudit } from '../../src/lib/protocol/audit-plan';
import { BatchLedger } from '../../src/lib/protocol/batch-ledger';
import { BATCH_METHOD } from '../../src/lib/protocol/batch-population';
import { batchFigures } from '../../src/lib/protocol/local-batches';
import { initialState } from '../../src/lib/protocol/state';
import { strataOf } from '../../src/lib/protocol/strata';
import { hasSharedData, sharedData } from '../support/shared';
import { post } from '../audit/simulation/county';

const NOTHING = new Uint8Array(32);
const NAMES = ['Tim Echols (I) (Rep)', 'Alicia M. Johnson (Dem)'];
const options = NAMES.map((name) => ({ id: name, name, writeIn: false }));
const contests = [{ id: 'psc', name: 'PSC - District 2', party: '', voteFor: 1, options }];
const election = { contests, styles: [{ id: 'all', contests: [0] }], riskLimit: 50, variant: 'batch' } as never;

const fileOf = (name: string) => inputAt(sharedData('county', 'georgia', name));

/** The state's batches, frozen as those of an election with no remote ballots. */
async function frozenLedger() {
  const { batches: manifest } = await readAs('manifest', await fileOf('manifests.zip'));
  const file = await readAs('batch-totals', await fileOf('candidate-totals.zip'), { election });
  const columns = NAMES.map((name) => file.contests[0].options.findIndex(({ id }) => id === name));
  const totals = file.batches.map(({ batch, counts }) => ({
    batch,
    contests: [0],
    counts: [columns.map((column) => counts[0][column])],
  }));
  const state = initialState(NOTHING, { definition: election, official: NOTHING, guardians: [], mixers: [] } as never);
  const table = { rows: 0, width: 3, chunks: [] };
  post(state, 'seal', {}, { statuses: [], tables: [table], inputs: [table] });
  post(state, 'encrypted-tally', { blob: NOTHING });
  post(state, 'tally', {}, [[0, 0]]);
  post(state, 'matching', { blob: NOTHING }, [{ papers: [], found: 0 }]);
  const figures = batchFigures(state, { manifest, totals });
  if (typeof figures === 'string') throw new Error(figures);
  const freeze = planAudit(state, figures, { method: BATCH_METHOD });
  post(state, 'freeze', {}, { freeze, strata: strataOf(state, freeze) });
  return new BatchLedger(state, { manifest, totals });
}

describe.skipIf(!hasSharedData)("Georgia's batch audit", () => {
  it('replays to its published sample size, error bound and risk', async () => {
    const ledger = await frozenLedger();
    const [macro] = ledger.macros;
    expect(ledger.batches).toHaveLength(3725);
    expect(ledger.plans[0]).toMatchObject({ cards: 1_581_543, votes: [582_403, 980_470] });
    expect(macro.totalBound).toBeCloseTo(4.973057, 6);

    const report = await (await fileOf('final-audit-report.csv')).files[0].blob.text();
    const rows = report.split(/\r?\n/).map((line) => line.split(','));
    const draws = rows
      .filter((cells) => cells[3]?.startsWith('Round 1: 0.'))
      .map(([county, name, cards, , , , audited]) => {
        const batch = ledger.batches.findIndex((own) => own.name === `${county} / ${name}`);
        const votes = NAMES.map((option) => Number.parseInt(audited.split(`${option}: `)[1]));
        return { batch, count: { votes, missing: macro.batches[batch].cards - Number(cards) } };
      });
    const [, , , size, , risk] = rows.find(([round, contest]) => round === '1' && contest === contests[0].name);
    expect(draws).toHaveLength(Number(size));
    expect(ledger.proposedSizes()).toEqual([Number(size)]);
    const measure = measureBatches(macro, draws, 0.05);
    expect(measure.confirmed).toBe(true);
    expect(measure.risk.toFixed(9)).toBe(risk);
  });
});
