import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { csvTables } from '../../src/lib/formats/decode/csv';
import { openText } from '../../src/lib/formats/decode/text';
import { readAs, readCountyFile } from '../../src/lib/formats/read';
import { file, folder, refusal, withLimits, workbook, zip } from './support';

const TEXT = 'Batch Name,Number of Ballots\nDoña’s,40\nB,35\n';
const BATCHES = [
  { batch: 'Doña’s', cards: 40 },
  { batch: 'B', cards: 35 },
];
const SHEET = [
  ['Batch Name', 'Number of Ballots'],
  ['Doña’s', 40],
  ['B', 35],
];
const windows = (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1');
const read = (content) => readAs('manifest', file(content));

describe('text', () => {
  test.each<[string, unknown]>([
    ['a BOM', `\ufeff${TEXT}`],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16 with no BOM', Buffer.from(TEXT, 'utf16le')],
    ['Windows-1252', windows(TEXT)],
    ['decomposed accents', TEXT.normalize('NFD')],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['no last line ending', TEXT.trimEnd()],
    ['Ctrl-Z', `${TEXT}\x1a`],
    ['semicolons', TEXT.replaceAll(',', ';')],
    ['tabs', TEXT.replaceAll(',', '\t')],
    ['a sep= line', `sep=^\n${TEXT.replaceAll(',', '^')}`],
    ['a title full of commas', `[County], a, b, c, d, e, f\n${TEXT.replaceAll(',', ';')}`],
    ['empty rows and columns', TEXT.replace(/^(.+),(.+)$/gm, ',$1,,$2,\n,,,\n')],
    ['stray spaces', TEXT.replace(/^(.+),(.+)$/gm, ' "$1" ,\xa0$2\u200b ')],
    ['full-width digits', TEXT.replace('40', '４０')],
    ['colour codes', TEXT.replace('B,35', '\x1b[32mB\x1b[0m,35')],
    ['repeated headings', TEXT.replace('B,35', 'Batch Name,Number of Ballots\nB,35')],
  ])('reads the same with %s', async (_, content) => {
    expect((await read(content)).batches).toEqual(BATCHES);
  });

  test('keeps quotation marks that enclose only part of a cell', async () => {
    expect((await read('Batch,Count\n"Old" Hall,1\n')).batches).toEqual([{ batch: '"Old" Hall', cards: 1 }]);
  });

  test('gives the same rows wherever the chunks break', async () => {
    const cell = fc
      .string({ unit: fc.constantFrom('a', 'é', '’', ',', '"', '\n', ' ', '=') })
      .map((text) => `a${text}z`);
    const encoding = fc.constantFrom(
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\ufeff${text}`),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      windows,
    );
    const rowsOf = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(rowsOf, encoding, fc.integer({ min: 2, max: 9 }), async (rows, encode, size) => {
        // In Windows-1252, é and two apostrophes are also a letter of UTF-8.
        fc.pre(!rows.flat().some((text) => text.includes('é’’')));
        const quoted = rows.map((cells) => cells.map((text) => `"${text.replaceAll('"', '""')}"`).join());
        const bytes = encode(`sep=,\n${quoted.join('\n')}`.replaceAll('\n', '\r\n'));
        async function* chunks() {
          for (let at = 0; at < bytes.length; at += size) yield new Uint8Array(bytes.subarray(at, at + size));
        }
        const [table] = csvTables(await openText({ name: 'f', path: 'f', size: bytes.length, chunks, advance() {} }));
        const found: string[][] = [];
        for await (const more of table.rows()) found.push(...more.map(({ cells }) => cells));
        expect(found.slice(1)).toEqual(rows);
      }),
      { numRuns: 300 },
    );
  });

  test.each<[unknown, RegExp]>([
    ['', /^f: the file is empty/],
    [Buffer.concat([Buffer.from(TEXT), windows('é,1\n')]), /not text in one encoding/],
    [Buffer.from(`\ufeff${TEXT}`, 'utf16le').subarray(0, -1), /not text in one encoding/],
    [`${TEXT}\0`, /not text in UTF-8/],
    [`${TEXT}"C,1\n`, /row 4: a quotation mark is never closed/],
    [`${TEXT}"${'x'.repeat(2_200_000)}`, /row 4: the row is longer than 2 MB/],
    ['%PDF-1.7', /a PDF/],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /old or password-protected Excel/],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), /an archive other than a ZIP/],
    [Uint8Array.of(0xff, 0xd8, 0xff), /an image/],
    ['<svg></svg>', /XML or HTML of another layout/],
    ['{"a": 1}', /JSON of another layout/],
  ])('is refused, case %#: $1', async (content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });
});

test('long XML is refused for its depth before it is parsed, which would find it unclosed', async () => {
  expect(await refusal(readAs('cvr', file(`<Cvr>${'<a>'.repeat(40_000)}`)))).toContain('nested more than 32 levels');
});

test('a file that has gone since it was chosen is refused', async () => {
  const gone = new Blob([TEXT]);
  gone.slice = () => Object.assign(new Blob(), { arrayBuffer: () => Promise.reject(new Error('not\nfound')) });
  expect(await refusal(read(gone))).toBe('f: the file cannot be read (not found). Choose it again.');
});

describe('a workbook', () => {
  test('is read from the sheet that holds what is wanted, and the others are named', async () => {
    const manifest = await read(
      await workbook({
        Cover: [['Notes']],
        Roll: [
          ['Voter ID', 'Style'],
          [1, 1],
        ],
        Empty: [],
        Data: [['Title'], [], ...SHEET],
      }),
    );
    expect(manifest.batches).toEqual(BATCHES);
    expect(manifest.warnings).toEqual([
      'f, sheet Cover: this sheet is not read.',
      'f, sheet Roll: this sheet is not read.',
    ]);
  });

  test('warns of a batch name that became a date', async () => {
    expect((await read(await workbook({ S: [SHEET[0], [{ date: 46093 }, 1]] }))).warnings).toEqual([
      expect.stringContaining('is a date'),
    ]);
  });

  test.each<[object, object, RegExp]>([
    [{ One: SHEET, Two: SHEET }, {}, /several sheets could be meant/],
    [{ One: [['Notes']], Two: [...SHEET, [], ['C', 'x']] }, {}, /^f, sheet Two, row 5, column B/],
    [{ One: [] }, {}, /holds no complete row/],
    [{ One: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }, {}, /spans more than 20,000,000 cells/],
    [{ One: SHEET }, { 'xl/_rels/workbook.xml.rels': '<a' }, /workbook cannot be read/],
  ])('is refused, case %#: $2', async (sheets, members, message) => {
    expect(await refusal(read(await workbook(sheets, members)))).toMatch(message);
  });
});

describe('a ZIP or folder', () => {
  const bytesOf = async (blob) => Buffer.from(await blob.arrayBuffer());

  test('of one file reads as that file, two deep but not three', async () => {
    const twice = await zip({ 'inner.zip': await zip({ 'm.xlsx': await workbook({ S: SHEET }) }) });
    expect((await read(twice)).batches).toEqual(BATCHES);
    expect(await refusal(read(await zip({ 'outer.zip': twice })))).toMatch(
      /member outer.zip, member inner.zip: ZIPs are nested more than 2/,
    );
  });

  test('is refused when cut short, changed or locked', async () => {
    const stored = await bytesOf(await zip({ 'm.csv': TEXT }, { level: 0 }));
    expect(await refusal(read(stored.subarray(0, 60)))).toMatch(/^f: the ZIP is damaged/);
    stored.write('99', stored.indexOf('40\n'));
    expect(await refusal(read(stored))).toMatch(/^f, member m.csv: the ZIP is damaged/);
    expect(await refusal(read(await zip({ 'm.csv': TEXT }, { password: 'p' })))).toMatch(/protected by a password/);
  });

  test('is refused when it unpacks too far, whatever size it states', async () => {
    const bomb = await bytesOf(await zip({ 'm.csv': '\n'.repeat(17 * 2 ** 20) }, { zip64: false }));
    expect(await refusal(read(bomb))).toMatch(/unpacks to more than 16 MB/);
    bomb.writeUInt32LE(1000, bomb.lastIndexOf('PK\x01\x02') + 24);
    expect(await refusal(read(bomb))).toMatch(/member m.csv: the ZIP is damaged/);
  });

  const two = { 'a.csv': TEXT, 'b.csv': TEXT };
  test.each([
    [{ bytes: 10 }, async () => file(TEXT), /file is larger than the limit/],
    [{ files: 1 }, async () => folder(two), /folder holds more than 1 files/],
    [{ files: 1 }, async () => file(await zip(two)), /ZIP holds more than 1 files/],
    [{ wholeBytes: 10 }, async () => file(await workbook({ S: SHEET })), /workbook unpacks to more/],
    [{ wholeBytes: 10 }, async () => file(await zip({ 'a.zip': await zip(two) })), /too large to open inside a ZIP/],
    [{}, async () => file(await zip({})), /no files in it/],
    [{}, async () => file(await zip({ mimetype: 'x', 'content.xml': '<a/>' })), /office document other than an xlsx/],
    [{}, async () => folder({ ...two, 'c.txt': 'Notes' }), /Give one file.\ndir\/c.txt: this is no kind/],
    [
      {},
      async () => folder({ ...two, 'c.csv': 'Batch,A,B\n1,2,3' }),
      /c.csv seems to be candidate totals by batch, but dir\/a.csv/,
    ],
    [{}, async () => folder({ a: 'Voter ID,Style\n1,1', b: 'Voter ID,Style\n2,1' }), /Give one file/],
  ])('is refused, case %#: $2', async (limits, input, message) => {
    expect(await withLimits(limits, async () => refusal(readCountyFile(await input())))).toMatch(message);
  });

  test('with any one byte changed reads the same or is refused', async () => {
    const original = await bytesOf(await zip({ 'm.csv': TEXT }));
    for (let at = 0; at < original.length; at++) {
      const changed = Buffer.from(original);
      changed[at] ^= 0x55;
      const outcome = await read(changed).catch((error) => error);
      if (!(outcome instanceof InputError)) expect(outcome).toMatchObject({ batches: BATCHES });
    }
  });
});

describe('a file of another kind', () => {
  test.each(['<!DOCTYPE html><html><table></table></html>', '<?xml version="1.0"?><Workbook/>'])(
    '%s is to be saved again',
    async (text) => {
      expect(await refusal(readAs('manifest', file(text)))).toMatch(/web page or an XML spreadsheet.*save it as xlsx/);
    },
  );

  test('is named beside what was wanted', async () => {
    const results = file('Contest,Choice,Votes\nMayor,A,3');
    expect(await refusal(readAs('cvr', results))).toMatch(/seems to be election results, not cast vote records/);
    expect(await refusal(readCountyFile(results))).toMatch(/election results. Give one of these instead/);
    expect(await refusal(readAs('roll', file(TEXT)))).toMatch(/seems to be a ballot manifest, not a voter roll/);
  });
});
