import { InputError } from '../base/errors';
import { clearBallotCsv, clearBallotTables } from './cvr/clear-ballot';
import { dominionCsv } from './cvr/dominion-csv';
import { dominionJson, dominionJsonPart } from './cvr/dominion-json';
import { ess, readEss } from './cvr/ess';
import { hartCard, readHartFolder } from './cvr/hart';
import { hartZipReader } from './cvr/hart-zip';
import { nistCvr } from './cvr/nist-cvr';
import { csvTables } from './decode/csv';
import { zipOrText } from './decode/signature';
import { folderOf, type Folder, type Source } from './decode/source';
import { placeIn, type Table } from './decode/table';
import { openText, type TextFile } from './decode/text';
import { isWorkbook, workbookTables } from './decode/workbook';
import { xmlRoot } from './decode/xml';
import { zipMembers } from './decode/zip';
import { nistDefinition } from './definitions/nist-definition';
import { votingWorks } from './definitions/votingworks';
import { electionJson } from './election-json';
import { KIND_NAMES, type Content, type Context, type Format, type Kind } from './format';
import { FILE_LIMITS } from './limits';
import { figure, listOf, refuse } from './messages';
import { batchTotals } from './tables/batch-totals';
import { combine, type Part } from './tables/combine';
import { manifest } from './tables/manifest';
import { roll } from './tables/roll';
import { UNREAD_DOCUMENTS, UNREAD_TABLES } from './unread';

// A new format is a module and an entry here. The first that matches wins, so the loosest come last.
const FOLDERS: Format<Folder>[] = [dominionJson, clearBallotTables];
const DOCUMENTS: Format<TextFile>[] = [
  ...UNREAD_DOCUMENTS,
  nistCvr,
  hartCard,
  nistDefinition,
  votingWorks,
  dominionJsonPart,
  electionJson,
];
const TABLES: Format<Table>[] = [dominionCsv, clearBallotCsv, ess, ...UNREAD_TABLES, roll, batchTotals, manifest];

/** A format, bound to the file that matched it. */
export interface Detected extends Pick<Format<unknown>, 'id' | 'description' | 'kind'> {
  name: string;
  read?(): Promise<Content>;
  /** What matched, if it was a table. */
  table?: Table;
}

/** What to give instead, for each kind of file. */
export const EXPECTED: Record<Kind, string> = {
  election:
    'An election definition is a JSON file with "format", "title" and "contests", a NIST ballot definition or a VotingWorks election.json.',
  cvr: 'CVRs are an export from Dominion, ES&S, Hart or Clear Ballot, or a NIST CVR report.',
  manifest: 'A ballot manifest is a table with the columns "Batch Name" and "Number of Ballots".',
  'batch-totals': 'Batch totals are a table with a "Batch Name" column and a column of votes for each candidate.',
  roll: 'A voter roll is a table with the columns "Voter ID" and "Ballot Style".',
};

function firstMatch<Subject>(
  formats: Format<Subject>[],
  subject: Subject,
  name: string,
  context: Context,
): Detected | undefined {
  const format = formats.find(({ matches }) => matches(subject, context));
  const read = format?.read;
  return format && { ...format, name, read: read && (() => read(subject, context)) };
}

function matchTable(table: Table, context: Context): Detected | undefined {
  const wide = table.head.find(({ cells }) => cells.length > FILE_LIMITS.columns);
  if (wide) {
    refuse(
      placeIn(table, wide.number),
      `there are more than ${figure(FILE_LIMITS.columns)} columns. Check that this is the right file.`,
    );
  }
  const found = firstMatch(TABLES, table, table.name, context);
  return found && { ...found, table };
}

function unknown(name: string, seen: string, { wanted, settleLater }: Context): never {
  if (wanted) refuse(name, `this is not ${KIND_NAMES[wanted]}: ${seen}. ${EXPECTED[wanted]}`);
  // Only an audit settles names later, and it takes no definition and no roll.
  const kinds = settleLater ? [EXPECTED.cvr, EXPECTED.manifest, EXPECTED['batch-totals']] : Object.values(EXPECTED);
  refuse(
    name,
    [`this is no kind of file that can be read${settleLater ? ' for an audit' : ''}: ${seen}.`, ...kinds].join('\n'),
  );
}

function unknownTable(name: string, table: Table | undefined, context: Context): never {
  const rows = table?.head.map(({ number, cells }) => ({ number, cells: cells.filter(Boolean) })) ?? [];
  const widest = rows.slice(0, 10).sort((a, b) => b.cells.length - a.cells.length)[0];
  unknown(name, widest ? `row ${widest.number} has ${listOf(widest.cells)}` : 'it holds no complete row', context);
}

function detectWorkbook(name: string, sheets: Table[], context: Context): Detected {
  const found = sheets.flatMap((sheet) => matchTable(sheet, context) ?? []);
  const wanted = found.filter(({ kind }) => kind !== undefined && kind === (context.wanted ?? kind));
  if (wanted.length > 1) {
    refuse(
      name,
      `several sheets could be meant: ${listOf(wanted.map((sheet) => sheet.name))}. Put all the rows on one sheet, or save the right one as a file of its own.`,
    );
  }
  const chosen = wanted[0] ?? found[0] ?? unknownTable(name, sheets[0], context);
  for (const sheet of sheets) if (sheet.name !== chosen.name) context.warn(sheet.name, 'this sheet is not read.');
  return chosen;
}

export async function detectFile(source: Source, context: Context, zips = 0): Promise<Detected> {
  const { name } = source;
  if ((await zipOrText(source)) === 'zip') {
    const readCards = await hartZipReader(source, context);
    if (readCards) return { ...hartCard, name, read: readCards };
    const members = await zipMembers(source);
    if (isWorkbook(members)) return detectWorkbook(name, await workbookTables(name, members), context);
    if (members.some(({ path }) => path === 'mimetype' || path === '[Content_Types].xml')) {
      refuse(name, 'this seems to be an office document other than an xlsx workbook. Save its table as xlsx or CSV.');
    }
    if (zips === FILE_LIMITS.zipDepth)
      refuse(name, `ZIPs are nested more than ${FILE_LIMITS.zipDepth} deep. Unpack the outer ones first.`);
    return detectFolder(folderOf(name, members), context, zips + 1);
  }

  const file = await openText(source);
  if (file.complete && file.head.trim() === '') refuse(name, 'the file is empty. Copy or export it again.');
  if (/^\s*(\{|\[\s*[[{"]|<[?!\w]|\/[/*])/.test(file.head)) {
    if (/^(html|Workbook|table)$/i.test(xmlRoot(file.head) ?? ''))
      refuse(
        name,
        'this seems to be a web page or an XML spreadsheet. If it holds the table, open it in a spreadsheet and save it as xlsx or CSV.',
      );
    const syntax = file.head.trimStart().startsWith('<') ? 'XML or HTML' : 'JSON';
    return firstMatch(DOCUMENTS, file, name, context) ?? unknown(name, `it is ${syntax} of another layout`, context);
  }
  const tables = csvTables(file);
  for (const table of tables) {
    const found = matchTable(table, context);
    if (found) return found;
  }
  return unknownTable(name, tables[0], context);
}

/** A folder or ZIP is one export, or one file, or many counties' files of one kind. */
export async function detectFolder(folder: Folder, context: Context, zips = 0): Promise<Detected> {
  const { name, files } = folder;
  if (files.length === 0) refuse(name, 'there are no files in it. Check that it is the right one.');
  if (files.length === 1) return detectFile(files[0], context, zips);
  const whole = firstMatch(FOLDERS, folder, name, context);
  if (whole) return whole;

  let first: Detected | undefined;
  let problem: string | undefined;
  const essTables: Table[] = [];
  // Each file is detected again when it is read, so that the folder is never in memory all at once.
  for (const source of files) {
    const found = await detectFile(source, context, zips).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      problem ??= error.message;
    });
    if (!found) continue;
    if (found.id === hartCard.id && /\.zip$/i.test(source.path))
      refuse(source.name, 'this is one of several Hart exports. Give each ZIP as a file of its own.');
    // Hart's export is a file for each card, and any one of them says so.
    if (found.id === hartCard.id) return { ...found, name, read: () => readHartFolder(folder, context) };
    if (found.id === ess.id && found.table) essTables.push(found.table);
    first ??= found;
    if (found.id !== first.id)
      problem ??= `${found.name} seems to be ${found.description}, but ${first.name} seems to be ${first.description}.`;
  }
  if (essTables.length === files.length) return { ...ess, name, read: () => readEss(name, essTables, context) };
  if (problem || !first || (first.kind !== 'manifest' && first.kind !== 'batch-totals')) {
    refuse(
      name,
      `only manifests, or only batch totals, can be read several at a time. Give one file.${problem ? `\n${problem}` : ''}`,
    );
  }
  const read = async (): Promise<Content> => {
    const parts: Part[] = [];
    for (const source of files) {
      const content = await (await detectFile(source, context, zips)).read?.();
      if (content) parts.push({ source, content });
    }
    return combine(parts);
  };
  return { ...first, name, read };
}
