import { utf8 } from '../../../base/bytes';
import { InputError } from '../../../base/errors';
import { capitalised } from '../../../base/words';
import { checkDefinition, LIMITS, type Contest, type Definition, type Option } from '../../../election/definition';
import { isDate } from '../../../formats/decode/tree';
import { writeInLines } from '../../../formats/definitions/assemble';
import { hasControl, isWriteIn, plainName } from '../../../formats/names';
import { count } from '../../format';
import { freeId, linesOf, printedOptions, type ContestDraft, type Draft } from './draft';

export interface Problem {
  /** The contest or style that holds the field, if any: `contest:<id>` or `style:<key>`. */
  item?: string;
  field: string;
  /** Names the item in the list of problems. */
  where?: string;
  message: string;
}

type Report = (field: string, message: string) => void;

function textOf(typed: string, field: string, report: Report, ifEmpty?: string): string {
  const text = plainName(typed);
  if (text === '' && ifEmpty) report(field, ifEmpty);
  else if (hasControl(text)) report(field, `“${text.slice(0, 40)}” holds a hidden control character. Type it again.`);
  else if (utf8(text).length > LIMITS.textBytes)
    report(field, `Shorten “${text.slice(0, 40)}…” to ${count(LIMITS.textBytes)} bytes.`);
  return text;
}

function wholeOf(typed: string, [least, most]: number[], what: string, field: string, report: Report): number {
  const number = /^\s*\d+\s*$/.test(typed) ? Number(typed) : NaN;
  if (number >= least && number <= most) return number;
  report(field, `Enter ${what} as a whole number from ${least} to ${count(most)}.`);
  return least;
}

function optionsOf({ options, known }: ContestDraft, writeIns: number, report: Report): Option[] {
  const names = linesOf(options).map((name) => textOf(name, 'options', report));
  if (names.length + writeIns > LIMITS.optionsInContest) {
    report('options', `Give at most ${LIMITS.optionsInContest} options.`);
    return [];
  }
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) report('options', `“${repeated}” is listed twice. Remove or reword one.`);
  const unchanged = names.join('\n') === printedOptions(known) && known.length === names.length + writeIns;
  if (unchanged && known.length > 0) return known.map((option) => ({ ...option }));
  if (names.some(isWriteIn)) report('options', 'Remove “Write-in” from the options, and set the write-in lines below.');
  const ids = known.map(({ id }) => id);
  const printed = names.map((name) => {
    const id = known.find((option) => option.name === name)?.id ?? ids[ids.push(freeId(ids)) - 1];
    return { id, name, writeIn: false };
  });
  return [...printed, ...writeInLines(writeIns, printed)];
}

function contestOf(draft: ContestDraft, report: Report): Contest {
  const name = textOf(draft.name, 'name', report, 'Enter the contest’s name.');
  const party = textOf(draft.party, 'party', report);
  const voteFor = wholeOf(draft.voteFor, [1, LIMITS.voteFor], 'the number to vote for', 'voteFor', report);
  const writeIns = wholeOf(draft.writeIns || '0', [0, LIMITS.voteFor], 'the write-in lines', 'writeIns', report);
  return { id: draft.id, name, party, voteFor, options: optionsOf(draft, writeIns, report) };
}

/** The election that the form describes, or everything that stands in its way. */
export function checkDraft(draft: Draft): { definition?: Definition; problems: Problem[] } {
  const problems: Problem[] = [];
  const reporter =
    (item?: string, where?: string): Report =>
    (field, message) =>
      problems.push({ item, field, where, message });
  const report = reporter();

  const title = textOf(draft.title, 'title', report, 'Enter the election’s title.');
  const jurisdiction = textOf(draft.jurisdiction, 'jurisdiction', report);
  const date = draft.date.trim();
  if (date !== '' && !isDate(date)) report('date', 'Enter a real date as year-month-day, such as 2028-11-07.');
  const returnAddress = linesOf(draft.returnAddress).map((line) => textOf(line, 'returnAddress', report));
  if (returnAddress.length > LIMITS.addressLines)
    report('returnAddress', `Shorten the return address to ${LIMITS.addressLines} lines.`);

  if (draft.contests.length === 0) report('contests', 'Add a contest.');
  const contests = draft.contests.map((contest, i) =>
    contestOf(contest, reporter(`contest:${contest.id}`, plainName(contest.name) || `Contest ${i + 1}`)),
  );

  if (draft.styles.length === 0) report('styles', 'Add a ballot style.');
  const names = new Set<string>();
  const styles = draft.styles.map((style, i) => {
    const report = reporter(`style:${style.key}`, `Ballot style ${plainName(style.name) || i + 1}`);
    const id = textOf(style.name, 'name', report, 'Enter the style’s name.');
    if (id !== '' && names.has(id)) report('name', 'Another style has this name. Give each its own.');
    names.add(id);
    const chosen = new Set(style.contests);
    const carried = contests.flatMap((contest, index) => (chosen.has(contest.id) ? [index] : []));
    if (contests.length > 0 && carried.every((index) => contests[index].options.length === 0)) {
      report('contests', 'Choose at least one contest that has options.');
    }
    return { id, contests: carried };
  });

  const minimumGroup = wholeOf(draft.minimumGroup, [1, 1_000_000], 'the minimum group', 'minimumGroup', report);
  const riskLimit = Math.round(10 * Number(/^\s*(\d+|\d*\.\d0*)\s*%?\s*$/.exec(draft.riskLimit)?.[1]));
  if (!(riskLimit >= 1 && riskLimit <= 500))
    report('riskLimit', 'Enter a risk limit from 0.1 to 50, with at most one decimal.');
  if (problems.length > 0) return { problems };

  const { waiveMinimumGroup } = draft;
  const definition = {
    title,
    jurisdiction,
    date,
    returnAddress,
    contests,
    styles,
    minimumGroup,
    waiveMinimumGroup,
    riskLimit,
  };
  try {
    checkDefinition(definition);
    return { definition, problems };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: [{ field: 'contests', message: `${capitalised(error.message)}.` }] };
  }
}
