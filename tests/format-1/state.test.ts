import { expect, test } from 'vitest';
import { officeDesk } from '../../src/lib/state-office/desk';
import { withNotes, withStateOffice } from '../../src/lib/state-office/office';
import { PlainDesk } from '../../src/lib/state-room/plain-desk';
import { StateRoom } from '../../src/lib/state-room/room';
import { openZip } from '../../src/lib/storage/zip';
import { verifyDirectory } from '../../src/lib/verify/directory';
import { newBrowser, PASSPHRASE, tools } from './browser';
import { browserOf, bytesOf, contents, fileOf } from './fixtures';

const { key, notes } = contents.state;
const { mark, papers } = contents.plainCounty;

test('the directory’s key file and ZIP let another computer sign for it', async () => {
  await newBrowser();
  await officeDesk.takeOver(fileOf('directory.key'), PASSPHRASE, '', fileOf('directory.zip'));
  expect(await withNotes(async (opened) => opened.notes.seed)).toEqual(key.seed);
  const before = await officeDesk.overview();
  expect(before).toMatchObject({ fingerprint: key.fingerprint, hasAudit: true, withdrawn: 0 });
  await officeDesk.listCentre({ name: 'B', key: contents.enrolment.key });
  expect((await officeDesk.overview()).size).toBe(before.size + 1);
});

test('a county without MERGE has its key, its list and its entries, and signs the same return', async () => {
  await browserOf('plain-county');
  const desk = new PlainDesk();
  await desk.open(fileOf('draw-list.bin'), '');
  const opened = await desk.inHand();
  expect([opened.mark, opened.list.papers]).toEqual([mark, papers]);
  expect(papers.length).toBeGreaterThan(0);
  expect(await desk.sign(opened, ['Reader', 'Typist'])).toEqual(bytesOf('return.bin'));
});

test('the state has its directory and its counties’ answers, and scores the round with that return', async () => {
  await browserOf('state');
  expect(await officeDesk.overview()).toMatchObject({ fingerprint: key.fingerprint, keyChecked: true });
  const packet = await withStateOffice(async (office) => {
    const room = new StateRoom(office, tools);
    expect(await room.shelf.notes()).toEqual(notes);
    const statuses = (await room.view()).planned.counties.map(({ status }) => status);
    expect(statuses).toEqual(['answered', 'answered', 'awaited']);
    expect(await room.take([fileOf('return.bin')])).toMatchObject([{ isGood: true }]);
    await room.confirmKey(2, mark);
    await room.score();
    expect((await room.view()).planned.summary.rounds).toBe(1);
    return openZip(await room.packet(), 'packet.zip');
  });
  expect((await verifyDirectory(packet, { engine: tools.engine, packet })).ok).toBe(true);
});
