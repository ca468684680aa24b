// The distinct ways in which a NIST report's cards mark its contests.
import type { Contest } from '../../election/definition';
import { isObject } from '../decode/json';
import { OPENING } from '../decode/json-list';
import type { Tree } from '../decode/tree';
import { quote } from '../messages';
import type { Choice } from './choice-cards';
import { isHidden } from './marks';
import { TextMemo } from './text-memo';

function isVote(position: Tree): boolean {
  const [marked, allocable] = [position.at('HasIndication'), position.at('IsAllocable')].map((status) => {
    const text = status.text.toLowerCase();
    return /^(yes|no|unknown|)$/.test(text) ? text : status.fail(`${quote(status.text)} is not yes, no or unknown.`);
  });
  if (marked === '') position.at('HasIndication').fail('this is missing.');
  const votes = position.at('NumberVotes').whole ?? 1;
  if (votes > 1) position.at('NumberVotes').fail('one mark gives several votes, which cannot be counted here.');
  return marked === 'yes' && (allocable === 'yes' || allocable === '') && votes === 1;
}

function choiceOf(record: Tree, contests: readonly Contest[]): Choice | 'redacted' {
  const id = record.at('ContestId');
  const contest = contests.findIndex((other) => other.id === id.needed);
  if (contest < 0) id.fail(`there is no contest with the ID ${quote(id.text)}.`);
  if (isHidden(record.at('CVRContestSelection').value)) return 'redacted';
  const marked: number[] = [];
  for (const selection of record.list('CVRContestSelection')) {
    const id = selection.at('ContestSelectionId');
    const option = contests[contest].options.findIndex((other) => other.id === id.text);
    if (option < 0 && /redact/i.test(id.text)) return 'redacted';
    if (!selection.list('SelectionPosition').some(isVote)) continue;
    if (option < 0) id.fail(`the contest has no selection with the ID ${quote(id.needed)}.`);
    marked.push(option);
  }
  return { contest, marked };
}

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : value === undefined ? [] : [value]);

/** A tree with one branch for each value of each field that `choiceOf` reads, in turn. */
class Branch {
  private readonly branches = new Map<unknown, Branch>();
  number: number | undefined;

  to(value: unknown): Branch {
    let next = this.branches.get(value);
    if (!next) this.branches.set(value, (next = new Branch()));
    return next;
  }
}

function branchOf(root: Branch, record: unknown): Branch {
  if (!isObject(record)) return root.to(record);
  const selections = asList(record.CVRContestSelection);
  let branch = root.to(record.ContestId).to(selections.length);
  for (const selection of selections) {
    const positions = isObject(selection) ? asList(selection.SelectionPosition) : [];
    branch = isObject(selection)
      ? branch.to(positions.length).to(selection.ContestSelectionId)
      : branch.to(-1).to(selection);
    for (const position of positions) {
      branch = isObject(position)
        ? branch.to(position.HasIndication).to(position.IsAllocable).to(position.NumberVotes)
        : branch.to(-1).to(position);
    }
  }
  return branch;
}

interface Seen {
  id: string;
  lastCard: number;
}

export class NistReadings {
  private readonly root = new Branch();
  /** The first record of each reading, and its contest. */
  private readonly firsts: { record: Tree; contest: Seen }[] = [];
  private readonly contests = new Map<string, Seen>();
  private cards = 0;
  /** A short name for each contest record that has been seen as text, and the record for each name. */
  private readonly aliases = new TextMemo<string>();
  private readonly aliased = new Map<unknown, unknown>();
  private opening: string | undefined;

  /** Puts an alias in place of each contest record but a card's last. Parsing them again would take most of the time. */
  abridge(json: string): string {
    this.opening ??= OPENING.exec(/"CVRContest"\s*:\s*\[\s*([^]{0,200})/.exec(json)?.[1] ?? '')?.[0];
    const { opening } = this;
    if (opening === undefined) return json;
    const shorten = (piece: string): string =>
      this.aliases.get(piece) ?? this.newAlias(opening, piece) ?? opening + piece;
    // The last piece runs on to the end of its card.
    return json
      .split(opening)
      .map((piece, i, { length }) => (i === 0 ? piece : i < length - 1 ? shorten(piece) : opening + piece))
      .join('');
  }

  private newAlias(opening: string, piece: string): string | undefined {
    const record = piece.trimEnd();
    if (!record.endsWith(',') || this.aliases.isFull) return undefined;
    const alias = `#${this.aliased.size}`;
    try {
      const parsed = JSON.parse(opening + record.slice(0, -1)) as Record<string, unknown>;
      if (!('ContestId' in parsed)) throw new TypeError('This is another kind of record');
      this.aliased.set(alias, parsed);
    } catch {
      // Records of other kinds begin alike, so this report is parsed in full.
      this.opening = '\0';
      return undefined;
    }
    return this.aliases.set(piece, `"${alias}",`);
  }

  numbersIn(snapshot: Tree): number[] {
    const { value } = snapshot.at('CVRContest');
    const records = asList(value === '' || value === null ? undefined : value);
    const recordAt = (i: number): Tree => {
      records[i] = this.aliased.get(records[i]) ?? records[i];
      return snapshot.list('CVRContest')[i];
    };
    const card = ++this.cards;
    return records.map((record, i) => {
      const branch = branchOf(this.root, record);
      branch.number ??= this.firsts.push({ record: recordAt(i), contest: this.contestIn(recordAt(i)) }) - 1;
      const { contest } = this.firsts[branch.number];
      if (contest.lastCard === card) recordAt(i).at('ContestId').fail('this contest is on the card twice.');
      contest.lastCard = card;
      return branch.number;
    });
  }

  private contestIn(record: Tree): Seen {
    const id = record.at('ContestId').needed;
    const contest = this.contests.get(id) ?? { id, lastCard: 0 };
    this.contests.set(id, contest);
    return contest;
  }

  choices(contests: readonly Contest[], skipped: ReadonlySet<string>): (Choice | 'redacted' | undefined)[] {
    return this.firsts.map(({ record, contest }) => (skipped.has(contest.id) ? undefined : choiceOf(record, contests)));
  }
}
