import { describe, expect, it } from 'vitest';
import { readTrackingList } from '../../src/lib/formats/tracking-list';
import { lines, refusal, workbook, zip } from './support';

const [A, B] = ['9400111201080805483016', 'PK123456785GB'];
const read = async (content, name = 'labels.csv') => readTrackingList({ name, blob: new Blob([await content]) });

describe('a file of tracking numbers', () => {
  it.each([
    ['bare lines', lines(A, B)],
    ['a heading, and spaces', '\ufeffTracking #\r\n9400 1112 0108 0805 4830 16\r\n\r\npk 123 456 785 gb'],
    ['a title and other columns', lines('Harbor County 2030', 'Roll;Label number;Note', `1;="${A}";a, b`, `2;${B};`)],
    ['an unknown heading', lines('No.,Etiqueta', `1,'${A}`, `2,${B}`)],
    ['a line that names the separator', lines('sep=,', A, B)],
    ['UTF-16', Buffer.from(`\ufeff${lines(A, B)}`, 'utf16le')],
    ['a workbook with notes', workbook({ Notes: [['Ordered in 2030']], Labels: [['Tracking number'], [A], [B]] })],
  ])('is read with %s', async (_, content) => expect(await read(content)).toEqual([A, B]));

  it('may begin as a ZIP does, or hold numbers that a spreadsheet kept whole', async () => {
    expect(await read(lines(B, A))).toEqual([B, A]);
    expect(await read(lines('1233', '1234.0', '1.235E+03'))).toEqual(['1233', '1234', '1235']);
    expect(await read(workbook({ Sheet: [[100234], [100235]] }))).toEqual(['100234', '100235']);
  });

  it.each([
    [lines('Tracking', A, B, A), /^labels.csv, row 4, column A: .* is already on row 2/],
    [lines(A.replace('016', '017'), B), /^labels.csv, row 1, column A: .* does not match its check digit/],
    [lines('Tracking number', '9.4E+21'), /row 2, column A: "9.4E\+21" has been rounded.* Format the column as Text/],
    [lines('9,4E+21', '9,4E+21'), /row 1, column A: "9,4E\+21" has been rounded/],
    [workbook({ Sheet: [[9.4001112010808e21]] }), /row 1, column A: .* has been rounded/],
    [lines('Roll,Tracking', '1,'), /row 2, column B: nothing is filled in/],
    [lines('Roll,Tracking', `1,${A},${B}`), /row 2, column C: .* is under no heading/],
    [lines('1,1001', '2,1002'), /not clear which column/],
    [workbook({ One: [[A]], Two: [[B]] }), /several sheets could be the list/],
    [workbook({ Sheet: [] }), /the workbook is empty/],
    [zip({ 'labels.txt': A }), /not an xlsx workbook/],
    ['', /no tracking numbers/],
    [new Uint8Array(9 << 20), /larger than 8 MB/],
    [Array.from({ length: 10_001 }, (_, i) => `A${i}`).join('\n'), /more than 10,000/],
  ])('is refused in plain words (%#)', async (content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });
});
