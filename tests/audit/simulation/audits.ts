// Seeded audits of a frozen county, by the audit board's own scoresheet.
import { measureContest } from '../../../src/lib/audit/contest';
import { SAMPLERS } from '../../../src/lib/audit/method';
import { markedIn } from '../../../src/lib/election/marks';
import { placeInPool, poolRecord, unmatchedRecord } from '../../../src/lib/protocol/averages';
import { freshCards, type DrawnCard } from '../../../src/lib/protocol/sampling';
import { Scoresheet, type Comparison } from '../../../src/lib/protocol/scoresheet';
import { post, RISK_LIMIT, votesOn, type Frozen } from './county';

function compare({ state, local, joined, records, papers, pool }: Frozen, card: DrawnCard): Comparison {
  const [layout] = state.layouts;
  const reading = (marked: number[]) => ({ serial: null, contests: [{ contest: 0, marked }] });
  if (card.kind === 'pool') {
    const matching = state.styles.map(({ found }) => ({ rows: [], paperOnly: found }));
    const found = placeInPool(state, matching, card).map(({ index }) => reading(pool[index - 1]));
    return { record: poolRecord(state, card.pool), papers: found };
  }
  if (card.kind === 'remote' && state.audit.averaged[0].has(card.row)) {
    const sum = votesOn(
      state,
      records.filter((_, row) => state.audit.averaged[0].has(row)),
    );
    return { record: unmatchedRecord(state, 0, sum), papers: [] };
  }
  if (card.kind === 'remote') {
    const record = card.sealed ? 'sealed' : { layout, marks: records[card.row] };
    return { record, papers: papers[card.row].map(reading) };
  }
  if (card.kind === 'phantom') return { record: 'phantom', papers: [] };
  const marks = card.kind === 'vault' ? joined[card.joined] : local[card.card];
  return { record: { layout, marks }, papers: [reading(markedIn(marks, layout.slots[0]))] };
}

/** Draws and scores rounds, of the proposed size unless another is given. */
export function begin(frozen: Frozen, dice: string, sampler) {
  const { freeze } = frozen.state.audit;
  const audit = { ...frozen.state.audit, freeze: { ...freeze, method: { ...freeze.method, sampler } }, rounds: [] };
  const state = { ...frozen.state, audit };
  post(state, 'seed', { dice });
  const sheet = new Scoresheet(state);
  const draw = (sizes = sheet.proposedSizes()) => {
    post(state, 'draw', { sizes });
    sheet.score(freshCards(state, sheet.rounds).map((card) => [card.card, compare(frozen, card)]));
  };
  return { state, sheet, draw };
}

/** Rounds as the audit board is offered them, until the contest is confirmed or goes to a hand count. */
export function audit(frozen: Frozen, dice: string, sampler = 'rivest') {
  const { state, sheet, draw } = begin(frozen, dice, sampler);
  for (;;) {
    draw();
    const outcomes = sheet.outcomes();
    post(state, 'round', { round: sheet.rounds - 1, outcomes });
    if (outcomes[0] === 'open') continue;
    return { confirmed: outcomes[0] === 'confirmed', rounds: sheet.rounds, cards: sheet.scored.size, sheet, draw };
  }
}

export interface Confirmations {
  /** With the rounds that the audit board is offered. */
  planned: number;
  /** By a county that refuses the hand count and draws all that it may. No choice of rounds does better. */
  stubborn: number;
  /** By a broken audit, which leaves out each draw that has no paper. */
  skipping: number;
}

/** How many of these audits confirm the reported outcome. The samplers take turns. */
export function confirmations(frozen: Frozen, name: string, runs: number): Confirmations {
  const count = { planned: 0, stubborn: 0, skipping: 0 };
  for (let run = 0; run < runs; run++) {
    const { confirmed, sheet, draw } = audit(frozen, `${name} ${run}`, SAMPLERS[run % SAMPLERS.length]);
    const [plan] = sheet.plans;
    const found = sheet.drawsOf(0).filter(({ papers }) => papers.length > 0);
    count.skipping += Number(measureContest(plan, found).risk <= RISK_LIMIT);
    count.planned += Number(confirmed);
    if (!confirmed) draw([plan.cards]);
    count.stubborn += Number(sheet.risks()[0] <= RISK_LIMIT);
  }
  return count;
}
