// What a batch audit draws from: the county's batches in the order of their totals, and then each pool.
import { claimOf } from '../audit/claims';
import type { ContestPlan } from '../audit/contest';
import { planClaims, type BatchPlan } from '../audit/macro';
import type { Method } from '../audit/method';
import type { Counts } from '../election/totals';
import { cardsIn, cardsWith, type Cards } from './cards';
import { sizesOf, type LocalBatches } from './local-batches';
import { missingByStyle, usesBallotBox } from './mail';
import { poolsOf } from './pools';
import { known, type State, type Stratum } from './state';
import { phantomsWith } from './strata';

/** MACRO's risk is Kaplan-Markov's, and its numbers are the hashes of Rivest's sampler. */
export const BATCH_METHOD: Method = { risk: 'kaplan-markov', sampler: 'rivest' };

export interface AuditBatch {
  name: string;
  /** Null for one of the county's own. */
  pool: number | null;
  /** Its records, whether or not their papers came. */
  held: Cards[];
  /** Those whose papers had not come by the freeze. They are zombies even if they come later. */
  awaited: Cards[];
  counts: Counts;
}

function poolBatches(state: State): AuditBatch[] {
  const { styles } = state.charter.definition;
  const lost = new Map(state.ballots.filter(({ received }) => !received).map(({ entry, style }) => [entry, style]));
  const missing = missingByStyle(state);
  return poolsOf(state).map(({ ballots, stacks, counts }, pool) => {
    const byEnvelope = (): Cards[] =>
      ballots.flatMap((entry) =>
        lost.has(entry) ? [{ contests: styles[lost.get(entry) ?? 0].contests, cards: 1 }] : [],
      );
    // A ballot box tells only how many papers each style lacks.
    const byStyle = (): Cards[] =>
      stacks.flatMap(({ style, remote, contests }) =>
        style !== null && remote === state.styles[style].sealed.rows ? [{ contests, cards: missing[style] }] : [],
      );
    const awaited = usesBallotBox(state) ? byStyle() : byEnvelope();
    return { name: stacks[0].batch, pool, held: stacks, awaited, counts: known(counts, 'tally') };
  });
}

export function auditBatches(state: State, { manifest, totals }: LocalBatches): AuditBatch[] {
  const sizes = sizesOf(manifest);
  const local = totals.map(({ batch, contests, counts }): AuditBatch => {
    return { name: batch, pool: null, held: [{ contests, cards: sizes.get(batch) ?? 0 }], awaited: [], counts };
  });
  return [...local, ...poolBatches(state)];
}

/** The most papers that its box may hold: of one contest, or in all. */
export const papersDue = ({ held, awaited }: AuditBatch, contest?: number): number =>
  contest === undefined ? cardsIn(held) - cardsIn(awaited) : cardsWith(held, contest) - cardsWith(awaited, contest);

/** Phantoms lie in no batch, so each comes off every lead at its worst. Null if that leaves some lead at nothing. */
export function planMacro(
  batches: readonly AuditBatch[],
  strata: readonly Stratum[],
  contest: number,
  plan: ContestPlan,
): BatchPlan | null {
  const own = batches.map(({ held, counts }) => {
    const cards = cardsWith(held, contest);
    return { cards, votes: cards > 0 ? counts[contest] : plan.votes.map(() => 0) };
  });
  const claims = plan.assertions.map((pair) => claimOf(plan, pair));
  const planned = planClaims(own, claims, phantomsWith(strata, contest));
  return planned === 'hand-count' ? null : planned;
}
