import { counted } from '../../base/words';
import type { Contest } from '../../election/definition';
import { quote } from '../messages';
import { nearestName, plainName } from '../names';
import type { Choice, Questions } from './mismatch';

/** Where an option's marks go, if not to one option of the election. */
export const NOWHERE = -1;
export const WRITE_IN = -2;

/** One contest of a CVR file. */
export interface Scanned {
  file: string;
  /** Tells it from every other contest of every file. */
  key: unknown[];
  contest: Contest;
  /** By option, over all the files that have a contest and an option of the same names. */
  votes: number[];
}

const namedOption = ({ options }: Contest, name: string): number =>
  options.findIndex((option) => !option.writeIn && plainName(option.name) === plainName(name));

/** By option of the file's contest: the election's option, `WRITE_IN` or `NOWHERE`. */
export function matchOptions({ file, key, contest, votes }: Scanned, known: Contest, questions: Questions): number[] {
  const where = `${quote(plainName(contest.name))} in ${file}`;
  if (contest.voteFor !== known.voteFor) {
    questions.ask('vote-for', [...key, contest.voteFor, known.voteFor], {
      text: `${where} reads as vote for ${contest.voteFor}, but the election says vote for ${known.voteFor}. Check the printed ballot.`,
      choices: [{ id: 'election', text: `The ballot says vote for ${known.voteFor}. More marks are an overvote.` }],
    });
  }
  const hasLine = known.options.some(({ writeIn }) => writeIn);
  const taken = new Set<number>();
  const targets = contest.options.map(({ name, writeIn }) => {
    if (known.options.some((option) => option.writeIn && (writeIn || option.name === name))) return WRITE_IN;
    const option = namedOption(known, name);
    // Two candidates of one name can only be told apart by the official.
    const twins = [contest, known].some(
      ({ options }) => options.filter((other) => plainName(other.name) === plainName(name)).length > 1,
    );
    if (option < 0 || twins) return undefined;
    taken.add(option);
    return option;
  });
  const free = (): number[] => known.options.flatMap(({ writeIn }, i) => (writeIn || taken.has(i) ? [] : [i]));

  let open = false;
  const matched = targets.map((target, i) => {
    if (target !== undefined) return target;
    const { name, writeIn } = contest.options[i];
    const others = writeIn ? [] : free();
    const near = nearestName(
      name,
      others.map((option) => known.options[option].name),
    );
    // Were a winner set aside, the audit would confirm somebody else.
    const wins = !writeIn && votes[i] > 0 && votes.filter((count) => count > votes[i]).length < known.voteFor;
    const choices: Choice[] = others.map((option) => ({
      id: `option:${option}`,
      text: `It is ${quote(known.options[option].name)}.`,
    }));
    if (!wins && hasLine) choices.push({ id: 'write-in', text: 'It is a write-in candidate. Count it as a write-in.' });
    if (!wins) choices.push({ id: 'no-vote', text: 'It cannot be elected, and its marks count for nobody.' });
    const votesText = questions.hidesVotes ? '' : ` with ${counted(votes[i], 'vote')},`;
    const fallback = others.length > 0 ? undefined : hasLine ? 'write-in' : writeIn ? 'no-vote' : undefined;
    const choice = questions.ask('option-unknown', [...key, known.id, i, name], {
      text:
        `${where} has ${quote(name)},${votesText} and the election has no one option of that name.` +
        (wins ? ' It is winning, so it cannot be set aside. Check that the file is from this election.' : ''),
      choices,
      suggested:
        near === undefined ? fallback : `option:${others.find((option) => known.options[option].name === near)}`,
    });
    open ||= choice === undefined;
    if (!choice?.startsWith('option:')) return choice === 'write-in' ? WRITE_IN : NOWHERE;
    const option = Number(choice.slice('option:'.length));
    taken.add(option);
    return option;
  });
  for (const option of open ? [] : free()) {
    const { name } = known.options[option];
    const text = `${where} does not name ${quote(name)}. Some exports leave out an option with no votes.`;
    questions.confirm('option-absent', [...key, known.id, name], text, 'It has no votes in this file.');
  }
  return matched;
}
