// A county without MERGE in the state's audit: its cards, which of them are drawn, and what its papers then give.
import { DEFAULT_METHOD } from '../audit/method';
import { samplerOf, type Sampler } from '../audit/sample';
import { equal, type Bytes } from '../base/bytes';
import { DecodeError, encode } from '../base/codec';
import { InputError } from '../base/errors';
import { range } from '../base/lists';
import { positionKey, type CardList, type Position } from '../election/cards';
import type { Contest } from '../election/definition';
import { layoutOf } from '../election/marks';
import { cardsWith, isRising, type Cards } from '../protocol/cards';
import { localFigures, type LocalBallots, type LocalFigures } from '../protocol/local-ballots';
import { packCards, unpackCards } from '../protocol/packed-cards';
import { areSoundReadings, type Reading } from '../protocol/packet';
import { drawOf, type Comparison } from '../protocol/scoresheet';
import { known } from '../protocol/state';
import { sharesOf } from './allocation';
import { spansIn } from './ledger';
import { CARDS, toScored, type Answer, type CardsFile } from './packet';
import { PARTS, type Part } from './plan';
import { sizesAfter, type StateAudit } from './progress';

/** A card on the manifest with no record counts against each of the county's contests. */
export function plainParts(contests: readonly Contest[], figures: LocalFigures): Part[] {
  return contests.flatMap(({ options }, contest) => {
    const cards = cardsWith(figures.localStyles, contest);
    const own = { contest, own: contest, options: range(options.length), votes: figures.localCounts[contest] };
    return cards > 0 ? [{ ...own, cards: cards + figures.localPhantoms }] : [];
  });
}

/** The county's file for the state's packet. `local` is in the state's contests. Throws an InputError. */
export function shelveCounty(
  name: string,
  contests: readonly Contest[],
  { styles, cards, manifest }: LocalBallots,
  salt: Bytes,
): { bytes: Bytes; figures: LocalFigures } {
  const figures = localFigures(contests, { styles, cards, manifest });
  if (typeof figures === 'string') throw new InputError(`The ballots of ${name} cannot be audited: ${figures}.`);
  const { localStyles } = figures;
  const packed = packCards({ contests, localStyles, manifest }, cards);
  return { figures, bytes: encode(CARDS, { salt, manifest: [...manifest], localStyles, cards: packed }) };
}

/** A paper to fetch, and the state's contests to read from it. */
export interface Fetch {
  position: Position;
  contests: number[];
}

export class PlainCounty {
  /** How many rounds' papers have been entered. */
  rounds = 0;
  readonly #parts: Part[];
  readonly #strata: Cards[];
  readonly #papers = new Map<number, Reading | null>();
  #sampler: Sampler | undefined;

  private constructor(
    /** It is replaced as the directory grows. */
    public audit: StateAudit,
    readonly county: number,
    readonly cards: CardList,
    { localStyles, localPhantoms }: LocalFigures,
  ) {
    this.#parts = audit.plan.counties[county].parts;
    this.#strata = [...localStyles, { cards: localPhantoms, contests: this.#parts.map(({ contest }) => contest) }];
  }

  /** Or a clause that says why these are not the cards that the plan has for the county. */
  static open(
    audit: StateAudit,
    county: number,
    { manifest, localStyles, cards: packed }: CardsFile,
  ): PlainCounty | string {
    const { contests, counties } = audit.plan;
    const styles = localStyles.map((style) => style.contests);
    if (!styles.every((style) => isRising(style, contests.length)))
      return 'a style does not list known contests in order';
    let cards: CardList;
    try {
      cards = unpackCards({ contests, localStyles, manifest }, packed);
    } catch (error) {
      if (error instanceof DecodeError) return error.message;
      throw error;
    }
    const figures = localFigures(contests, { styles, manifest, cards });
    if (typeof figures === 'string') return figures;
    const isPlanned = equal(encode(PARTS, plainParts(contests, figures)), encode(PARTS, counties[county].parts));
    return isPlanned
      ? new PlainCounty(audit, county, cards, figures)
      : "the cards do not give the plan's ballots and votes";
  }

  /** The papers that the next round draws and no earlier one did, in the population's order. */
  toFetch(): Fetch[] {
    const { outcomes } = this.audit.rounds[this.rounds - 1]?.result ?? {};
    return this.#fresh().map((card) => {
      const { position, style } = known(this.cards.at(card), 'such card');
      const { contests } = this.#strata[style];
      return { position, contests: contests.filter((contest) => (outcomes?.[contest] ?? 'open') === 'open') };
    });
  }

  /** Enters the next round's papers. Gives a clause that says why they are not, and then changes nothing. */
  enter(papers: readonly { position: Position; reading: Reading | null }[]): Answer['draws'] | string {
    const { contests } = this.audit.plan;
    const [fresh, due] = [this.#fresh(), this.toFetch().map(({ position }) => positionKey(position))];
    const read = new Map(papers.map(({ position, reading }) => [positionKey(position), reading]));
    // It may have more: a contest can go to a hand count while its papers are being read.
    if (!due.every((key) => read.has(key))) return 'it does not have a reading for each paper drawn';
    if (!areSoundReadings(contests, read.values()))
      return 'a reading does not list known contests and options in order';
    fresh.forEach((card, i) => this.#papers.set(card, read.get(due[i]) ?? null));
    const [spans, samples] = [spansIn(this.audit, this.rounds)[this.county], this.#samples(++this.rounds)];
    return this.#parts.map(({ contest }, i) =>
      samples[contest].slice(...spans[i]).map((card) => toScored(drawOf(this.#compare(card), contest))),
    );
  }

  #compare(card: number): Comparison {
    if (card >= this.cards.length) return { record: 'phantom', papers: [] };
    const [{ style, marks }, paper] = [known(this.cards.at(card), 'such card'), this.#papers.get(card)];
    const layout = layoutOf(this.audit.plan.contests, this.#strata[style].contests);
    return { record: { layout, marks }, papers: paper ? [paper] : [] };
  }

  #fresh(): number[] {
    const drawn = [...new Set(this.#samples(this.rounds + 1).flat())];
    return drawn.filter((card) => card < this.cards.length && !this.#papers.has(card)).sort((a, b) => a - b);
  }

  /** By the state's contest, after so many rounds. */
  #samples(rounds: number): number[][] {
    const { audit, county } = this;
    this.#sampler ??= samplerOf(`${known(audit.dice, 'seed')},county-${county + 1}`, this.#strata, DEFAULT_METHOD);
    const sizes = audit.plans.map(() => 0);
    sharesOf(audit, sizesAfter(audit, rounds))[county].forEach((size, i) => (sizes[this.#parts[i].contest] = size));
    return this.#sampler(sizes);
  }
}
