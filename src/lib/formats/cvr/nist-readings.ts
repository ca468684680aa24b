// The distinct ways in which a NIST report's cards mark its contests.
import type { Contest } from '../../election/definition';
import { isObject } from '../decode/json';
import type { Tree } from '../decode/tree';
import { quote } from '../messages';
import type { Choice } from './choice-cards';
import { isHidden } from './marks';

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

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value === undefined ? [] : [value]);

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
  const selections = listOf(record.CVRContestSelection);
  let branch = root.to(record.ContestId).to(selections.length);
  for (const selection of selections) {
    const positions = isObject(selection) ? listOf(selection.SelectionPosition) : [];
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

export class NistReadings {
  private readonly root = new Branch();
  /** The first record of each reading, and its contest. */
  private readonly firsts: { record: Tree; contest: string }[] = [];

  numbersIn(snapshot: Tree): number[] {
    const { value } = snapshot.at('CVRContest');
    const recordAt = (i: number): Tree => snapshot.list('CVRContest')[i];
    const seen = new Set<string>();
    return listOf(value === '' || value === null ? undefined : value).map((record, i) => {
      const branch = branchOf(this.root, record);
      branch.number ??= this.firsts.push({ record: recordAt(i), contest: recordAt(i).at('ContestId').needed }) - 1;
      if (seen.add(this.firsts[branch.number].contest).size <= i)
        recordAt(i).at('ContestId').fail('this contest is on the card twice.');
      return branch.number;
    });
  }

  choices(contests: readonly Contest[], skipped: ReadonlySet<string>): (Choice | 'redacted' | undefined)[] {
    return this.firsts.map(({ record, contest }) => (skipped.has(contest) ? undefined : choiceOf(record, contests)));
  }
}
