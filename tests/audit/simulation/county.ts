// One contest, taken through the protocol's own rules from the ballots to the freeze, with the cryptography left out.
import type { RiskFunction } from '../../../src/lib/audit/method';
import { keyOf } from '../../../src/lib/base/bytes';
import { range } from '../../../src/lib/base/lists';
import { segmentsOf, unpack } from '../../../src/lib/crypto/packing';
import { PRINT } from '../../../src/lib/crypto/repeats';
import { HASH } from '../../../src/lib/crypto/transcript';
import { countBallot, zeroCounts } from '../../../src/lib/election/totals';
import { withVariant } from '../../../src/lib/election/variants';
import { planAudit } from '../../../src/lib/protocol/audit-plan';
import { planJoin } from '../../../src/lib/protocol/fillers';
import { localFigures, withoutJoined } from '../../../src/lib/protocol/local-ballots';
import { mixedSize, packingOf } from '../../../src/lib/protocol/packing';
import { awaitsJoin, joinProblem } from '../../../src/lib/protocol/pools';
import { ruleFor } from '../../../src/lib/protocol/rules';
import { countedByStyle, statusesOf } from '../../../src/lib/protocol/sealing';
import { initialState, type State } from '../../../src/lib/protocol/state';
import { strataOf } from '../../../src/lib/protocol/strata';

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
  /** `mixed` has two styles, and pools the odd voters'. Batch audits have their own simulation. */
  variant?: 'ballot-box' | 'oneaudit' | 'vault' | 'sub' | 'mixed' | 'pack';
  /** Tells one of a state's counties from another. */
  place?: number;
}

export interface Frozen {
  state: State;
  /** The county's cards that are not on the board, and those that are. */
  local: Uint8Array[];
  joined: Uint8Array[];
  /** By row of the first style. */
  records: Uint8Array[];
  papers: number[][][];
  /** The papers in the pool's box. */
  pool: number[][];
}

const NOTHING = new Uint8Array(HASH);
const DEVICE = { role: 'kiosk', index: 0, name: 'the kiosk', key: NOTHING } as const;

/** An entry as the replay takes it, given what examining its blobs would have found. */
export function post(state: State, type, body, facts?) {
  const entry = { index: state.size++, type, body, author: DEVICE, signed: NOTHING, signature: NOTHING };
  ruleFor(type).apply(state, entry, facts);
}

function opened({ rules: { options, ...rules }, minimumGroup, remote, variant, place = 0 }: County): State {
  const named = range(options).map((option) => ({ id: `${option}`, name: `${option}`, writeIn: false }));
  const plain = {
    contests: [{ id: 'only', name: 'Only', party: '', options: named, ...rules }],
    ...{
      styles: [{ id: 'only', contests: [0] }],
      minimumGroup,
      riskLimit: 1000 * RISK_LIMIT,
      pack: variant === 'pack',
    },
  };
  const definition = withVariant(plain as never, variant as never);
  if (variant === 'mixed') definition.styles.push({ id: 'pooled', contests: [0], sub: true });
  const styleOf = (voter: number) => voter % definition.styles.length;
  const state = initialState(
    NOTHING.map(() => place),
    { definition, official: NOTHING, guardians: [], mixers: [] } as never,
  );
  // Some on the roll stay at home, so that the poll workers' count matters.
  for (const voter of range(2 * remote.length))
    state.roll.set(`${voter}`, [{ version: 0, style: styleOf(voter), card: null }]);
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
  const completed = state.layouts.map((_, style, { length }) => {
    return { style, votes: remote.filter(({ ballot }, i) => ballot !== 'spoiled' && i % length === style).length };
  });
  post(state, 'count', { completed });
  const statuses = statusesOf(state);
  const tables = countedByStyle(state, statuses).map(({ size }) => size);
  post(state, 'seal', {}, { statuses, tables, inputs: tables.map((size, style) => mixedSize(state, style, size)) });
}

/** The cards that the county's planner joins to the remote ballots: the fillers, and the vault. */
function join(state: State, local): [number[], number[]] {
  if (!awaitsJoin(state)) return [[], []];
  const { pools, vault, whole } = planJoin(state, local);
  const runs = ({ length }) => (length > 0 ? [{ contests: [0], cards: length, chunks: [] }] : []);
  const posted = {
    pools: pools.map(({ ballots, fillers }) => ({ ballots, fillers: runs(fillers) })),
    vault: runs(vault),
    whole,
    places: NOTHING,
  };
  if (joinProblem(state, posted)) throw new Error(joinProblem(state, posted));
  post(state, 'join', {}, posted);
  return [pools.flatMap(({ fillers }) => fillers), vault];
}

/** A row as the audit board has it: through COMP and back, if the election packs. */
function mixedAndOpened(state: State, marks: Uint8Array): Uint8Array {
  const packing = packingOf(state, 0, state.styles[0].mixed.rows);
  if (!packing) return marks;
  const values = range(segmentsOf(packing)).fill(0);
  marks.forEach((mark, i) => (values[i % values.length] += mark << Math.floor(i / values.length)));
  return Uint8Array.from(unpack(packing, values));
}

export function votesOn({ charter, layouts }: State, cards: Uint8Array[]): number[] {
  const counts = zeroCounts(charter.definition.contests);
  for (const marks of cards) countBallot(counts, layouts[0], marks);
  return counts[0];
}

export function freeze(county: County, risk: RiskFunction, statewide?): Frozen {
  const { rules, remote } = county;
  const state = opened(county);
  const marksOf = (marked: number[]) => Uint8Array.from(range(rules.options), (option) => +marked.includes(option));
  vote(state, remote);

  const cards = county.local.map((marked, i) => ({
    position: { batch: 'Box', index: i + 1 },
    style: 0,
    marks: marksOf(marked),
  }));
  const all = { styles: [[0]], cards, manifest: [{ batch: 'Box', cards: cards.length }] };
  const [fillers, vault] = join(state, all);
  const local = withoutJoined(
    all,
    [...fillers, ...vault].map((card) => cards[card].position),
  );
  const marksOn = (some: number[]) => some.map((card) => cards[card].marks);

  const counted = state.ballots.filter(({ status }) => status === 'counted');
  const [mixed, pooled] = [false, true].map((is) => counted.filter(({ style }) => state.styles[style].pooled === is));
  const recordOf = ({ voter }) => marksOf(remote[voter].record ?? remote[voter].paper);
  const parts = [
    [...mixed.map(recordOf), ...marksOn(vault)],
    [...pooled.map(recordOf), ...marksOn(fillers)],
  ];
  post(state, 'encrypted-tally', { blob: NOTHING });
  post(
    state,
    'tally',
    {},
    parts.map((part) => votesOn(state, part)),
  );

  const hasCome = ({ voter }) => !remote[voter].envelopeLost;
  if (county.variant !== 'ballot-box')
    post(state, 'envelopes', { rejected: 0, eligibilityProblem: 0 }, counted.filter(hasCome));
  const rowOf = new Map(mixed.map(({ voter }, row) => [Number(voter), row]));
  const papers = mixed.map((): number[][] => []);
  for (const { voter } of mixed.filter(hasCome))
    papers[rowOf.get(remote[voter].serialOf ?? +voter)].push(remote[voter].paper);
  const scanned = state.styles.map((own) => ({
    papers: own.pooled ? [] : papers.map(({ length }) => length),
    found: (own.pooled ? pooled : mixed).filter(hasCome).length,
  }));
  post(state, 'matching', { blob: NOTHING }, scanned);

  const figures = localFigures(state.charter.definition.contests, local);
  if (typeof figures === 'string' || state.stops.length > 0) throw new Error('The election did not reach its audit.');
  const plan = planAudit(state, figures, { method: { risk, sampler: 'rivest' }, statewide });
  post(state, 'freeze', {}, { freeze: plan, strata: strataOf(state, plan) });
  return {
    ...{ state, papers, local: [...local.cards].map(({ marks }) => marks), joined: marksOn([...fillers, ...vault]) },
    records: mixed.map((ballot) => mixedAndOpened(state, recordOf(ballot))),
    pool: [
      ...pooled.filter(hasCome).map(({ voter }) => remote[voter].paper),
      ...fillers.map((card) => county.local[card]),
    ],
  };
}
