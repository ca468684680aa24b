import { BlobReader, BlobWriter, ZipWriter } from '@zip.js/zip.js';
import { expect } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { toTotals } from '../../src/lib/election/totals';
import { FILE_LIMITS } from '../../src/lib/formats/limits';
import { readAs } from '../../src/lib/formats/read';

const blobOf = (content) =>
  content instanceof Blob
    ? content
    : new Blob([typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content)]);

export const file = (content, name = 'f') => ({ name, files: [{ name, blob: blobOf(content) }] });

export const folder = (members) => ({
  name: 'dir',
  files: Object.entries(members).map(([name, content]) => ({ name: `dir/${name}`, blob: blobOf(content) })),
});

export async function zip(members, options = {}) {
  const writer = new ZipWriter(new BlobWriter(), { useWebWorkers: false, ...options });
  for (const [name, content] of Object.entries(members)) await writer.add(name, new BlobReader(blobOf(content)));
  return writer.close();
}

/** A sheet is its XML, or rows of at most 26 cells: numbers, text, or `{ date: serial }`. */
export function workbook(sheets, more = {}) {
  const cell = (value, r) => {
    if (value === '') return '';
    if (typeof value === 'string') return `<c r="${r}" t="inlineStr"><is><t>${value}</t></is></c>`;
    return value.date ? `<c r="${r}" s="1"><v>${value.date}</v></c>` : `<c r="${r}"><v>${value}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, String.fromCharCode(65 + j) + (i + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const relationships = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${relationships}/${type}" Target="${target}"/>`;
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${relationships}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => link(`r${i}`, 'worksheet', `worksheets/sheet${i}.xml`)).join('')}${link('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names
        .map((name) => sheets[name])
        .map((rows, i) => [
          `xl/worksheets/sheet${i}.xml`,
          `<worksheet><sheetData>${typeof rows === 'string' ? rows : rows.map(row).join('')}</sheetData></worksheet>`,
        ]),
    ),
    ...more,
  });
}

/** The message of the InputError that reading must end in. */
export async function refusal(reading) {
  const error = await reading.then(
    () => 'no refusal',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const lines = (...rows) => `${rows.join('\n')}\n`;
export const totalsOf = ({ votes, counts }) => toTotals(votes.contests, counts);
export const cardsOf = ({ votes }) =>
  [...votes.cards].map(({ position, style, marks }) => [
    position.batch,
    position.index,
    votes.styles[style].id,
    marks.join(''),
  ]);

export const electionOf = async (fields) =>
  (await readAs('election', file({ format: 1, title: 'T', ...fields }))).definition;

/** Runs `test` with some of the limits lowered. */
export async function withLimits(lowered, test) {
  const original = { ...FILE_LIMITS };
  Object.assign(FILE_LIMITS, lowered);
  try {
    return await test();
  } finally {
    Object.assign(FILE_LIMITS, original);
  }
}
