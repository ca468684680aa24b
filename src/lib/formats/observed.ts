// An observer's own files: scanned stickers, announced results, and readings of the drawn papers.
import { parseSticker } from '../election/sticker';
import type { Observed, PaperReading, SeenEnvelope, SeenSticker } from '../verify/observed';
import { countAt, findColumn, hasColumn, idAt } from './decode/cells';
import { csvTables } from './decode/csv';
import { blobSource } from './decode/source';
import { cleanCell, rowsBelow, type Row, type Table } from './decode/table';
import { openText, wholeText } from './decode/text';
import { MB } from './limits';
import { byteSize, quote, refuse } from './messages';
import type { InputFile } from './read';
import { checkRowShape } from './tables/list';
import { sheetText, unescapeCell } from './write-csv';

/** A sticker's line is about 400 bytes. */
const MOST_BYTES = 256 * MB;

function requireSmall({ name, blob }: InputFile): void {
  if (blob.size > MOST_BYTES) refuse(name, `the file is larger than ${byteSize(MOST_BYTES)}.`);
}

export async function readLines(file: InputFile): Promise<string> {
  requireSmall(file);
  return file.blob.size === 0 ? '' : wholeText(file.name, new Uint8Array(await file.blob.arrayBuffer()));
}

/** Each line that is not empty or a comment: its first word, and the rest. */
function linesOf(name: string, text: string): { place: string; code: string; note: string }[] {
  return text.split(/\r\n?|\n/).flatMap((line, i) => {
    const [code, ...rest] = cleanCell(line.replaceAll('"', ''))
      .split(/[\s,;]+/)
      .filter(Boolean);
    const place = `${name}, line ${i + 1}`;
    return code === undefined || code.startsWith('#') ? [] : [{ place, code, note: rest.join(' ') }];
  });
}

const NO_STICKER = "this is not a sticker's code. Scan it again, on a line of its own.";

/** One code on each line, and after it, if wanted, the number of the voter who was handed it. */
export function parseStickers(name: string, text: string): SeenSticker[] {
  const lines = linesOf(name, text);
  if (lines.length === 0) refuse(name, 'there is no sticker in it. Scan one code on each line.');
  return lines.map(({ place, code, note }) => {
    if (!parseSticker(code) || parseSticker(note)) refuse(place, NO_STICKER);
    return { code, ...(note && { voter: note }) };
  });
}

/** One code on each line, with "ink" after it for a bad ink signature. "?" is a sticker that cannot be scanned. */
export const parseStack = (name: string, text: string): SeenEnvelope[] =>
  linesOf(name, text).map(({ place, code, note }) => {
    if (code !== '?' && !parseSticker(code)) refuse(place, `${NO_STICKER} Type ? for one that cannot be scanned.`);
    if (note !== '' && note.toLowerCase() !== 'ink')
      refuse(place, 'only "ink" may follow a code. Put one code on each line.');
    return { code, ...(note && { badInk: true }) };
  });

/** Such as "town=120, farm=85". */
export function parseBallotBox(name: string, text: string): NonNullable<Observed['ballotBox']> {
  return text
    .split(/[,;\n]/)
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => {
      const [, style, papers] = /^(.+)=\s*(\d{1,9})$/.exec(part) ?? [];
      if (!style) refuse(name, `${quote(part)} is not a ballot style and its papers. Write them like town=1200.`);
      return { style: style.trim(), papers: Number(papers) };
    });
}

/** `each` is given a row and the place of each of `columns`, which are headings and what else they may be called. */
async function readTable<T>(
  file: InputFile,
  columns: Record<string, RegExp>,
  each: (table: Table, row: Row, places: number[]) => T[],
): Promise<T[]> {
  requireSmall(file);
  const patterns = Object.values(columns);
  const isHeadings = (row: Row): boolean => patterns.every((pattern) => hasColumn(row, pattern));
  const tables = csvTables(await openText(blobSource(file.name, file.blob)));
  const table = tables.find(({ head }) => head.some(isHeadings));
  const headings = table?.head.find(isHeadings);
  if (!table || !headings)
    return refuse(file.name, `give a CSV file with the columns ${Object.keys(columns).join(', ')}.`);
  const places = patterns.map((pattern) => findColumn(table, headings, pattern) ?? 0);
  const read: T[] = [];
  for await (const rows of rowsBelow(table, headings)) {
    for (const row of rows) {
      checkRowShape(table, headings, row);
      read.push(...each(table, row, places));
    }
  }
  return read.length > 0 ? read : refuse(file.name, 'no row under the headings is filled in.');
}

const CONTEST = /^(contest|race|office)(name)?$/;
const nameAt = (...place: Parameters<typeof idAt>): string => unescapeCell(idAt(...place));

export const readAnnounced = (file: InputFile): Promise<NonNullable<Observed['totals']>> =>
  readTable(
    file,
    { Contest: CONTEST, Choice: /^(choice|option|candidate)(name)?$/, Votes: /^(total|votes|totalvotes)$/ },
    (table, row, [contest, option, votes]) => [
      {
        contest: nameAt(table, row, contest, 'contest'),
        option: nameAt(table, row, option, 'choice'),
        votes: countAt(table, row, votes, 'number of votes'),
      },
    ],
  );

/** A row with no marks is one that the observer did not see. */
export const readReadings = (file: InputFile): Promise<PaperReading[]> =>
  readTable(
    file,
    { Batch: /^batch$/, Paper: /^(paper|position)$/, Contest: CONTEST, Marks: /^marks?$/ },
    (table, row, [batch, paper, contest, marks]): PaperReading[] => {
      if (!row.cells[marks]) return [];
      return [
        {
          batch: nameAt(table, row, batch, 'batch'),
          paper: row.cells[paper] ? countAt(table, row, paper, "paper's number") : null,
          contest: nameAt(table, row, contest, 'contest'),
          marks: unescapeCell(row.cells[marks]),
        },
      ];
    },
  );

/** As `readReadings` reads them. */
export const readingsCsv = (readings: readonly PaperReading[]): string =>
  sheetText([
    ['Batch', 'Paper', 'Contest', 'Marks'],
    ...readings.map(({ batch, paper, contest, marks }) => [batch, paper ?? '', contest, marks]),
  ]);

export const announcedCsv = (totals: NonNullable<Observed['totals']>): string =>
  sheetText([['Contest', 'Choice', 'Votes'], ...totals.map(({ contest, option, votes }) => [contest, option, votes])]);
