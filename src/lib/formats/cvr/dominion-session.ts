import { isObject } from '../decode/json';
import { EXPORT_AGAIN, quote, REDACTED, refuse } from '../messages';
import { batchName } from '../names';
import type { NameLists } from './dominion-lists';

/** One record of a Dominion JSON export: a card, or all the cards of a ballot-marking device's printout. */
export interface Session {
  batch: string;
  record: number;
  ballotType: string;
  cards: { contests: number[]; marks: Uint8Array }[];
}

/** A JSON path, built only when there is something to report: a large county has tens of millions of them. */
type Path = () => string;
type Fields = Record<string, unknown>;

function wrong(path: string, value: unknown, expected: string): never {
  if (typeof value === 'string' && /redact|^[x*]+$/i.test(value))
    refuse(path, `the value is ${quote(value)}: ${REDACTED}`);
  const found =
    value === undefined ? 'it is missing' : `it is ${quote(typeof value === 'string' ? value : JSON.stringify(value))}`;
  return refuse(path, `this must be ${expected}, but ${found}. ${EXPORT_AGAIN}`);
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

  constructor(private readonly lists: NameLists) {
    this.partiesMarked = lists.contests.map(() => new Set());
  }

  read(value: unknown, path: Path): Session {
    const session = objectAt(value, path);
    const current = ['Original', 'Modified'].filter((key) => isObject(session[key]) && session[key].IsCurrent === true);
    if (current.length !== 1) {
      objectAt(session.Original, () => `${path()}.Original`);
      refuse(path(), `exactly one of Original and Modified must have IsCurrent set. ${EXPORT_AGAIN}`);
    }
    const readingPath = (): string => `${path()}.${current[0]}`;
    const reading = objectAt(session[current[0]], readingPath);
    // Version 4 has one card's contests in place of Cards.
    const cards =
      'Cards' in reading
        ? listIn(reading, 'Cards', readingPath).map((card, i) => this.card(card, () => `${readingPath()}.Cards[${i}]`))
        : [this.card(reading, readingPath)];
    if (cards.length === 0) refuse(`${readingPath()}.Cards`, `the list is empty: ${REDACTED}`);
    const type = numberIn(reading, 'BallotTypeId', readingPath);
    return {
      batch: batchName(String(numberIn(session, 'TabulatorId', path)), String(numberIn(session, 'BatchId', path))),
      record: numberIn(session, 'RecordId', path),
      ballotType: this.lists.ballotTypes.get(type) || String(type),
      cards,
    };
  }

  private card(value: unknown, path: Path): Session['cards'][number] {
    const found: { contest: number; marked: number[] }[] = [];
    let length = 0;
    listIn(objectAt(value, path), 'Contests', path).forEach((item, i) => {
      const itemPath = (): string => `${path()}.Contests[${i}]`;
      const fields = objectAt(item, itemPath);
      const contest = this.lists.contestIndex.get(fields.Id);
      if (contest === undefined) wrong(`${itemPath()}.Id`, fields.Id, 'the Id of a contest in ContestManifest.json');
      if (contest === null) return;
      found.push({ contest, marked: this.marked(contest, fields, itemPath) });
      length += this.lists.contests[contest].options.length;
    });
    found.sort((a, b) => a.contest - b.contest);
    const marks = new Uint8Array(length);
    let start = 0;
    const contests = found.map(({ contest, marked }, i) => {
      const { name, options } = this.lists.contests[contest];
      if (i > 0 && found[i - 1].contest === contest)
        refuse(`${path()}.Contests`, `${quote(name)} is on the card twice. ${EXPORT_AGAIN}`);
      for (const option of marked) marks[start + option] = 1;
      start += options.length;
      return contest;
    });
    return { contests, marks };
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
