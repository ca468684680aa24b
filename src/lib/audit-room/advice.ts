// "Start now, or wait for more mail?", from the forecast of each contest.
import { counted, listed } from '../base/words';
import type { Forecast, ForecastPoint } from '../protocol/audit-forecast';

export type ContestForecast = Forecast['contests'][number];

export interface Advice {
  verdict: 'start' | 'wait' | 'hand-count';
  title: string;
  reasons: string[];
}

/** Waiting is advised when all the mail would save both this share of a contest's sample, and this many draws. */
const WORTH = { share: 0.25, ballots: 20, batches: 2 };

export const pointNow = ({ points }: ContestForecast): ForecastPoint => points[points.length - 1];

/** The contests with the most work first. */
export const hardestFirst = ({ contests }: Forecast): ContestForecast[] => {
  const work = (contest: ContestForecast): number => pointNow(contest).expected ?? Number.MAX_SAFE_INTEGER;
  return contests.toSorted((a, b) => work(b) - work(a));
};

export const sampleText = (size: number, byBatch: boolean): string =>
  byBatch ? counted(Math.round(size), 'batch', 'batches') : counted(Math.round(size), 'ballot');

export function adviceOn(forecast: Forecast, byBatch = false): Advice {
  const sample = (size: number): string => sampleText(size, byBatch);
  const { missing } = forecast;
  const contests = hardestFirst(forecast).map((contest) => {
    const { points } = contest;
    return { name: contest.name, points, now: pointNow(contest).expected, best: points[0].expected };
  });
  const hopeless = contests.filter(({ now, best }) => now === null && best === null).map(({ name }) => name);
  const byHand =
    hopeless.length > 0 ? [`${listed(hopeless, 3)} will need a hand count even if every envelope comes.`] : [];

  const gains = contests.flatMap(({ name, points, now, best }) => {
    if (best === null) return [];
    if (now !== null) {
      const isWorthIt = now - best >= Math.max(byBatch ? WORTH.batches : WORTH.ballots, WORTH.share * now);
      return isWorthIt ? [`${name} needs about ${sample(now)} today, and ${sample(best)} if all the mail comes.`] : [];
    }
    const enough = points.findLast(({ expected }) => expected !== null) ?? points[0];
    const more = counted(missing - enough.missing, 'more envelope');
    return [`${name} would go to a hand count today. With ${more}, about ${sample(enough.expected ?? best)} would do.`];
  });
  if (gains.length > 0) {
    const others = gains.length > 3 ? [`Waiting would also help ${counted(gains.length - 3, 'other contest')}.`] : [];
    return {
      verdict: 'wait',
      title: 'Wait for more mail, if you can',
      reasons: [...gains.slice(0, 3), ...others, ...byHand],
    };
  }

  const hardest = contests.find(({ now }) => now !== null);
  const reasons = [
    missing === 0 ? 'No envelope is missing.' : 'The missing envelopes would save little work if they came.',
    ...(hardest ? [`The largest sample is that of ${hardest.name}: about ${sample(hardest.now ?? 0)}.`] : []),
    ...byHand,
  ];
  return hopeless.length > 0
    ? { verdict: 'hand-count', title: 'Start now, and plan for a hand count', reasons }
    : { verdict: 'start', title: 'Start now', reasons };
}
