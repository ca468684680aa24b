export type Outcome = 'confirmed' | 'hand-count' | 'stopped';

/** One contest's audit, as the people in the room see it. */
export interface ContestSummary {
  name: string;
  winners: string[];
  /** The ballots that carry the contest, local and remote, phantoms included. */
  cards: number;
  /** `open` until the contest is confirmed or sent to a hand count. */
  outcome: 'open' | 'confirmed' | 'hand-count';
  risk: number;
  /** The risk after each ballot drawn. */
  history: number[];
  /** How many of the ballots drawn had no paper. */
  missing: number;
  /** How many had a paper that differs from the electronic record in the reported winner's favour. */
  overstated: number;
}

export interface AuditSummary {
  /** The worst among the contests; `open` while rounds go on. */
  outcome: Outcome | 'open';
  /** As a fraction. */
  riskLimit: number;
  rounds: number;
  /** Distinct ballots drawn, over all contests. */
  sampled: number;
  population: number;
  contests: ContestSummary[];
}

export const worstOutcome = (outcomes: readonly ContestSummary['outcome'][]): ContestSummary['outcome'] =>
  (['open', 'hand-count'] as const).find((outcome) => outcomes.includes(outcome)) ?? 'confirmed';
