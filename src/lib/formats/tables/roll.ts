import { InputError } from '../../base/errors';
import { findColumn, hasColumn, headingKey, idAt } from '../decode/cells';
import { placeIn, type Row, type Table } from '../decode/table';
import type { Content, Context, Format, Voter } from '../format';
import { quote, refuse } from '../messages';
import { looseName, offer, plainName } from '../names';
import { listRows } from './list';

// Each list is best first. The voter ID is published, so a DoD or Social Security number is never taken for it.
export const IDS = [
  /^voter(id|idnumber)$/,
  /^countyvoter(id|number)$/,
  /^((state|sos)?voter(registration|reg)?|registration|registrant)(id|number|num|no)$|^vuid$/,
  /^id(number)?$/,
];
export const STYLE = /^((ballot)?style|ballottype)(id|name|code|number|no)?$/;
export const STYLES = [
  STYLE,
  /^(precinct)?split(id|name|code)?$|^precinctportion$/,
  /^precinct(id|name|code|number|no)?$/,
  /^ward(id|name|number|no)?$/,
];
const FULL_NAME = /^(voter|full|voterfull)?name$/;
const NAME_PARTS = [
  /^(first|given)name$|^first$/,
  /^middle(name|initial)?$/,
  /^(last|family|sur)name$|^last$/,
  /^(name)?suffix$/,
];

const PROBLEMS_SHOWN = 20;

export const isHeadings = (row: Row): boolean =>
  [IDS, STYLES].every((patterns) => patterns.some((pattern) => hasColumn(row, pattern)));

export const nameColumnsIn = (headings: Row): number[] =>
  (hasColumn(headings, FULL_NAME) ? [FULL_NAME] : NAME_PARTS)
    .map((pattern) => headings.cells.findIndex((heading) => pattern.test(headingKey(heading))))
    .filter((column) => column >= 0);

export const isTotal = (id: string): boolean => /^(grand )?total\b/i.test(id);

/** Gives the election's ID for a style. A difference of case or leading zeros alone is settled, with a warning. */
function styleMatcher(context: Context): (style: string, place: () => string) => string {
  const known = context.election?.styles.map(({ id }) => id);
  const settled = new Map(known?.map((id) => [id, id]));
  return (style, place) => {
    const found = known ? settled.get(style) : style;
    if (found !== undefined || !known) return found ?? style;
    const near = known.filter((id) => looseName(id) === looseName(style));
    if (near.length !== 1) {
      refuse(
        place(),
        `the election has no ballot style ${quote(style)}. ${offer(style, known)} Correct the roll, or add the style to the election.`,
      );
    }
    context.warn(place(), `the style ${quote(style)} is taken to be the election's ${quote(near[0])}.`);
    settled.set(style, near[0]);
    return near[0];
  };
}

async function read(table: Table, context: Context): Promise<Content> {
  const headings = table.head[table.head.findIndex(isHeadings)];
  const [idColumn, styleColumn] = [IDS, STYLES].map(
    (patterns) =>
      findColumn(table, headings, ...patterns) ?? refuse(table.name, 'add "Voter ID" and "Ballot Style" columns.'),
  );
  const warnOfGuess = (column: number, role: string): void =>
    context.warn(placeIn(table, headings.number, column), `${quote(headings.cells[column])} is read as ${role}.`);
  if (headingKey(headings.cells[idColumn]).startsWith('id'))
    warnOfGuess(idColumn, "the county's voter number, which is published");
  if (!STYLE.test(headingKey(headings.cells[styleColumn]))) warnOfGuess(styleColumn, 'the ballot style');
  const nameColumns = nameColumnsIn(headings);

  const matchStyle = styleMatcher(context);
  const firstRows = new Map<string, number>();
  const voterIn = (row: Row): Voter => {
    const id = idAt(table, row, idColumn, 'voter ID');
    if (firstRows.has(id)) {
      refuse(
        placeIn(table, row.number, idColumn),
        `voter ${quote(id)} is also in row ${firstRows.get(id)}. Give each voter one row.`,
      );
    }
    firstRows.set(id, row.number);
    if (isTotal(id)) refuse(placeIn(table, row.number, idColumn), `${quote(id)} is not a voter. Remove the row.`);
    const style = matchStyle(idAt(table, row, styleColumn, 'ballot style'), () =>
      placeIn(table, row.number, styleColumn),
    );
    const name = plainName(nameColumns.map((column) => row.cells[column] ?? '').join(' '));
    return name === '' ? { id, style } : { id, style, name };
  };

  // A clerk mends a roll by hand, and should not have to load it once for each bad row.
  const voters: Voter[] = [];
  const problems: string[] = [];
  for (const row of await listRows(table, headings, 'voters')) {
    try {
      voters.push(voterIn(row));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (problems.push(error.message) < PROBLEMS_SHOWN) continue;
      problems.push(`The rows after row ${row.number} were not checked.`);
      break;
    }
  }
  if (problems.length > 0) throw new InputError(problems.join('\n'));
  return { kind: 'roll', voters };
}

export const roll: Format<Table> = {
  id: 'roll',
  description: 'a voter roll',
  kind: 'roll',
  matches: (table) => table.head.some(isHeadings),
  read,
};
