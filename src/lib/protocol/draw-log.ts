// All that an observer needs to redo the draw with another tool, and what that tool should give.
import { drawsWithReplacement, type Method } from '../audit/method';
import { arloManifest } from '../audit/sample';
import { distinctNames } from '../election/totals';
import { samplesOf } from './sampling';
import { known, type State, type Stratum } from './state';

/** Cards are numbered from 1 here, as the samplers number them. */
export interface DrawLog extends Method {
  seed: string;
  withReplacement: boolean;
  cards: number;
  strata: { first: number; cards: number; kind: Stratum['kind']; batch: (string | null)[]; contests: string[] }[];
  /** `sizes` are cumulative, by round. */
  contests: { name: string; sizes: number[]; draws: number[] }[];
}

export function drawLog(state: State): DrawLog {
  const audit = known(state.audit, 'audit');
  const { freeze, strata, rounds } = audit;
  const names = distinctNames(state.charter.definition.contests);
  const samples = rounds.length > 0 ? samplesOf(audit, rounds.length - 1) : [];
  const batches = arloManifest(strata);
  let end = 0;
  const listed = strata.map(({ kind, cards, contests }, i) => ({
    ...{ first: (end += cards) - cards + 1, cards, kind, batch: [...batches[i].batch] },
    contests: contests.map((contest) => names[contest]),
  }));
  return {
    ...{ ...freeze.method, seed: known(audit.seed, 'seed'), withReplacement: drawsWithReplacement(freeze.method.risk) },
    ...{ cards: end, strata: listed.filter(({ cards }) => cards > 0) },
    contests: freeze.audited.map(({ contest }, i) => ({
      name: names[contest],
      sizes: rounds.map(({ sizes }) => sizes[i]),
      draws: (samples[i] ?? []).map((card) => card + 1),
    })),
  };
}
