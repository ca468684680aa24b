import 'fake-indexeddb/auto';
import { describe, expect, test } from 'vitest';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { parseSticker } from '../../src/lib/election/sticker';
import { readJournals, writeJournals } from '../../src/lib/intake/journal';
import { browserJournals } from '../../src/lib/intake/journal-store';
import { MOST_STATIONS, parseStationCode, stationCode } from '../../src/lib/intake/names';
import { resumeSeat, takeSeat } from '../../src/lib/intake/seat';
import { recordedWriteIns } from '../../src/lib/intake/write-ins';
import { blobPath } from '../../src/lib/board/blobs';
import { after, engine, expectInputError, filesOf, flipped, storeOf } from '../support/election';
import { centre, deskAt, fileOf, opened, OPTIONS, papersIn } from './support';

const holds = (bytes, part) => Buffer.from(bytes).includes(Buffer.from(part));

describe('the lead refuses a journal', async () => {
  const { lead, stations, town, election } = await centre(1);
  const [b] = stations;
  await b.scanAll(town.slice(0, 1));
  await lead.takeFrom(b);
  await b.scanAll(town.slice(1, 2));
  const id = election.view.state.election;
  const saved = await b.save();
  const edited = (edit) => {
    const journals = readJournals('', 'intake-journal', id, saved);
    edit(journals[0], journals);
    return writeJournals('intake-journal', id, journals);
  };

  test.each([
    ['is damaged', flipped(saved, -60)],
    ['ends too early', saved.slice(0, -1)],
    ['is not an intake station', new Uint8Array(0)],
    ['plan, not', await lead.save()],
    ['newer than this program', saved.with(saved.indexOf(10) - 1, '2'.charCodeAt(0))],
    ['another election', writeJournals('intake-journal', flipped(id, 0), [])],
    ['station C, which this lead has not added', edited((journal) => (journal.station = 2))],
    ['station A, which this lead has not added', edited((journal) => (journal.station = 0))],
    ['two journals of one station', edited((journal, all) => all.push(journal))],
    ['Two computers have worked as station B', edited((journal) => (journal.id = flipped(journal.id)))],
    ['line 1 of station B is not what it was', edited(({ lines }) => (lines[0].at = 'rejected'))],
    ['line 2 of station B is out of order', edited(({ lines }) => (lines[1].clock = 1))],
    ['line 2 of station B is out of order', edited(({ lines }) => (lines[1].clock = 2 ** 32 - 1))],
    [
      'only the lead may write',
      edited(({ lines }) => lines.push({ kind: 'retire', station: 1, reason: '', clock: 9 })),
    ],
    ['that no kiosk signed', edited(({ lines }) => (lines[1].signed = flipped(lines[1].signed)))],
    ['that no kiosk signed', edited(({ lines }) => (lines[1].signed = new Uint8Array(3)))],
  ])('%s', async (words, bytes) => {
    const before = lead.store.records.length;
    expect(await lead.merge([fileOf(bytes)])).toEqual([
      { name: 'stick.intake', added: 0, refused: expect.stringContaining(words) },
    ]);
    expect(lead.store.records).toHaveLength(before);
  });

  test('that is too large, unread', async () => {
    const [{ refused }] = await lead.merge([{ name: 'film.mp4', size: 2 ** 30 }]);
    expect(refused).toBe('film.mp4 is too large to be a journal.');
  });
});

test('the lead works out verdicts and counts for itself, and a station corrects only its own', async () => {
  const { lead, stations, town } = await centre(1);
  const [b] = stations;
  await lead.scanAll(town.slice(0, 1));
  await expectInputError(b.addStation('Mine'), 'Only the lead');
  await b.takeFrom(lead);
  await b.station.write(
    { kind: 'envelope', print: null, signed: null, flaw: null, at: 'accepted' },
    { kind: 'mark', envelope: 'A-1', mark: 'struck', at: 'rejected', reason: 'Mischief' },
    { kind: 'trays', plan: 0, byHand: [5, 0, 0], reason: '' },
  );
  await lead.takeFrom(b);
  expect(lead.overview().lead).toMatchObject({
    ...{ stacks: [1, 1, 0], corrections: [], awaited: { envelopes: ['A', 'B'] } },
    moves: [{ number: 'B-1', stack: 'rejected' }],
  });
});

test('nothing stored holds a secret, or depends on which envelope held which paper', async () => {
  const { lead, town, election } = await opened();
  const before = lead.store.records.length;
  await lead.shelve(0, papersIn(town));
  const stored = Buffer.concat([...lead.store.records, await lead.save()]);
  expect(holds(stored, parseSticker(town[0].sticker).entry)).toBe(true);
  for (const { sticker } of election.mail) {
    for (const secret of [parseSticker(sticker).secret, sticker.slice(57, 80)])
      expect(holds(stored, secret)).toBe(false);
  }
  const lines = readJournals('', 'intake-plan', election.view.state.election, await lead.save())[0].lines.slice(before);
  expect(lines).toEqual(
    [
      { kind: 'batch', group: 0 },
      ...papersIn(town).map(({ serial }) => ({ kind: 'paper', batch: 'Remote A-1', serial, page: 0 })),
      { kind: 'close', batch: 'Remote A-1', byHand: 8, reason: '' },
    ].map((line, i) => ({ ...line, clock: before + i + 1 })),
  );
});

test('a browser adds one record of the same size for each scan, and has one writer', async () => {
  const { election, town } = await centre();
  const [first, second] = [
    await deskAt(election, 1, browserJournals('b')),
    await deskAt(election, 1, browserJournals('b')),
  ];
  await first.scanAll(town);
  await expectInputError(second.scanEnvelope(town[0].sticker), 'Nothing was recorded');
  const sizes = (await browserJournals('b').load()).map(({ length }) => length);
  expect(sizes).toEqual(town.map(() => sizes[0]));
  expect((await first.reloaded()).overview().trays).toEqual([8, 0, 0]);
});

test('the audit reads the write-in names from the lead’s browser', async () => {
  const { lead, town, office } = await opened();
  await lead.shelve(0, papersIn(town));
  await lead.recordWriteIns('A/2', 0, ['Gus']);
  expect(await recordedWriteIns(office.view, 'lead')).toEqual([]);
  await (await deskAt(office, 0, browserJournals('lead'))).merge([await lead.file()], true);
  expect(await recordedWriteIns(office.view, 'lead')).toEqual([{ contest: 0, name: 'Gus', votes: 1 }]);
});

describe('a station’s copy of the record', async () => {
  const election = await after('serials', OPTIONS);
  const id = election.view.state.election;
  const [fingerprint, code] = [fingerprintOf(id), stationCode(id, 2)];
  const place = () => ({ engine, store: new MemoryStore(), tell() {} });

  test('holds no ballot, and is enough after a reload', async () => {
    const here = place();
    expect(await resumeSeat(here)).toBeNull();
    await takeSeat(here, election.store, fingerprint.toLowerCase(), code.toLowerCase());
    expect(await here.store.read(blobPath(election.view.state.ballots[0].blob), Infinity)).toBeUndefined();
    const seat = await resumeSeat(here);
    const desk = await deskAt(seat, seat.station);
    expect((await desk.scanEnvelope(election.mail[0].sticker)).envelope).toMatchObject({
      number: 'C-1',
      stack: 'accepted',
    });
    await here.store.write([{ path: 'seat', bytes: Uint8Array.of(0, 0, 0, 2) }]);
    await expectInputError(resumeSeat(here), 'format 2, which is newer');
  });

  test('is refused with another fingerprint, a wrong code, no seal, or damage', async () => {
    await expectInputError(
      takeSeat(place(), election.store, '0'.repeat(32), code),
      `has the fingerprint ${fingerprint}`,
    );
    await expectInputError(
      takeSeat(place(), election.store, fingerprint, stationCode(flipped(id), 2)),
      'no station’s code',
    );
    await expectInputError(
      takeSeat(place(), (await after('voting', OPTIONS)).store, fingerprint, code),
      'before the seal',
    );
    const files = (await filesOf(election.store)).map(({ path, bytes }) => ({
      path,
      bytes: path.includes('entries') ? flipped(bytes) : bytes,
    }));
    await expectInputError(takeSeat(place(), await storeOf(files), fingerprint, code), 'not a sound record');
  });

  test('every station but the lead has a code of its own', () => {
    for (const station of [1, 19, 20, 21, MOST_STATIONS - 1])
      expect(parseStationCode(id, stationCode(id, station))).toBe(station);
    expect(() => parseStationCode(id, stationCode(id, 0))).toThrow('no station’s code');
  });
});
