// One contest under Batch-MERGE, through the protocol's own rules and ledger, with the cryptography left out.
import { logRisksOf } from '../../../src/lib/audit/macro';
import { fullSize } from '../../../src/lib/audit/batch-size';
import { range } from '../../../src/lib/base/lists';
import { HASH } from '../../../src/lib/crypto/transcript';
import { markedIn } from '../../../src/lib/election/marks';
import { planAudit } from '../../../src/lib/protocol/audit-plan';
import { planBatchJoin } from '../../../src/lib/protocol/batch-join';
import { BatchLedger } from '../../../src/lib/protocol/batch-ledger';
import { BATCH_METHOD } from '../../../src/lib/protocol/batch-population';
import { batchFigures, withoutFillers, type LocalBatches } from '../../../src/lib/protocol/local-batches';
import { joinProblem } from '../../../src/lib/protocol/pools';
import { initialState, type State } from '../../../src/lib/protocol/state';
import { strataOf } from '../../../src/lib/protocol/strata';
import { post, RISK_LIMIT, type Rules, type Voter } from './county';

/** A local card is a voter too: its `record` is what the scanner read, and `envelopeLost` takes it from its box. */
export interface BatchCounty {
  rules: Rules;
  minimumGroup: number;
  /** Remote ballots in a box. */
  size: number;
  local: Voter[][];
  remote: Voter[];
}

export interface FrozenBatches {
  state: State;
  local: LocalBatches;
  /** What a hand count finds, by the batch's name. */
  boxes: Map<string, { votes: number[]; papers: number }>;
}

const NOTHING = new Uint8Array(HASH);

/** Everyone on the roll has voted, so each dropped ballot leaves a phantom. */
function sealed({ rules: { options, ...rules }, minimumGroup, remote }: BatchCounty): State {
  const named = range(options).map((option) => ({ id: `${option}`, name: `${option}`, writeIn: false }));
  const definition = {
    contests: [{ id: 'only', name: 'Only', party: '', options: named, ...rules }],
    ...{ styles: [{ id: 'only', contests: [0] }], minimumGroup, riskLimit: 1000 * RISK_LIMIT, variant: 'batch' },
  };
  const state = initialState(NOTHING, { definition, official: NOTHING, guardians: [], mixers: [] } as never);
  state.centres.push({ index: 0 } as never);
  remote.forEach(({ ballot }, entry) => {
    state.roll.set(`${entry}`, [{ version: 0, style: 0, card: null }]);
    if (!ballot) state.ballots.push({ entry, voter: `${entry}`, style: 0, received: false } as never);
  });
  const table = (rows: number) => ({ rows, width: 1 + options, chunks: [] });
  const statuses = state.ballots.map(() => 'counted');
  post(state, 'seal', {}, { statuses, tables: [table(statuses.length)], inputs: [table(0)] });
  return state;
}

export function freezeCounty(county: BatchCounty): FrozenBatches {
  const state = sealed(county);
  const votesOn = (cards: number[][]) =>
    range(county.rules.options).map((option) => cards.filter((marked) => marked.includes(option)).length);
  const recordOf = ({ record, paper }: Voter) => record ?? paper;
  const shelves = new Map(county.local.map((cards, i) => [`Box ${i}`, cards]));
  const all = {
    manifest: [...shelves].map(([batch, { length }]) => ({ batch, cards: length })),
    totals: [...shelves].map(([batch, cards]) => ({ batch, contests: [0], counts: [votesOn(cards.map(recordOf))] })),
  };
  const plan = planBatchJoin(state, all, { size: county.size });
  const pools = plan.pools.map(({ ballots, fillers }) => {
    return { ballots, fillers: [{ contests: [0], cards: fillers.length, chunks: [] }] };
  });
  const join = { pools, vault: [], whole: plan.whole, places: NOTHING };
  if (joinProblem(state, join)) throw new Error(joinProblem(state, join));
  post(state, 'join', {}, join);

  const tallies = plan.pools.map(({ ballots, fillers }, pool) => {
    const voters = ballots.map((entry) => county.remote[entry]);
    shelves.set(`MERGE batch ${pool + 1}`, [...voters, ...plan.batches[pool].flatMap((batch) => shelves.get(batch))]);
    const madeUp = fillers.map((card) => markedIn(plan.cards.at(card).marks, state.layouts[0].slots[0]));
    return votesOn([...voters.map(recordOf), ...madeUp]);
  });
  post(state, 'encrypted-tally', { blob: NOTHING });
  post(state, 'tally', {}, [votesOn([]), ...tallies]);
  const come = state.ballots.filter(({ entry }) => !county.remote[entry].envelopeLost);
  post(state, 'envelopes', { rejected: 0, eligibilityProblem: 0 }, come);
  post(state, 'matching', { blob: NOTHING }, [{ papers: [], found: come.length }]);

  const joined = [...plan.cards].map(({ position }) => position);
  const local = withoutFillers(all, joined);
  const figures = batchFigures(state, local);
  if (typeof figures === 'string' || state.stops.length > 0) throw new Error('The election did not reach its audit.');
  const freeze = planAudit(state, figures, { method: BATCH_METHOD });
  post(state, 'freeze', {}, { freeze, strata: strataOf(state, freeze) });
  const boxes = [...shelves].map(([name, voters]) => {
    const papers = voters.filter(({ envelopeLost }) => !envelopeLost).map(({ paper }) => paper);
    return [name, { votes: votesOn(papers), papers: papers.length }] as const;
  });
  return { state, local, boxes: new Map(boxes) };
}

/** `round` draws, counts and closes one, of the proposed size unless another is given. */
export function beginBatches({ state: frozen, local, boxes }: FrozenBatches, dice: string) {
  const state = { ...frozen, audit: { ...frozen.audit, rounds: [] } };
  post(state, 'seed', { dice });
  const ledger = new BatchLedger(state, local);
  const round = (sizes = ledger.proposedSizes()) => {
    post(state, 'draw', { sizes });
    const retrievals = ledger.retrievals();
    const counts = retrievals.map(({ name }) => [{ contest: 0, ...boxes.get(name) }]);
    ledger.enter(retrievals, { counts, auditors: [], notes: '' });
    const outcomes = ledger.outcomes();
    post(state, 'round', { round: ledger.rounds - 1, outcomes });
    return outcomes[0];
  };
  return { ledger, round };
}

/** Rounds as the audit board is offered them, until the contest is confirmed or goes to a hand count. */
export function auditBatches(frozen: FrozenBatches, dice: string) {
  const { ledger, round } = beginBatches(frozen, dice);
  let outcome = round();
  while (outcome === 'open') outcome = round();
  return { confirmed: outcome === 'confirmed', ledger };
}

/**
 * How many of these audits confirm the reported outcome: with the rounds that are offered; by a county that would stop
 * at any draw that suits it; and by one that does the same with an audit that has no zombies.
 */
export function batchConfirmations(frozen: FrozenBatches, name: string, runs: number) {
  const count = { planned: 0, stubborn: 0, withoutZombies: 0 };
  for (const run of range(runs)) {
    const { confirmed } = auditBatches(frozen, `${name} ${run}`);
    const { ledger, round } = beginBatches(frozen, `${name} ${run}`);
    const [macro] = ledger.macros;
    round([fullSize(macro) - 1]);
    const found = ledger.drawsOf(0).map((batch) => ({ batch, count: { ...ledger.counted[0].get(batch), missing: 0 } }));
    count.planned += Number(confirmed);
    count.stubborn += Number(confirmed || Math.min(...ledger.findings(0).history) <= RISK_LIMIT);
    count.withoutZombies += Number(Math.min(...logRisksOf(macro, found)) <= Math.log(RISK_LIMIT));
  }
  return count;
}
