import type { Contest, Option } from '../../election/definition';
import type { ContentOf, Context } from '../format';
import { checkContests } from '../match-election';
import { plainName } from '../names';
import { CardStore } from './card-store';

export interface ChoiceCard {
  origin: number;
  /** Empty if the export gives none. */
  batch: string;
  record: number;
  ballotType: string;
  /** For each contest on the card, the options that are marked. */
  chosen: Map<number, number[]>;
}

/** For exports that do not say how many may be voted for. */
export const statedVoteFor = (name: string, { election }: Context): number | undefined =>
  election?.contests.find((contest) => plainName(contest.name) === plainName(name))?.voteFor;

/** An export that lists only what was marked may give one card several write-ins, and each needs an option. */
export function writeInKeys(): () => string {
  let count = 0;
  return () => `write-in-${++count}`;
}

/** By name, with write-ins last, so that the order of the cards changes nothing. */
export const sortedOptions = (options: Iterable<Option>): Option[] =>
  [...options].sort(
    (a, b) =>
      Number(a.writeIn) - Number(b.writeIn) || a.name.localeCompare(b.name, 'en') || a.id.localeCompare(b.id, 'en'),
  );

/** Collects the cards of an export that is read contest by contest, once its contests and options are known. */
export class ChoiceCards {
  private readonly store: CardStore;

  constructor(
    private readonly name: string,
    placeOf: (origin: number) => string,
    private readonly contests: Contest[],
    private readonly context: Context,
  ) {
    checkContests(contests, context, () => name);
    this.store = new CardStore(name, placeOf, context);
  }

  add({ origin, batch, record, ballotType, chosen }: ChoiceCard): void {
    const carried = [...chosen.keys()].sort((a, b) => a - b);
    const marks = new Uint8Array(carried.reduce((sum, contest) => sum + this.contests[contest].options.length, 0));
    let start = 0;
    for (const contest of carried) {
      for (const option of chosen.get(contest) ?? []) marks[start + option] = 1;
      start += this.contests[contest].options.length;
    }
    this.store.place({ origin, batch, record });
    this.store.mark(ballotType, carried, marks);
  }

  finish(title = ''): ContentOf<'cvr'> {
    return this.store.finish(title, this.contests);
  }
}
