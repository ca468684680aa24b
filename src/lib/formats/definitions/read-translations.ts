// The sheet that comes back from a translator.
import { faultOf } from '../../election/check-wording';
import type { Translation } from '../../election/definition';
import { languageCalled } from '../../election/languages';
import { finderOf, plainWording, translationOf, type BallotText } from '../../election/texts';
import { findColumn, hasColumn, headingKey } from '../decode/cells';
import { sheetsIn } from '../decode/sheets';
import { blobSource } from '../decode/source';
import { placeIn, rowsBelow, type Row, type Table } from '../decode/table';
import { FILE_LIMITS } from '../limits';
import { byteSize, quote, refuse } from '../messages';
import { plainName } from '../names';
import type { InputFile } from '../read';
import { unescapeCell } from '../write-csv';
import { isConverted } from './write-translations';

const ORIGINAL = /^original/;
const EXPECTED = 'Give the sheet that was saved for the translator, as CSV or xlsx, with its headings unchanged.';

function textIn(row: Row, column: number): string {
  const cell = unescapeCell(row.cells[column] ?? '');
  return isConverted(cell) ? cell.replace(/^'/, '') : cell;
}

const isHeadings = (row: Row): boolean => hasColumn(row, ORIGINAL) && row.cells.length > 1;
const isSheet = (table: Table): boolean => table.head.some(isHeadings);

async function tablesIn({ name, blob }: InputFile): Promise<Table[]> {
  if (blob.size > FILE_LIMITS.jsonBytes)
    refuse(name, `this is larger than ${byteSize(FILE_LIMITS.jsonBytes)}. ${EXPECTED}`);
  return (await sheetsIn(blobSource(name, blob), (readings) => readings.find(isSheet), EXPECTED)).filter(isSheet);
}

/** Excel's plain "CSV" writes a question mark for each letter that Windows-1252 lacks. */
const LOST_LETTERS = /\?\?|^\?|[A-Za-z]\?[a-z]|\ufffd/;

function translatedAt(table: Table, row: Row, column: number, { text, isWording }: BallotText): string {
  const translated = (isWording ? plainWording : plainName)(textIn(row, column));
  const fail = (problem: string): never => refuse(placeIn(table, row.number, column), problem);
  if (LOST_LETTERS.test(translated) && !LOST_LETTERS.test(text))
    fail(`letters have been lost from ${quote(translated)}. Ask for the sheet as xlsx or "CSV UTF-8".`);
  if (/^#[A-Z/0]+[!?]$|^#N\/A$/.test(translated))
    fail(`${quote(translated)} is a spreadsheet’s error. Type the translation again.`);
  const fault = translated && faultOf(translated, isWording);
  return fault ? fail(`the translation ${fault}. Correct it.`) : translated;
}

function languageColumns(table: Table, headings: Row, original: number, own: string): [string, number][] {
  const columns = headings.cells.flatMap((heading, column): [string, number][] => {
    // These are also the tags of Indonesian, Norwegian and other languages.
    const language =
      column === original || /^(id|no|nr|ref|row|key|ok)$/.test(headingKey(heading))
        ? undefined
        : languageCalled(heading);
    return language && language !== own ? [[language, column]] : [];
  });
  if (columns.length === 0)
    refuse(placeIn(table, headings.number), 'no column is headed with another language. Head it like "Spanish (es)".');
  return columns;
}

export interface Sheet {
  translations: Translation[];
  /** Translated rows whose original is on no ballot. */
  unknown: { place: string; original: string }[];
}

/** Reads every column that is headed with a language other than `own`. An empty cell translates nothing. */
export async function readTranslationSheet(file: InputFile, texts: readonly BallotText[], own: string): Promise<Sheet> {
  const tables = await tablesIn(file);
  if (tables.length === 0) refuse(file.name, `no column is headed "Original". ${EXPECTED}`);
  const find = finderOf(texts);
  const languages = new Map<string, Map<string, string>>();
  const unknown: Sheet['unknown'] = [];
  for (const table of tables) {
    const headings = table.head[table.head.findIndex(isHeadings)];
    const originals = findColumn(table, headings, ORIGINAL) ?? refuse(table.name, EXPECTED);
    const columns = languageColumns(table, headings, originals, own);
    for (const [language] of columns) languages.set(language, languages.get(language) ?? new Map());
    for await (const rows of rowsBelow(table, headings)) {
      for (const row of rows) {
        const original = textIn(row, originals);
        const text = find(original);
        if (row.cells.length > headings.cells.length && row.cells.slice(headings.cells.length - 1).some(Boolean))
          refuse(
            placeIn(table, row.number),
            'the row has more cells than headings. Put quotation marks around any text that holds a comma.',
          );
        if (!text) {
          if (columns.some(([, column]) => row.cells[column]))
            unknown.push({ place: placeIn(table, row.number), original });
          continue;
        }
        for (const [language, column] of columns) {
          const translated = translatedAt(table, row, column, text);
          const known = languages.get(language);
          if (!translated) continue;
          if ((known?.get(text.text) ?? translated) !== translated)
            refuse(placeIn(table, row.number, column), `${quote(original)} already has another translation. Keep one.`);
          known?.set(text.text, translated);
        }
      }
    }
  }
  return { translations: [...languages].map(([language, known]) => translationOf(texts, language, known)), unknown };
}
