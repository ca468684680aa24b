import { isObject } from '../decode/json';
import { EXPORT_AGAIN, quote, refuse } from '../messages';
import { batchName } from '../names';
import type { CardStore } from './card-store';
import { markChoices, type Choice } from './choice-cards';
import type { NameLists } from './dominion-lists';
import { isHidden } from './marks';

/** A JSON path, built only when there is something to report: a large county has tens of millions of them. */
type Path = () => string;
type Fields = Record<string, unknown>;

function wrong(path: string, value: unknown, expected: string): never {
  const shown = Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : quote(String(value));
  const found = value === undefined ? 'missing' : shown;
  return refuse(path, `this must be ${expected}, but it is ${found}. ${EXPORT_AGAIN}`);
}

const objectAt = (value: unknown, path: Path): Fields => (isObject(value) ? value : wrong(path(), value, 'an object'));

function listIn(fields: Fields, key: string, path: Path): unknown[] {
  const value = fields[key];
  return Array.isArray(value) ? value : wrong(`${path()}.${key}`, value, 'a list');
}

function numberIn(fields: Fields, key: string, path: Path): number {
  const value = fields[key];
  return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0
    ? value
    : wrong(`${path()}.${key}`, value, 'a whole number');
}

export class SessionReader {
  /** For each contest, the parties of the candidates marked: the only sign of whose primary it is. */
  readonly partiesMarked: Set<unknown>[];

  /** Records of several cards, such as a ballot-marking device's printouts. */
  bundles = 0;

  constructor(
    private readonly lists: NameLists,
    private readonly store: CardStore,
  ) {
    this.partiesMarked = lists.contests.map(() => new Set());
  }

  read(value: unknown, origin: number, path: Path): void {
    const { lists, store } = this;
    const session = objectAt(value, path);
    if (isHidden(session.RecordId) || isHidden(session.BatchId)) return store.aggregate(origin);
    const current = ['Original', 'Modified'].filter((key) => isObject(session[key]) && session[key].IsCurrent === true);
    if (current.length !== 1) {
      objectAt(session.Original, () => `${path()}.Original`);
      refuse(path(), `exactly one of Original and Modified must have IsCurrent set. ${EXPORT_AGAIN}`);
    }
    const readingPath = (): string => `${path()}.${current[0]}`;
    const reading = objectAt(session[current[0]], readingPath);
    const [tabulator, batch, record] = ['TabulatorId', 'BatchId', 'RecordId'].map((key) =>
      numberIn(session, key, path),
    );
    // The scanner imprints these three numbers.
    const place = {
      origin,
      batch: batchName(`${tabulator}`, `${batch}`),
      record,
      label: `${tabulator}-${batch}-${record}`,
    };
    // Version 4 has one card's contests in place of Cards.
    const nested = 'Cards' in reading;
    const cards = !nested ? [reading] : isHidden(reading.Cards) ? [] : listIn(reading, 'Cards', readingPath);
    if (cards.length > 1) this.bundles++;
    for (let i = 0; i < Math.max(1, cards.length); i++) {
      const cardPath = (): string => (nested ? `${readingPath()}.Cards[${i}]` : readingPath());
      const choices = i < cards.length ? this.choices(objectAt(cards[i], cardPath), cardPath) : undefined;
      store.place(place);
      if (!choices) {
        store.withhold();
        continue;
      }
      const type = numberIn(reading, 'BallotTypeId', readingPath);
      const twice = markChoices(store, lists.contests, lists.ballotTypes.get(type) || String(type), choices);
      if (twice) refuse(`${cardPath()}.Contests`, `${quote(twice.name)} is on the card twice. ${EXPORT_AGAIN}`);
    }
  }

  /** Nothing if the votes are redacted. */
  private choices(card: Fields, path: Path): Choice[] | undefined {
    if (isHidden(card.Contests)) return undefined;
    const choices: Choice[] = [];
    for (const [i, item] of listIn(card, 'Contests', path).entries()) {
      const itemPath = (): string => `${path()}.Contests[${i}]`;
      const fields = objectAt(item, itemPath);
      const contest = this.lists.contestIndex.get(fields.Id);
      if (contest === undefined) wrong(`${itemPath()}.Id`, fields.Id, 'the Id of a contest in ContestManifest.json');
      if (contest === null) continue;
      if (isHidden(fields.Marks)) return undefined;
      choices.push({ contest, marked: this.marked(contest, fields, itemPath) });
    }
    return choices;
  }

  private marked(contest: number, fields: Fields, path: Path): number[] {
    const { name, voteFor } = this.lists.contests[contest];
    const votes: number[] = [];
    const uncounted: number[] = [];
    listIn(fields, 'Marks', path).forEach((item, i) => {
      const markPath = (): string => `${path()}.Marks[${i}]`;
      const { CandidateId: id, PartyId: party, IsVote: isVote, IsAmbiguous: isAmbiguous } = objectAt(item, markPath);
      const option =
        this.lists.optionIndex[contest].get(id) ??
        wrong(`${markPath()}.CandidateId`, id, `the Id of a candidate for ${quote(name)} in CandidateManifest.json`);
      if (typeof isVote !== 'boolean') wrong(`${markPath()}.IsVote`, isVote, 'true or false');
      if (party) this.partiesMarked[contest].add(party);
      if (isVote) votes.push(option);
      else if (isAmbiguous !== true) uncounted.push(option);
    });
    // An overvote's marks all have IsVote false. They are kept, so that an audit can compare them with the paper.
    const overvoted =
      votes.length === 0 && uncounted.length > voteFor && fields.Overvotes !== 0 && new Set(uncounted).size > voteFor;
    return overvoted ? uncounted : votes;
  }
}
