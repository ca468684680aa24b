// A state's voters, dealt out among its counties.
import { InputError } from '../base/errors';
import { apportion, range, sum } from '../base/lists';
import type { Random } from '../crypto/random';
import { MOST_LISTED } from '../directory/entries';
import { layoutsOf } from '../election/marks';
import { addCounts, countBallot, zeroCounts, type Counts } from '../election/totals';
import { variantOf } from '../election/variants';
import { localFigures, type LocalBallots } from '../protocol/local-ballots';
import { electorateOf, localNeeded, shelve, type Electorate, type Vote } from './electorate';
import { flipOutcome } from './flip-outcome';
import type { Stage } from './stage';
import type { RehearsalOptions } from './types';

export interface StateOptions extends RehearsalOptions {
  /** With MERGE. They share `voters` between them. */
  counties: number;
  /** Further counties without it, which have only local ballots. */
  plainCounties?: number;
}

export interface StateElectorate {
  counties: Pick<Stage, 'electorate' | 'encrypted'>[];
  plain: Electorate[];
  /** What the adversary did. */
  attack?: { contest: string; summary: string };
}

/** As in a real state, county k is a k-th the size of the largest. Each gets at least `least`. */
function sizesOf(total: number, counties: number, least: number): number[] {
  const weights = range(counties).map((k) => 1 / (k + 1));
  return apportion(total - least * counties, weights).map((share) => least + share);
}

function cut<T>(items: readonly T[], sizes: readonly number[]): T[][] {
  let end = 0;
  return sizes.map((size) => items.slice(end, (end += size)));
}

function countsOf({ definition, remote, local }: Electorate): Counts {
  const [counts, layouts] = [zeroCounts(definition.contests), layoutsOf(definition)];
  for (const { style, marks } of remote) countBallot(counts, layouts[style], marks);
  const figures = localFigures(definition.contests, local);
  if (typeof figures === 'string') throw new InputError(`The local ballots cannot be audited: ${figures}.`);
  return addCounts(counts, figures.localCounts);
}

/** Moves the first contest's runner-up's voters to the end, so that the last county is won by one who loses the state. */
function leaning(whole: Electorate, size: number): Vote[] {
  const [votes, layouts] = [countsOf(whole)[0], layoutsOf(whole.definition)];
  const runnerUp = [...votes.keys()].sort((a, b) => votes[b] - votes[a]).at(1);
  const isFor = ({ style, marks }: Vote): boolean =>
    runnerUp !== undefined && layouts[style].slots[0].contest === 0 && marks[runnerUp] === 1;
  const moved = new Set(whole.remote.filter(isFor).slice(0, Math.ceil(0.7 * size)));
  return [...whole.remote.filter((vote) => !moved.has(vote)), ...moved];
}

/** In the first county alone where that is enough, and otherwise in all. */
function flipAcross(whole: Electorate, first: Electorate): ReturnType<typeof flipOutcome> {
  const elsewhere = (own: Electorate): Counts => {
    const remote = countsOf({ ...own, local: { styles: [], cards: [], manifest: [] } });
    return countsOf(whole).map((votes, contest) => votes.map((count, option) => count - remote[contest][option]));
  };
  try {
    const flipped = flipOutcome(first, elsewhere(first));
    return { ...flipped, votes: [...flipped.votes, ...whole.remote.slice(first.remote.length)] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return flipOutcome(whole, elsewhere(whole));
  }
}

export function stateElectorateOf(options: StateOptions, randomFor: (purpose: string) => Random): StateElectorate {
  const { counties, plainCounties = 0 } = options;
  if (!Number.isInteger(counties + plainCounties) || counties < 1 || counties + plainCounties > MOST_LISTED) {
    throw new InputError(`There must be from 1 to ${MOST_LISTED} counties, at least one of them with MERGE.`);
  }
  const first = electorateOf(options, randomFor('votes'));
  const { definition } = first;
  if (variantOf(definition) === 'batch' || options.method?.risk === 'kaplan-markov') {
    throw new InputError("A state's audit draws single ballots, each once, so it cannot use batches or Kaplan-Markov.");
  }
  if (first.remote.length < counties) throw new InputError(`${counties} counties need at least as many remote voters.`);
  const voters = sizesOf(first.remote.length, counties, 1);
  const needed = [
    ...voters.map((own) => localNeeded(definition, own)),
    ...range(plainCounties).map(() => Math.ceil(options.voters / 5 / plainCounties)),
  ];
  const isFree = options.local === undefined && !options.votes;
  const drawn = isFree ? electorateOf({ ...options, local: sum(needed) }, randomFor('votes')) : first;
  if (drawn.local.cards.length < plainCounties) throw new InputError('Each county without MERGE needs a local ballot.');
  const whole = counties > 1 ? { ...drawn, remote: leaning(drawn, voters[counties - 1]) } : drawn;

  const all = whole.local.cards.length;
  const sizes = isFree ? needed : sizesOf(all, counties + plainCounties, all < counties + plainCounties ? 0 : 1);
  const styles = whole.local.styles.map((contests) => ({ contests: [...contests] }));
  const locals: LocalBallots[] = cut([...whole.local.cards], sizes).map((cards) => shelve(styles, cards));
  const electorates = cut(whole.remote, voters).map((remote, k) => ({ definition, remote, local: locals[k] }));
  const attack = options.attack === 'flip-outcome' ? flipAcross(whole, electorates[0]) : undefined;
  const encrypted = cut(attack?.votes ?? whole.remote, voters);
  return {
    counties: electorates.map((electorate, k) => ({ electorate, encrypted: encrypted[k] })),
    plain: locals.slice(counties).map((local) => ({ definition, remote: [], local })),
    attack,
  };
}
