export const RISK_FUNCTIONS = ['betting', 'alpha', 'kaplan-markov'] as const;
export const SAMPLERS = ['rivest', 'arlo', 'shangrla'] as const;

export type RiskFunction = (typeof RISK_FUNCTIONS)[number];

/** How an audit draws and measures. It is fixed before the seed. */
export interface Method {
  risk: RiskFunction;
  sampler: (typeof SAMPLERS)[number];
}

export const DEFAULT_METHOD: Method = { risk: 'betting', sampler: 'rivest' };

/** Kaplan-Markov needs independent draws. The martingales gain from never drawing a card twice. */
export const drawsWithReplacement = (risk: RiskFunction): boolean => risk === 'kaplan-markov';
