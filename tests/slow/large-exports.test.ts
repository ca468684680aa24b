// The routes that only a large export takes, each against a plain twin.
import { readFileSync } from 'node:fs';
import { crc32 as nodeCrc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inventCounty } from '../../scripts/county/invent.js';
import { writeCounty } from '../../scripts/county/write.js';
import { HartCards } from '../../src/lib/formats/cvr/hart-card';
import { crc32 } from '../../src/lib/base/crc32';
import { streamJsonList } from '../../src/lib/formats/decode/json-list';
import { xmlParser } from '../../src/lib/formats/decode/xml';
import { readAs } from '../../src/lib/formats/read';
import { scratch } from '../support/cli';
import { county, MAYOR, MEASURE } from '../formats/audit-support';
import { cardsOf, file, folder, lines, refusal, totalsOf, withLimits } from '../formats/support';
import { exportOf, FORMATS } from '../formats/vendors';

const at = scratch();
const CARDS = 520;

test.each(FORMATS)('an invented county in %s settles to the votes that were cast', async (format) => {
  const paths = writeCounty(at(format), { cards: CARDS, format });
  const { election, contests, stacks } = inventCounty(CARDS, 1);
  const cast = [...stacks()]
    .flat()
    .flatMap(({ votes }) => [...votes].flatMap(([{ voteFor }, marked]) => (marked.length > voteFor ? [] : marked)));
  const desk = await county({ cvrs: readFileSync(paths.cvrs), m: readFileSync(paths.manifest) }, election.contests);
  expect(desk.open().filter(({ kind }) => kind !== 'option-absent')).toEqual([]);
  const { counts, columns } = desk.accept().ballots();
  expect(columns.style).toHaveLength(CARDS);
  expect(counts).toEqual(
    contests.map(({ options }) => options.map((option) => cast.filter((mark) => mark === option).length)),
  );
});

describe("a crowded ZIP of Hart's cards", () => {
  const whole = readFileSync(writeCounty(at('crowded'), { cards: CARDS, format: 'hart' }).cvrs);
  const [local, entry] = ['PK\x03\x04', 'PK\x01\x02'].map((sign) => whole.lastIndexOf(sign));
  const withByte = (offset, value) => readAs('cvr', file(Buffer.from(whole).fill(value, offset, offset + 1)));

  test('is not held to the limit on files', async () => {
    expect((await withLimits({ files: 10 }, () => readAs('cvr', file(whole)))).votes.cards).toHaveLength(CARDS);
  });

  test.each<[number, number, RegExp]>([
    [entry + 16, whole[entry + 16] ^ 1, /member 2_.*xml: the ZIP is damaged.*checksum/],
    [local + 500, whole[local + 500] ^ 1, /member 2_.*xml: the ZIP is damaged/],
    [entry + 25, 0, /member 2_.*xml: the ZIP is damaged/],
    [local, 0, /not where its list says/],
    [entry, 0, /^f: .*list of files is broken/],
    [entry + 8, 1, /protected by a password/],
    [entry + 10, 12, /unusual way/],
    [entry + 27, 9, /larger than 16 MB/],
  ])('is refused with a byte changed, case %#: $2', async (offset, value, message) => {
    expect(await refusal(withByte(offset, value))).toMatch(message);
  });

  test('is refused when it unpacks too far', async () => {
    expect(await withLimits({ bytes: whole.length }, () => refusal(readAs('cvr', file(whole))))).toContain(
      'unpacks to more than',
    );
  });
});

test("the checksum is zlib's", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 70, size: 'max' }), (bytes) => crc32(bytes) === nodeCrc32(bytes)),
    { seed: 1 },
  );
});

test('a Hart card reads the same from memory as when parsed whole', async () => {
  const text = await exportOf('hart', [MAYOR, MEASURE], [[['Write-in'], ['No']]]).files[0].blob.text();
  const tags = [...text.matchAll(/[<>]/g)].map((found) => found.index + Number(found[0] === '>'));
  const pieces = [
    ' ',
    '\n',
    '7',
    '&amp;',
    '<!-- <Contests> -->',
    '<![CDATA[</Contest>]]>',
    '<Contests></Contests>',
    '<BatchNumber>9</BatchNumber>',
    '<Overvoted/>',
    '</Contest>',
    '<',
  ];
  const cards = new HartCards(await xmlParser());
  const outcome = (read) => {
    try {
      return read();
    } catch (error) {
      return String(error);
    }
  };
  const agrees = (place, piece) => {
    const changed = text.slice(0, place) + piece + text.slice(place);
    expect(outcome(() => cards.read('f', changed))).toEqual(outcome(() => cards.readWhole('f', changed)));
  };
  fc.assert(fc.property(fc.constantFrom(...tags), fc.constantFrom(...pieces), agrees), { seed: 1, numRuns: 300 });
});

test('a JSON list gives the same records wherever the chunks break, though they nest their like', async () => {
  const { record } = fc.letrec((tie) => ({
    record: fc.record({
      a: fc.constantFrom(1, '{"a"', '},{"a":1}]'),
      b: fc.oneof({ maxDepth: 1 }, fc.constant(null), fc.array(tie('record'), { maxLength: 2 })),
    }),
  }));
  const property = fc.asyncProperty(
    fc.array(record),
    fc.array(record),
    fc.nat(2),
    fc.integer({ min: 2, max: 150 }),
    async (L, after, indent, size) => {
      const bytes = Buffer.from(JSON.stringify({ L, after }, null, indent));
      async function* chunks() {
        for (let from = 0; from < bytes.length; from += size) yield new Uint8Array(bytes.subarray(from, from + size));
      }
      const found: unknown[] = [];
      const rest = await streamJsonList(
        { name: 'f', path: 'f', size, chunks, advance() {} },
        'L',
        (item, i) => (found[i] = item),
      );
      expect([found, rest]).toEqual([L, { L: [], after }]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

describe('an ES&S export of several files', () => {
  const votes = (...rows) => lines('Cast Vote Record,Precinct,Mayor', ...rows);
  const list = (...rows) =>
    lines('Ballots', 'Example County', '', 'Cast Vote Record,Batch,Ballot Status,Tabulator CVR', ...rows);
  const files = {
    a: votes('1,P,Ash', '2,P,Birch'),
    b: votes('3,P,Ash'),
    c: list('3,7,OK,0001000009', '1,7,OK,0001000001', 'Total : 2'),
    d: list('2,7,OK,2000001'),
  };

  test('takes its batches from the lists of ballots', async () => {
    const cvr = await readAs('cvr', folder(files));
    expect(totalsOf(cvr)).toEqual({ Mayor: { Ash: 2, Birch: 1 } });
    expect(cardsOf(cvr).map(([batch, index]) => `${batch} #${index}`)).toEqual([
      '0001 / 7 #1',
      '0002 / 7 #1',
      '0001 / 7 #2',
    ]);
  });

  test.each([
    [{ d: list('4,7,OK,1') }, /dir\/a, row 3: this card is on none of the lists/],
    [{ d: list('1,7,OK,1') }, /dir\/d, row 5, column A: record 1 is listed twice/],
    [{ b: votes('1,P,Ash') }, /dir\/b, row 2: record 1 .* is also at dir\/a, row 2/],
    [{ b: votes('3,P,Ash').replace('Mayor', 'Judge') }, /dir\/b: its headings differ/],
  ])('is refused, case %#: $1', async (changed, message) => {
    expect(await refusal(readAs('cvr', folder({ ...files, ...changed })))).toMatch(message);
  });
});

test('a long NIST report reads the same however its keys are ordered and spaced', async () => {
  const sample = JSON.parse(
    await exportOf(
      'nist',
      [MAYOR, MEASURE],
      [
        [['Ash'], ['No']],
        [['Birch'], ['No']],
      ],
    ).files[0].blob.text(),
  );
  const CVR = Array.from({ length: 600 }, (_, i) => ({ ...sample.CVR[i % 2], BatchSequenceId: i }));
  const keysIn = (order) => (_, value) =>
    value?.constructor === Object ? Object.fromEntries(order(Object.entries(value))) : value;
  const allAlike = (entries) => [['Note', 1], ...entries];
  for (const [order, indent] of [
    [(entries) => entries.toReversed(), 0],
    [(entries) => entries, 2],
    [allAlike, 0],
  ]) {
    const cvr = await readAs('cvr', file(JSON.stringify({ ...sample, CVR }, keysIn(order), indent)));
    expect(totalsOf(cvr)).toEqual({ Mayor: { Ash: 300, Birch: 300, 'Write-in': 0 }, Measure: { Yes: 0, No: 600 } });
  }
});
