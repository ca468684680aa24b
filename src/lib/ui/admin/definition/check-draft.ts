import { utf8 } from '../../../base/bytes';
import { InputError } from '../../../base/errors';
import { capitalised } from '../../../base/words';
import { faultOf, lookalikes } from '../../../election/check-wording';
import { parseClosing } from '../../../election/closing';
import {
  checkDefinition,
  fitsSticker,
  LIMITS,
  type Contest,
  type Definition,
  type Option,
} from '../../../election/definition';
import { isTwoWay, parseShare } from '../../../election/share';
import { ballotTexts, hasControl, plainWording, type BallotText } from '../../../election/texts';
import { isDate } from '../../../formats/decode/tree';
import { writeInLines } from '../../../formats/definitions/assemble';
import { isWriteIn, plainName } from '../../../formats/names';
import { count } from '../../format';
import { languagesIn } from './check-languages';
import { freeId, linesOf, optionLine, printedOptions, type ContestDraft, type Draft } from './draft';

export interface Problem {
  /** What holds the field, if anything: `contest:<id>`, `style:<key>` or `language:<tag>`. */
  item?: string;
  field: string;
  /** Names the item in the list of problems. */
  where?: string;
  message: string;
}

export type Report = (field: string, message: string) => void;
export type Reporter = (item?: string, where?: string) => Report;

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

/** A line that is not changed keeps its option, even one with a bar in its name. */
function printedOf(lines: string[], known: readonly Option[], report: Report): Option[] {
  const ids = known.map(({ id }) => id);
  const free = new Set(known.filter(({ writeIn }) => !writeIn));
  function take(fits: (option: Option) => boolean): Option | undefined {
    const option = [...free].find(fits);
    if (option) free.delete(option);
    return option;
  }
  const same = lines.map((line) => take((option) => optionLine(option) === line));
  return lines.map((line, i) => {
    if (same[i]) return { ...same[i] };
    const [, before = line, after = ''] = /^(.*)\|(.*)$/.exec(line) ?? [];
    const name = textOf(before, 'options', report, `Put a name before “${line}”.`);
    const party = textOf(after, 'options', report);
    if (isWriteIn(name)) report('options', 'Remove “Write-in” from the options, and set the write-in lines below.');
    const id = take((option) => option.name === name)?.id ?? ids[ids.push(freeId(ids)) - 1];
    return { id, name, writeIn: false, ...(party && { party }) };
  });
}

function optionsOf({ options, known }: ContestDraft, writeIns: number, report: Report): Option[] {
  // Two columns pasted from a spreadsheet have a tab between them.
  const lines = linesOf(options.replace(/(?<=\S) *\t+(?= *\S)/g, ' | '));
  if (lines.length + writeIns > LIMITS.optionsInContest) {
    report('options', `Give at most ${LIMITS.optionsInContest} options.`);
    return [];
  }
  const unchanged = lines.join('\n') === printedOptions(known) && known.length === lines.length + writeIns;
  if (unchanged) return known.map((option) => ({ ...option }));
  const printed = printedOf(lines, known, report);
  const repeated = lookalikes(printed)?.[1];
  if (repeated) report('options', `“${repeated.name}” is listed twice. Remove or reword one.`);
  const kept = known.flatMap((option) => (option.writeIn ? { ...option } : []));
  return [...printed, ...(kept.length === writeIns ? kept : writeInLines(writeIns, printed))];
}

/** Nothing for an empty field. `parse` gives the value, or advice in its place. */
function parsed<T extends object | number>(
  typed: string,
  parse: (text: string) => T | string,
  field: string,
  report: Report,
): T | undefined {
  const value = typed.trim() === '' ? undefined : parse(typed);
  if (typeof value !== 'string') return value;
  report(field, value);
  return undefined;
}

function contestOf(draft: ContestDraft, report: Report): Contest {
  const name = textOf(draft.name, 'name', report, 'Enter the contest’s name.');
  const party = textOf(draft.party, 'party', report);
  const voteFor = wholeOf(draft.voteFor, [1, LIMITS.voteFor], 'the number to vote for', 'voteFor', report);
  const writeIns = wholeOf(draft.writeIns || '0', [0, LIMITS.voteFor], 'the write-in lines', 'writeIns', report);
  const options = optionsOf(draft, writeIns, report);
  const text = plainWording(draft.text);
  const fault = text && faultOf(text, true);
  if (fault) report('text', `The wording ${fault}. Correct it.`);
  const threshold = parsed(draft.threshold, parseShare, 'threshold', report);
  if (threshold && !isTwoWay({ voteFor, options }))
    report('threshold', 'A supermajority needs vote for 1, two options and no write-in line.');
  return { id: draft.id, name, party, voteFor, options, ...(text && { text }), ...(threshold && { threshold }) };
}

/** What there is to translate, even while the form has problems. */
export const textsIn = ({ title, jurisdiction, contests }: Draft): BallotText[] =>
  ballotTexts({
    ...{ title: plainName(title), jurisdiction: plainName(jurisdiction) },
    contests: contests.map((contest) => contestOf(contest, () => {})),
  });

/** The election that the form describes, or everything that stands in its way. */
export function checkDraft(draft: Draft): { definition?: Definition; problems: Problem[] } {
  const problems: Problem[] = [];
  const reporter: Reporter = (item, where) => (field, message) => problems.push({ item, field, where, message });
  const report = reporter();

  const title = textOf(draft.title, 'title', report, 'Enter the election’s title.');
  const jurisdiction = textOf(draft.jurisdiction, 'jurisdiction', report);
  const date = draft.date.trim();
  if (date !== '' && !isDate(date)) report('date', 'Enter a real date as year-month-day, such as 2028-11-07.');
  const closes = parsed(draft.closes, (time) => parseClosing(time, { local: true }), 'closes', report);
  const returnAddress = linesOf(draft.returnAddress).map((line) => textOf(line, 'returnAddress', report));
  if (returnAddress.length > LIMITS.addressLines)
    report('returnAddress', `Shorten the return address to ${LIMITS.addressLines} lines.`);
  else if (!returnAddress.every(fitsSticker))
    report('returnAddress', `Keep each line of the return address to ${LIMITS.addressCharacters} characters.`);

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
    return { id, contests: carried, ...(style.sub && { sub: true }) };
  });

  const languages = languagesIn(draft, { title, jurisdiction, contests }, reporter);

  const minimumGroup = wholeOf(draft.minimumGroup, [1, 1_000_000], 'the minimum group', 'minimumGroup', report);
  const riskLimit = Math.round(10 * Number(/^\s*(\d+|\d*\.\d0*)\s*%?\s*$/.exec(draft.riskLimit)?.[1]));
  if (!(riskLimit >= 1 && riskLimit <= 500))
    report('riskLimit', 'Enter a risk limit from 0.1 to 50, with at most one decimal.');
  if (problems.length > 0) return { problems };

  const { waiveMinimumGroup, ballotBox, variant, pack } = draft;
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
    ...languages,
    ...(closes && { closes }),
    ...(ballotBox && { ballotBox }),
    ...(variant && { variant }),
    ...(pack && { pack }),
  };
  try {
    checkDefinition(definition);
    return { definition, problems };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: [{ field: 'contests', message: `${capitalised(error.message)}.` }] };
  }
}
