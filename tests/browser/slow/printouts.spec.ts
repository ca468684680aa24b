import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pageBarcode } from '../../../src/lib/election/printouts';
import { asTyped } from '../../../src/lib/election/serial';
import { expect, needsBrowser, test } from '../support/fixtures';
import { buildPrintShop } from '../support/print-shop/build';
import { ARABIC, ballotOf, LONG_ADDRESS, SERIAL, SHORT, SPANISH, STICKER } from '../support/print-shop/samples';
import {
  barcodesIn,
  blackAndWhite,
  cropped,
  DPI,
  firstMissing,
  hasPrintoutReaders,
  NO_PRINTOUT_READERS,
  pageSizesOf,
  pdfOf,
  pdfText,
  pixelsOf,
  rasterise,
  textIn,
  wordBoxesOf,
} from '../support/printouts';

needsBrowser();
test.skip(!hasPrintoutReaders, NO_PRINTOUT_READERS);

let shop;
test.beforeAll(() => buildPrintShop((shop = mkdtempSync(join(tmpdir(), 'merge-vote-')))));
test.afterAll(() => rmSync(shop, { recursive: true }));
test.beforeEach(({ page, site }) => page.goto(`${site.publish(shop)}index.html`));

const PAPER = { letter: '216 x 279', a4: '210 x 297', label: '102 x 152' };

/** Above the first crease of a Letter sheet folded in four, and right of a crease down its middle. */
const CORNER = { left: 112, top: 0, right: 208, bottom: 65 };

const startJob = (page, name, props) => page.evaluate((job) => window.printOut(...job), [name, props]);

async function printed(page, name, props, options?) {
  await startJob(page, name, props);
  return pdfOf(page, options);
}

/** Checks each sheet's size, number and barcode, and gives the pictures. */
async function ballotSheets(pdf, size, scale = 1) {
  const [pictures, texts] = await Promise.all([rasterise(pdf, { scale }), pdfText(pdf)]);
  expect(await pageSizesOf(pdf)).toEqual(pictures.map(() => PAPER[size]));
  for (const [i, picture] of pictures.entries()) {
    expect(await barcodesIn(cropped(picture, CORNER, DPI * scale))).toEqual([pageBarcode(SERIAL, i + 1)]);
    expect(texts[i]).toContain(`Page ${i + 1} of ${pictures.length}`);
    expect(texts[i]).toContain(SERIAL);
    expect(texts[i]).toContain(i + 1 < pictures.length ? 'Continued on the next page' : 'End of ballot');
  }
  return pictures;
}

const readAloud = async (pictures, languages?) =>
  (await Promise.all(pictures.map((picture) => textIn(picture, languages)))).join(' ');

const FIRST_NAMES = ['Anna', 'Bruno', 'Carmen', 'David', 'Elena', 'Frank'];
const LAST_NAMES = ['Moreno', 'Baker', 'Chen', 'Duarte', 'Evans'];
const person = (i) => `${FIRST_NAMES[i % 6]} ${LAST_NAMES[i % 5]}`;
const seats = (count) => Array.from({ length: count }, (_, i) => [`Judge, Seat ${i + 20}`, 1, person(i)]);

test('an English ballot on Letter is read back in order, at full size and at 90%', async ({ page }) => {
  const pdf = await printed(page, 'PaperBallot', { ballot: ballotOf(SHORT), size: 'letter' });
  for (const scale of [1, 0.9]) {
    const sheets = await ballotSheets(pdf, 'letter', scale);
    expect(sheets).toHaveLength(1);
    expect(await barcodesIn(sheets[0])).toHaveLength(1);
    const text = await readAloud(sheets);
    expect(asTyped(text)).toContain(asTyped(SERIAL));
    expect(text).toMatch(/^Official ballot .* Precinct 12 .* envelope and mail it/);
    expect(text.slice(text.indexOf('President'))).toBe(
      'President and Vice President Marta Quintero and Daniel Brooks (Oak Party) Governor Write-in: Rosa Whitfield ' +
        'County Council (vote for up to 3) Henry Castellanos (River Party) Grace Thornton (Oak Party) ' +
        'You chose 2 of the 3 allowed Sheriff No choice made Measure 4: School Bonds Yes End of ballot',
    );
  }
});

const IN_SPANISH = [
  ...['Presidente y vicepresidente', 'President and Vice President', 'Marta Quintero', 'Partido Roble', 'Oak Party'],
  ...['Gobernador', 'Governor', 'Por escrito', 'Write-in: Rosa Whitfield', 'Concejo del condado', 'County Council'],
  ...['Henry Castellanos', 'Partido del Río', 'Grace Thornton', 'Eligió 2 de un máximo de 3', 'Alguacil', 'Sheriff'],
  ...['Sin selección', 'No choice made', 'Bonos escolares', 'School Bonds', 'Sí', 'Yes'],
];

test('a Spanish ballot on A4 is read back in both languages', async ({ page }) => {
  const pdf = await printed(page, 'PaperBallot', { ballot: ballotOf(SHORT, SPANISH), size: 'a4' });
  const sheets = await ballotSheets(pdf, 'a4');
  expect(sheets).toHaveLength(1);
  expect(firstMissing(await readAloud(sheets, 'spa'), ['Boleta oficial', ...IN_SPANISH])).toBeUndefined();
});

test('with no serial number, the pages of a ballot bear only its style', async ({ page }) => {
  const ballot = { ...ballotOf([...SHORT, ...seats(6)], SPANISH), serial: '' };
  const pdf = await printed(page, 'PaperBallot', { ballot, size: 'letter' });
  const [pictures, texts] = await Promise.all([rasterise(pdf), pdfText(pdf)]);
  const codes = await Promise.all(pictures.map((picture) => barcodesIn(cropped(picture, CORNER, DPI))));
  expect(codes).toEqual([['MV1T:1:1'], ['MV1T:1:2']]);
  for (const text of texts) {
    expect(text).toContain('Fold all pages together.');
    expect(text).toContain('Precinct 12');
    expect(text).not.toMatch(/serial|serie/i);
  }
});

test('ballots of several pages are read back in order', async ({ page }) => {
  const english = await printed(page, 'PaperBallot', { ballot: ballotOf(seats(24)), size: 'a4' });
  const sheets = await ballotSheets(english, 'a4');
  expect(sheets).toHaveLength(3);
  const pairs = (count) => seats(count).map(([name, , choice]) => `${name} ${choice}`);
  expect(firstMissing(await readAloud(sheets), pairs(24))).toBeUndefined();

  const ballot = ballotOf([...SHORT, ...seats(6)], { ...SPANISH, rehearsal: true, ballotBox: true });
  const spanish = await printed(page, 'PaperBallot', { ballot, size: 'letter' });
  const shrunk = await ballotSheets(spanish, 'letter', 0.9);
  expect(shrunk).toHaveLength(2);
  expect(firstMissing(await readAloud(shrunk, 'spa'), ['en la urna', ...IN_SPANISH, ...pairs(6)])).toBeUndefined();
  for (const text of await pdfText(spanish)) expect(text).toMatch(/^REHEARSAL · Not a real ballot \/ SIMULACRO/);
});

test('capitals are at least 3.5 mm high', async ({ page }) => {
  const ballot = ballotOf([['HEH', 1, 'HEH|A HEH party']], { jurisdiction: 'HEH County' });
  const pdf = await printed(page, 'PaperBallot', { ballot, size: 'a4' });
  const [[picture], [words]] = await Promise.all([rasterise(pdf, { scale: 3 }), wordBoxesOf(pdf)]);
  const heights = words
    .filter(({ text }) => ['HEH', 'Do', 'Page'].includes(text))
    .map((word) => {
      // The first letter alone.
      const { width, grey } = pixelsOf(cropped(picture, { ...word, right: word.left + 3 }, 3 * DPI));
      const rowOf = (y) => Math.floor(y / width);
      return ((rowOf(grey.findLastIndex((p) => p < 128)) - rowOf(grey.findIndex((p) => p < 128)) + 1) * 25.4) / 3 / DPI;
    });
  expect(heights).toHaveLength(6);
  expect(Math.min(...heights)).toBeGreaterThanOrEqual(3.5);
  expect(Math.max(...heights)).toBeLessThan(3.9);
});

test('nothing is cut or runs over, however long the ballot', async ({ page }) => {
  // Œ is wide, and is in none of the ballot's own words.
  const contests = [
    ['Œ'.repeat(1000), 1, `${'Œ'.repeat(1000)}|${'ŒŒŒ '.repeat(285)}`],
    ['Delegates', 100, ...Array.from({ length: 100 }, (_, i) => `Œ ${person(i)}`)],
    ['Scripts', 3, `Œ ${'﷽'.repeat(60)} Œ`, `Œ ${'தேர்தல் निर्वाचन 選舉 '.repeat(30)} Œ`, `+${'Œ'.repeat(200)}`],
    ...Array.from({ length: 57 }, (_, i) => [`Œ ${'word '.repeat(i % 19)}`, 1, `Œ ${'name '.repeat(i % 17)}`]),
  ];
  const title = 'Œ '.repeat(666);
  const pdf = await printed(page, 'PaperBallot', { ballot: ballotOf(contests, { title }), size: 'letter' });
  await ballotSheets(pdf, 'letter', 0.6);
  const count = (text) => text.split('Œ').length - 1;
  const pages = await wordBoxesOf(pdf);
  for (const [i, words] of pages.entries()) {
    if (i > 0) expect(words.map(({ text }) => text)).toContain('Precinct');
    const foot = words.findLast(({ text }) => ['Continued', 'End'].includes(text));
    const marked = words.filter(({ text }) => text.includes('Œ'));
    expect(marked.length).toBeGreaterThan(0);
    expect(marked.filter(({ left, right, bottom }) => left < 17 || right > 199 || bottom > foot.top)).toEqual([]);
  }
  expect(count(JSON.stringify(pages))).toBe(count(title + contests.join()));
  expect((await pdfText(pdf)).filter((text) => text.includes('Delegates (continued)')).length).toBeGreaterThan(1);
});

test('an Arabic ballot runs from the right, with its English', async ({ page }) => {
  const pdf = await printed(page, 'PaperBallot', { ballot: ballotOf(SHORT, ARABIC), size: 'letter' });
  await ballotSheets(pdf, 'letter');
  const [words] = await wordBoxesOf(pdf);
  const [governor, yes] = ['Governor', 'Yes'].map((word) => words.find(({ text }) => text === word));
  expect(governor.right).toBeCloseTo(198, 0);
  // The voter's own word comes first, and so lies to the right of the English one.
  expect(yes.right).toBeGreaterThan(170);
  expect(yes.right).toBeLessThan(188);
});

test('a ballot takes nothing from the screen or the browser: no time, address, title or colour', async ({ page }) => {
  const options = { displayHeaderFooter: true, printBackground: true, margin: { top: '1in', bottom: '1in' } };
  const browsersOwn = /\d:\d\d|127\.0\.0\.1|Voter 1234567890|merge-vote|The screen/g;
  expect((await pdfText(await pdfOf(page, options)))[0].match(browsersOwn)).toHaveLength(4);

  const ballot = ballotOf(SHORT);
  const plain = await printed(page, 'PaperBallot', { ballot, size: 'letter' }, options);
  expect((await pdfText(plain))[0]).not.toMatch(browsersOwn);
  expect(plain.toString('latin1')).toContain('/Title (merge-vote printout)');

  await page.evaluate(() => {
    for (const { style } of [document.documentElement, document.body])
      Object.assign(style, { background: '#000', color: '#ff0', fontSize: '200%', direction: 'rtl', height: '100%' });
  });
  const themed = await printed(page, 'PaperBallot', { ballot, size: 'letter' }, options);
  const [one, other] = await Promise.all([plain, themed].map((pdf) => rasterise(pdf, { scale: 0.5 })));
  expect(Buffer.concat(one).equals(Buffer.concat(other))).toBe(true);
});

test('a job leaves the page after printing, or when told to', async ({ page }) => {
  const before = await page.content();
  await startJob(page, 'PaperBallot', { ballot: ballotOf(SHORT) });
  expect(await page.content()).toContain('Rosa Whitfield');
  await page.evaluate(() => window.clearPrintJob());
  expect(await page.content()).toBe(before);
  await printed(page, 'PaperBallot', { ballot: ballotOf(SHORT) });
  await expect.poll(() => page.content()).toBe(before);
});

test('the sticker’s barcodes decode, on a label and on a sheet', async ({ page }) => {
  for (const [size, tracking, scanned] of [
    ['label', '9400111201080805483016', ']C19400111201080805483016'],
    ['label', '4201028200009261290113185417468510', ']C1420102820000\x1d9261290113185417468510'],
    ['label', 'ABCDEFGHIJKLMNOPQRSTU1', 'ABCDEFGHIJKLMNOPQRSTU1'],
    ['letter', 'RB123456785GB', 'RB123456785GB'],
    ['a4', '420221539101026837331000039521', ']C142022153\x1d9101026837331000039521'],
    ['label', '', undefined],
  ]) {
    const pdf = await printed(page, 'Sticker', { sticker: { ...STICKER, tracking }, size });
    expect(await pageSizesOf(pdf)).toEqual([PAPER[size]]);
    const [[full], [shrunk]] = await Promise.all([rasterise(pdf), rasterise(pdf, { scale: 0.9 })]);
    for (const picture of [full, shrunk, blackAndWhite(full)])
      expect.soft(await barcodesIn(picture), tracking).toEqual([STICKER.code, scanned].filter(Boolean).sort());
  }
});

test('the fullest sticker fits its label, and its address can be read', async ({ page }) => {
  const long = { address: LONG_ADDRESS, voter: '9'.repeat(64), title: 'Consolidated General Election '.repeat(9) };
  const sticker = { ...STICKER, ...long, rehearsal: true, language: 'es' };
  const pdf = await printed(page, 'Sticker', { sticker, size: 'label' });
  expect(await pageSizesOf(pdf)).toEqual([PAPER.label]);
  const [picture] = await rasterise(pdf);
  expect(await barcodesIn(picture)).toHaveLength(2);
  const phrases = ['OFFICIAL ELECTION MAIL', 'CORREO ELECTORAL OFICIAL', ...LONG_ADDRESS];
  expect(firstMissing(await textIn(picture), [...phrases, '9400 1112 0108 0805 4830 16'])).toBeUndefined();
  const [text] = await pdfText(pdf);
  for (const words of ['REHEARSAL · Do not mail', 'signature, in ink', 'Firma del votante', 'Date', 'Fecha'])
    expect(text).toContain(words);
  const [words] = await wordBoxesOf(pdf);
  const [last, next] = ['America', 'Tracking'].map((word) => words.find(({ text }) => text === word));
  expect(last.bottom).toBeLessThan(next.top);
  expect(Math.max(...words.map(({ bottom }) => bottom))).toBeLessThan(150);
});

test('the test page shows its code, and a line as long as it says', async ({ page }) => {
  for (const [size, centimetres] of [
    ['a4', 15],
    ['label', 8],
  ]) {
    const pdf = await printed(page, 'TestPage', { code: 'K7M4', size, rehearsal: true });
    expect(await pageSizesOf(pdf)).toEqual([PAPER[size]]);
    expect((await pdfText(pdf))[0].replaceAll(' ', '')).toMatch(RegExp(`REHEARSAL.*K7M4.*be${centimetres}cm`, 's'));
    const [[picture], [words]] = await Promise.all([rasterise(pdf), wordBoxesOf(pdf)]);
    const [above, below] = ['2.', 'should'].map((word) => words.find(({ text }) => text === word));
    const band = { left: 0, right: parseInt(PAPER[size]) - 1, top: above.bottom, bottom: below.top };
    const ink = Array.from(pixelsOf(cropped(picture, band)).grey, (grey) => (grey < 128 ? '#' : ' ')).join('');
    const longest = Math.max(
      ...ink
        .split(' ')
        .filter(Boolean)
        .map(({ length }) => length),
    );
    expect(Math.abs((longest * 25.4) / DPI - 10 * centimetres)).toBeLessThan(0.5);
  }
});
