// One contest, taken through the protocol's own rules from the ballots to the freeze, with the cryptography left out.
import type { RiskFunction } from '../../../src/lib/audit/method';
import { keyOf } from '../../../src/lib/base/bytes';
import { range } from '../../../src/lib/base/lists';
import { PRINT } from '../../../src/lib/crypto/repeats';
import { HASH } from '../../../src/lib/crypto/transcript';
import { countBallot, zeroCounts } from '../../../src/lib/election/totals';
import { planAudit } from '../../../src/lib/protocol/audit-plan';
import { localFigures } from '../../../src/lib/protocol/local-ballots';
import { mixedSize } from '../../../src/lib/protocol/packing';
import { ruleFor } from '../../../src/lib/protocol/rules';
import { strataOf } from '../../../src/lib/protocol/sampling';
import { countedByStyle, statusesOf } from '../../../src/lib/protocol/sealing';
import { initialState, type State } from '../../../src/lib/protocol/state';

export const RISK_LIMIT = 0.05;

export interface Rules {
  options: number;
  voteFor: number;
  threshold?: { numerator: number; denominator: number };
}

export interface Voter {
  /** What the voter meant, and what the paper shows. */
  paper: number[];
  /** What the kiosk encrypted, if that differs. */
  record?: number[];
  /** The voter whose serial number the kiosk printed, if not this one's. */
  serialOf?: number;
  envelopeLost?: boolean;
  ballot?: 'dropped' | 'spoiled';
}

export interface County {
  rules: Rules;
  minimumGroup: number;
  /** The marks on each local card, which the scanner read correctly. */
  local: number[][];
  remote: Voter[];
}

export interface Frozen {
  state: State;
  local: Uint8Array[];
  /** By row. */
  records: Uint8Array[];
  papers: number[][][];
}

const NOTHING = new Uint8Array(HASH);
const DEVICE = { role: 'kiosk', index: 0, name: 'the kiosk', key: NOTHING } as const;

/** An entry as the replay takes it, given what examining its blobs would have found. */
export function post(state: State, type, body, facts?) {
  const entry = { index: state.size++, type, body, author: DEVICE, signed: NOTHING, signature: NOTHING };
  ruleFor(type).apply(state, entry, facts);
}

function opened({ rules: { options, ...rules }, minimumGroup, remote }: County): State {
  const named = range(options).map((option) => ({ id: `${option}`, name: `${option}`, writeIn: false }));
  const definition = {
    contests: [{ id: 'only', name: 'Only', party: '', options: named, ...rules }],
    ...{ styles: [{ id: 'only', contests: [0] }], minimumGroup, riskLimit: 1000 * RISK_LIMIT },
  };
  const state = initialState(NOTHING, { definition, official: NOTHING, guardians: [], mixers: [] } as never);
  // Some on the roll stay at home, so that the poll workers' count matters.
  for (const voter of range(2 * remote.length)) state.roll.set(`${voter}`, [{ version: 0, style: 0, card: null }]);
  state.kiosks.push({ actor: DEVICE, centre: 0, ballots: 0, signedOff: null, writtenOff: false });
  state.pollWorkers.push({ centre: 0, count: null });
  state.actors.set(keyOf(NOTHING), DEVICE);
  return state;
}

function vote(state: State, remote: Voter[]): void {
  remote.forEach(({ ballot }, i) => {
    if (ballot === 'dropped') return;
    const prints = new Uint8Array(PRINT);
    new DataView(prints.buffer).setUint32(0, i);
    const body = { voter: `${i}`, attempt: 0, rollVersion: 0, blob: NOTHING };
    post(state, 'ballot', body, { problem: null, ciphertextsHash: NOTHING, prints });
    if (ballot === 'spoiled') post(state, 'spoil', { ...body, kiosk: NOTHING });
  });
  // A poll worker who spoils a real vote leaves it out of the count too.
  const votes = remote.filter(({ ballot }) => ballot !== 'spoiled').length;
  post(state, 'count', { completed: [{ style: 0, votes }] });
  const statuses = statusesOf(state);
  const tables = countedByStyle(state, statuses).map(({ size }) => size);
  post(state, 'seal', {}, { statuses, tables, inputs: tables.map((size, style) => mixedSize(state, style, size)) });
}

export function freeze(county: County, risk: RiskFunction): Frozen {
  const { rules, remote } = county;
  const state = opened(county);
  const { contests } = state.charter.definition;
  const marksOf = (marked: number[]) => Uint8Array.from(range(rules.options), (option) => +marked.includes(option));
  vote(state, remote);

  const counted = state.ballots.filter(({ status }) => status === 'counted');
  const records = counted.map(({ voter }) => marksOf(remote[voter].record ?? remote[voter].paper));
  const counts = zeroCounts(contests);
  for (const marks of records) countBallot(counts, state.layouts[0], marks);
  state.tally = { encrypted: NOTHING, shares: new Map(), counts };

  const accepted = counted.filter(({ voter }) => !remote[voter].envelopeLost);
  post(state, 'envelopes', { rejected: 0, eligibilityProblem: 0 }, accepted);
  const rowOf = new Map(counted.map(({ voter }, row) => [Number(voter), row]));
  const papers = counted.map((): number[][] => []);
  for (const { voter } of accepted) papers[rowOf.get(remote[voter].serialOf ?? +voter)].push(remote[voter].paper);
  post(state, 'matching', { blob: NOTHING }, [{ papers: papers.map(({ length }) => length), found: accepted.length }]);

  const local = county.local.map(marksOf);
  const cards = local.map((marks, i) => ({ position: { batch: 'Box', index: i + 1 }, style: 0, marks }));
  const figures = localFigures(contests, { styles: [[0]], cards, manifest: [{ batch: 'Box', cards: cards.length }] });
  if (typeof figures === 'string' || state.stops.length > 0) throw new Error('The election did not reach its audit.');
  const plan = planAudit(state, figures, { method: { risk, sampler: 'rivest' } });
  post(state, 'freeze', {}, { freeze: plan, strata: strataOf(state, plan) });
  return { state, local, records, papers };
}
