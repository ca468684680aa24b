// Who votes for what in a rehearsal: a county's real cards, or invented ones.
import { groupBy, range } from '../base/lists';
import { randomPermutation, uniformIntegers, type Random } from '../crypto/random';
import type { Card, CastVotes } from '../election/cards';
import { checkDefinition, type Definition, type Style } from '../election/definition';
import { layoutsOf, withoutOvervotes, type Marks } from '../election/marks';
import { variantOf, withVariant } from '../election/variants';
import type { LocalBallots } from '../protocol/local-ballots';
import { SAMPLE_ELECTION } from './sample-election';
import type { RehearsalOptions } from './types';

export interface Vote {
  style: number;
  marks: Marks;
}

export interface Electorate {
  definition: Definition;
  /** What each remote voter means to vote. */
  remote: Vote[];
  local: LocalBallots;
}

const BATCH = 100;

/** A batch audit of a small county needs small batches, or its sample would be all of them. */
const batchSize = (definition: Definition, cards: number): number =>
  variantOf(definition) === 'batch' ? Math.min(BATCH, Math.max(12, Math.ceil(cards / 40))) : BATCH;

/** The cards that stay in the county, with each batch closed up and counted. */
export function shelve(styles: readonly Pick<Style, 'contests'>[], cards: readonly Card[]): LocalBallots {
  const batches = [...groupBy(cards, ({ position }) => position.batch)];
  return {
    styles: styles.map(({ contests }) => contests),
    manifest: batches.map(([batch, { length }]) => ({ batch, cards: length })),
    cards: batches.flatMap(([batch, stack]) =>
      stack
        .sort((a, b) => a.position.index - b.position.index)
        .map(({ style, marks }, i) => ({ position: { batch, index: i + 1 }, style, marks })),
    ),
  };
}

/** Votes dealt out by quota, not by chance, so that even a small election has clear winners. */
function inventVotes(definition: Definition, count: number, ranks: Uint32Array[], random: Random): Vote[] {
  const layouts = layoutsOf(definition);
  const below = uniformIntegers(random);
  const votes = range(count).map((i) => ({
    style: i % layouts.length,
    marks: new Uint8Array(layouts[i % layouts.length].options),
  }));
  const places = votes.flatMap(({ style, marks }) => layouts[style].slots.map((slot) => ({ slot, marks })));
  for (const [contest, ballots] of groupBy(places, ({ slot }) => slot.contest)) {
    const { voteFor, threshold } = definition.contests[contest];
    const [winners, losers] = [ranks[contest].subarray(0, voteFor), ranks[contest].subarray(voteFor)];
    const usual = 0.62 + below(9) / 100;
    // A measure's winner must be as far clear of its threshold.
    const winning = threshold ? 0.97 * (0.6 + (0.4 * threshold.numerator) / threshold.denominator) : usual;
    randomPermutation(random, ballots.length).forEach((ballot, turn) => {
      const { slot, marks } = ballots[ballot];
      const along = turn / ballots.length;
      if (along < winning) for (const option of winners) marks[slot.start + option] = 1;
      else if (along < 0.97 && losers.length > 0) {
        // Each loser gets about half of what the one before it does. The last 3% leave the contest blank.
        const place = Math.floor(-Math.log2((0.97 - along) / (0.97 - winning)));
        marks[slot.start + losers[place % losers.length]] = 1;
      }
    });
  }
  return votes;
}

/** Enough to hide every style that needs it, and few enough that the kiosks could still change a winner. */
export function localNeeded(definition: Definition, voters: number): number {
  const { styles, minimumGroup, waiveMinimumGroup } = definition;
  const isSmall = !waiveMinimumGroup && voters < minimumGroup * styles.length;
  if (!isSmall && !['vault', 'sub', 'batch'].includes(variantOf(definition))) return 0;
  const share = variantOf(definition) === 'batch' ? 1 : 1 / 2;
  return Math.max(Math.ceil(voters * share), (waiveMinimumGroup ? 1 : minimumGroup) * styles.length);
}

function invented(definition: Definition, options: RehearsalOptions, random: Random): Electorate {
  const { voters, local = localNeeded(definition, voters) } = options;
  const ranks = definition.contests.map(({ options }) => {
    // Write-ins rank last.
    return randomPermutation(random, options.length).sort(
      (a, b) => Number(options[a].writeIn) - Number(options[b].writeIn),
    );
  });
  const remote = inventVotes(definition, voters, ranks, random);
  const size = batchSize(definition, local);
  const cards = inventVotes(definition, local, ranks, random).map((vote, i) => {
    return { ...vote, position: { batch: `Local ${Math.floor(i / size) + 1}`, index: (i % size) + 1 } };
  });
  return { definition, remote, local: shelve(definition.styles, cards) };
}

function fromCounty(base: Definition, votes: CastVotes, voters: number, random: Random): Electorate {
  // A card with nothing to vote for makes no ballot, so it stays in the county.
  const usable = layoutsOf(votes).flatMap(({ options }, style) => (options > 0 ? [style] : []));
  const definition = { ...base, contests: votes.contests, styles: usable.map((style) => votes.styles[style]) };
  checkDefinition(definition);
  const layouts = layoutsOf(definition);
  const styleOf = new Map(usable.map((style, i) => [style, i]));

  const cards = [...votes.cards];
  const remote: Vote[] = [];
  const taken = new Set<number>();
  for (const pick of randomPermutation(random, cards.length)) {
    const style = styleOf.get(cards[pick].style);
    if (style === undefined || remote.length === voters) continue;
    // A kiosk allows no overvote, and a blank contest counts the same.
    remote.push({ style, marks: withoutOvervotes(cards[pick].marks, layouts[style]) });
    taken.add(pick);
  }
  return {
    definition,
    remote,
    local: shelve(
      votes.styles,
      cards.filter((_, i) => !taken.has(i)),
    ),
  };
}

export function electorateOf(options: RehearsalOptions, random: Random): Electorate {
  const { votes } = options;
  const untitled = { jurisdiction: '', returnAddress: ['County Elections Office', 'Overseas ballots'] };
  const given =
    options.definition ?? (votes ? { ...SAMPLE_ELECTION, ...untitled, title: votes.title } : SAMPLE_ELECTION);
  if (!votes) checkDefinition(given);
  const chosen = (ballots: Definition): Definition => {
    const definition = options.variant ? withVariant(ballots, options.variant) : ballots;
    const waiveMinimumGroup = !options.keepMinimumGroup && !['sub', 'batch'].includes(variantOf(definition));
    return { ...definition, waiveMinimumGroup, pack: options.pack || given.pack };
  };
  if (!votes) return invented(chosen(given), options, random);
  const electorate = fromCounty(given, votes.votes, options.voters, random);
  return { ...electorate, definition: chosen(electorate.definition) };
}
