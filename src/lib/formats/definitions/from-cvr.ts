import { groupBy } from '../../base/lists';
import type { Contest, Definition, Style } from '../../election/definition';
import type { ContentOf, Context } from '../format';
import { listOf } from '../messages';
import { plainName } from '../names';
import { assemble, writeInLines } from './assemble';

/** Sheets of one ballot share no contest, though a record may hold several sheets together. */
function couldBeOneBallot(a: Style, b: Style): boolean {
  const shared = a.contests.filter((contest) => b.contests.includes(contest)).length;
  return [0, a.contests.length, b.contests.length].includes(shared);
}

/** A voter gets a whole ballot, so the cards of one ballot type are joined where they fit together. */
function wholeBallots(cards: readonly Style[]): { styles: Style[]; joined: string[] } {
  const joined: string[] = [];
  const styles = [...groupBy(cards, ({ id }) => id.replace(/ #\d+$/, ''))].flatMap(([id, sheets]) => {
    const contests = [...new Set(sheets.flatMap((sheet) => sheet.contests))].sort((a, b) => a - b);
    if (sheets.length === 1 || !sheets.every((a) => sheets.every((b) => couldBeOneBallot(a, b)))) return sheets;
    joined.push(id);
    return [{ id, contests }];
  });
  return { styles, joined };
}

function asPrinted(contest: Contest): Contest {
  const printed = contest.options
    .filter(({ writeIn }) => !writeIn)
    .map((option) => ({ ...option, name: plainName(option.name) }));
  const lines = writeInLines(printed.length < contest.options.length ? contest.voteFor : 0, printed);
  return { ...contest, name: plainName(contest.name), options: [...printed, ...lines] };
}

/** The contests of an export, such as that of a test deck, and the styles of its cards. */
export function definitionFromCvr(
  name: string,
  { title, votes }: ContentOf<'cvr'>,
  context: Pick<Context, 'warn'>,
): Definition {
  const { styles, joined } = wholeBallots(votes.styles);
  context.warn(name, 'an export shows only the ballot styles that were scanned. Check that none is missing.');
  if (joined.length > 0)
    context.warn(name, `these styles have several cards, which are joined into one ballot: ${listOf(joined)}.`);
  const qualified = votes.contests.flatMap(({ options }) => {
    const first = options.findIndex(({ writeIn }) => writeIn);
    return first < 0 ? [] : options.slice(first).flatMap((option) => (option.writeIn ? [] : [option.name]));
  });
  if (qualified.length > 0) {
    context.warn(
      name,
      `these names follow a write-in line, so they may be write-in candidates who do not belong on the ballot: ${listOf(qualified, 100)}.`,
    );
  }
  const contests = votes.contests.map(asPrinted);
  const byId = styles.map((style) => ({ id: style.id, contests: style.contests.map((i) => contests[i].id) }));
  return assemble(
    name,
    { title: plainName(title) || 'Untitled election', jurisdiction: '', date: '', contests, styles: byId },
    context,
  );
}
