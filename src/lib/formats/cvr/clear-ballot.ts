import { groupBy } from '../../base/lists';
import { csvTables } from '../decode/csv';
import { findColumn, hasColumn, headingKey, idAt } from '../decode/cells';
import type { Folder } from '../decode/source';
import { placeIn, type Row, type Table } from '../decode/table';
import { openText } from '../decode/text';
import type { Content, Context, Format } from '../format';
import { EXPORT_AGAIN, quote, refuse } from '../messages';
import { listRows } from '../tables/list';
import { statedVoteFor } from './choice-cards';
import type { VoteColumn } from './mark-columns';
import { readMarkTable, type MarkTable } from './mark-table';
import { labelIn, recordAt } from './marks';

const CHOICE = /^choice\d{2}/;
const NAMED = /^Choice_\d+_\d+:(.+?):(?:(\d+):)?(?:Vote For|Number of Winners) (\d{1,3}):(.+):([^:]*)$/is;
const isHeadings = (row: Row): boolean => hasColumn(row, CHOICE) && hasColumn(row, /^(ballot|box)id$/);

/** Gives nothing for a column of a contest that is left out. */
type Namer = (heading: string, place: string) => Omit<VoteColumn, 'column'> | undefined;

async function readCards(table: Table, choiceOf: Namer, context: Context): Promise<Content> {
  const headings = table.head[table.head.findIndex(isHeadings)];
  const named = headings.cells.flatMap((heading, column) => {
    const choice = CHOICE.test(headingKey(heading)) && choiceOf(heading, placeIn(table, headings.number, column));
    return choice ? [{ ...choice, column }] : [];
  });
  const [box, position, ballot, style] = [/^boxid$/, /^boxposition$/, /^ballotid$/, /^ballotstyleid$/].map((pattern) =>
    findColumn(table, headings, pattern),
  );
  const whereIs = (row: Row): { batch: string; record: number } => {
    if (box !== undefined && position !== undefined)
      return { batch: idAt(table, row, box, 'box'), record: recordAt(table, row, position, 'position') };
    const id = ballot === undefined ? '' : idAt(table, row, ballot, 'ballot ID');
    const [, batch, record] =
      /^(.+)\+(\d{1,15})$/.exec(id) ??
      refuse(
        placeIn(table, row.number, ballot),
        `${quote(id)} is not a box and a number, such as AB-001+10003. ${EXPORT_AGAIN}`,
      );
    return { batch, record: Number(record) };
  };

  const labels = ballot === undefined ? [] : [ballot];
  const cardIn: MarkTable['cardIn'] = (row) => ({
    origin: row.number,
    ...whereIs(row),
    label: labelIn(table, row, labels, context),
    ballotType: style !== undefined && row.cells[style] ? idAt(table, row, style, 'ballot style') : '',
  });
  // The older export's columns of one contest need not be side by side.
  const columns = [...groupBy(named, ({ key }) => key).values()].flat();
  const record = box === undefined ? ballot : (position ?? ballot);
  return readMarkTable(
    table,
    { title: '', headings: [headings, headings, headings], columns, record, cardIn },
    context,
  );
}

function readCsv(table: Table, context: Context): Promise<Content> {
  const ranked = new Set<string>();
  const choiceOf: Namer = (heading, place) => {
    if (/^Choice_\d+_\d+$/i.test(heading))
      refuse(
        place,
        'this Clear Ballot export keeps its names in separate files. Give the whole folder, or a ZIP of it.',
      );
    const [, contest, rank, voteFor, option, party] = NAMED.exec(heading) ?? [];
    if (!contest || Number(voteFor) < 1)
      refuse(place, `${quote(heading)} does not name a contest and a choice. ${EXPORT_AGAIN}`);
    if (rank) {
      if (!ranked.has(contest)) context.leaveOut(table.name, contest, 'ranked');
      ranked.add(contest);
      return undefined;
    }
    return { contest, voteFor: Number(voteFor), option, party };
  };
  return readCards(table, choiceOf, context);
}

const TABLE = (name: string): RegExp => new RegExp(`(^|[/._])${name}\\.csv$`, 'i');

async function tableIn({ name, files }: Folder, part: string, isRight: (row: Row) => boolean): Promise<Table> {
  const found = files.filter(({ path }) => TABLE(part).test(path));
  if (found.length !== 1)
    refuse(name, `a Clear Ballot export needs one ${part}.csv, not ${found.length}. Give one whole export.`);
  return (
    csvTables(await openText(found[0])).find(({ head }) => head.some(isRight)) ??
    refuse(found[0].name, `the headings are not Clear Ballot's. ${EXPORT_AGAIN}`)
  );
}

/** The rows of a list of names, by the first of the wanted columns. */
async function namesIn(folder: Folder, part: string, wanted: string[]): Promise<Map<string, string[]>> {
  const isRight = ({ cells }: Row): boolean => wanted.every((heading) => cells.includes(heading));
  const table = await tableIn(folder, part, isRight);
  const headings = table.head[table.head.findIndex(isRight)];
  const names = new Map<string, string[]>();
  for (const row of await listRows(table, headings, part)) {
    const [id, ...rest] = wanted.map((heading) => idAt(table, row, headings.cells.indexOf(heading), heading));
    if (names.has(id)) refuse(placeIn(table, row.number), `the ID ${quote(id)} is used twice. ${EXPORT_AGAIN}`);
    names.set(id, rest);
  }
  return names;
}

async function readTables(folder: Folder, context: Context): Promise<Content> {
  const choices = await namesIn(folder, 'choices', ['ChoiceID', 'ContestID', 'ChoiceName']);
  const contests = await namesIn(folder, 'contests', ['ContestID', 'ContestName']);
  if (!context.election)
    context.warn(
      folder.name,
      'the export does not say how many may be voted for, so every contest is taken to be vote for 1.',
    );
  const choiceOf: Namer = (heading, place) => {
    const unknown = (): never =>
      refuse(place, `${quote(heading)} is not in the export's lists of names. ${EXPORT_AGAIN}`);
    const [key, option] = choices.get(/^Choice_(\d+)_1$/i.exec(heading)?.[1] ?? '') ?? unknown();
    const [contest] = contests.get(key) ?? unknown();
    return { key, contest, voteFor: statedVoteFor(contest, context) ?? 1, option, party: '' };
  };
  return readCards(await tableIn(folder, 'cvr', isHeadings), choiceOf, context);
}

const CLEAR_BALLOT = { description: 'a Clear Ballot CVR export', kind: 'cvr' } as const;

export const clearBallotCsv: Format<Table> = {
  ...CLEAR_BALLOT,
  id: 'clear-ballot-csv',
  matches: ({ head }) => head.some(isHeadings),
  read: readCsv,
};

/** The older export, whose tables are told by their files' names. */
export const clearBallotTables: Format<Folder> = {
  ...CLEAR_BALLOT,
  id: 'clear-ballot-tables',
  matches: ({ files }) => files.some(({ path }) => TABLE('choices').test(path)),
  read: readTables,
};
