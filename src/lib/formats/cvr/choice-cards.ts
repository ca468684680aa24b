import type { Contest, Option } from '../../election/definition';
import type { ContentOf, Context } from '../format';
import { checkContests } from '../match-election';
import { plainName } from '../names';
import { CardStore, copyOf, type CardPlace } from './card-store';
import { Growing } from './columns';

/** For exports that do not say how many may be voted for. */
export const statedVoteFor = (name: string, { election }: Context): number | undefined =>
  election?.contests.find((contest) => plainName(contest.name) === plainName(name))?.voteFor;

/** By name, with write-ins last, so that the order of the cards changes nothing. */
export const sortedOptions = (options: Iterable<Option>): Option[] =>
  [...options].sort(
    (a, b) =>
      Number(a.writeIn) - Number(b.writeIn) || a.name.localeCompare(b.name, 'en') || a.id.localeCompare(b.id, 'en'),
  );

/** What one card has in one contest. */
export interface Choice {
  contest: number;
  marked: number[];
}

/** Lays out the card last placed in `store`. Gives a contest that is on it twice, if one is. */
export function markChoices(
  store: CardStore,
  contests: readonly Contest[],
  ballotType: string,
  choices: Choice[],
): Contest | undefined {
  if (choices.some(({ contest }, i) => i > 0 && contest < choices[i - 1].contest))
    choices.sort((a, b) => a.contest - b.contest);
  const carried = choices.map(({ contest }) => contest);
  const twice = carried.find((contest, i) => i > 0 && contest === carried[i - 1]);
  if (twice !== undefined) return contests[twice];
  const marks = store.blankMarks(carried.reduce((sum, contest) => sum + contests[contest].options.length, 0));
  let start = 0;
  for (const { contest, marked } of choices) {
    for (const option of marked) marks[start + option] = 1;
    start += contests[contest].options.length;
  }
  store.mark(ballotType, carried, marks, start);
  return undefined;
}

export type ChoiceCard = Omit<CardPlace, 'record'> & { record: number | undefined; ballotType: string };

/**
 * Collects the cards of an export whose contests and options are known only at its end. Until then a card is a list of
 * numbers, each for one way of marking one contest, so that the export is read just once.
 */
export class ChoiceCards {
  private readonly store: CardStore;
  /** For each card: its ballot type, how many readings it has, and their numbers. */
  private readonly tape = new Growing(Uint32Array);
  private readonly types = new Map<string, number>();
  private unnumbered = false;

  constructor(
    private readonly name: string,
    placeOf: (origin: number) => string,
    private readonly context: Context,
  ) {
    this.store = new CardStore(name, placeOf, context);
  }

  add({ origin, batch, record, label, ballotType }: ChoiceCard, readings: readonly number[]): void {
    this.unnumbered ||= record === undefined && batch !== '';
    this.store.place({ origin, batch, label, record: record ?? origin });
    let type = this.types.get(ballotType);
    if (type === undefined) this.types.set(copyOf(ballotType), (type = this.types.size));
    this.tape.push(type);
    this.tape.push(readings.length);
    for (const reading of readings) this.tape.push(reading);
  }

  /** `choices` says what each reading means. One of a contest that is left out means nothing. */
  finish(title: string, contests: Contest[], choices: readonly (Choice | 'redacted' | undefined)[]): ContentOf<'cvr'> {
    const { name, store, context } = this;
    checkContests(contests, context, () => name);
    const types = [...this.types.keys()];
    const { values, length } = this.tape;
    for (let at = 0; at < length;) {
      const type = types[values[at++]];
      const end = at + 1 + values[at++];
      const made: Choice[] = [];
      let redacted = false;
      while (at < end) {
        const choice = choices[values[at++]];
        if (choice === 'redacted') redacted = true;
        else if (choice) made.push(choice);
      }
      if (redacted) store.withhold();
      else markChoices(store, contests, type, made);
    }
    this.tape.values = new Uint32Array();
    if (this.unnumbered)
      context.warn(name, 'some cards have no number in their batch, and are taken to lie in the order of the export.');
    return store.finish(title, contests);
  }
}
