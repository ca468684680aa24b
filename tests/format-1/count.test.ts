import { expect, test } from 'vitest';
import { readJournals } from '../../src/lib/intake/journal';
import { overviewOf } from '../../src/lib/intake/overview';
import { verifyRecord } from '../../src/lib/verify/verify';
import { openCounty, openLead, openRoom, openStation, tools } from './browser';
import { browserOf, bytesOf, contents, failedIn, fileOf, zipIn } from './fixtures';

const { engine } = tools;
const FINGERPRINT = 'E7S8-A29T-PCK7-35QY-5VD8-MJP4-4JGH-SH8C';

async function expectFinished(record, packet) {
  const report = await verifyRecord(record, { engine, packet, fingerprint: FINGERPRINT });
  expect(failedIn(report)).toEqual([]);
  expect(report).toMatchObject({ ok: true, complete: true, ballots: 6 });
  expect(report.tally).toEqual({ Mayor: { Ada: 1, Ben: 5 }, Council: { Cy: 1, Di: 2, Ed: 2 }, Clerk: { Flo: 2 } });
  expect(report.totals).toEqual({ Mayor: { Ada: 8, Ben: 22 }, Council: { Cy: 5, Di: 10, Ed: 10 }, Clerk: { Flo: 11 } });
  const passed = report.checks.filter(({ status }) => status === 'pass').map(({ id }) => id);
  expect(passed).toEqual(expect.arrayContaining(['mix-proofs', 'tally-decryption', 'packet', 'risk']));
}

test('the finished record verifies with its packet, and has its known tally', async () => {
  await expectFinished(await zipIn('record.zip'), await zipIn('packet.zip'));
});

test('an intake station scans its last envelope, and the lead opens them all', async () => {
  await browserOf('intake-lead');
  const county = await openCounty();
  const lead = await openLead(county);
  await browserOf('intake-station');
  const table = await openStation();
  const [{ lines }] = readJournals('now', 'intake-journal', county.office.state.election, await table.save());
  expect(lines).toEqual(contents.journals.find(({ station }) => station === 1).lines.slice(0, 7));
  expect(await lead.merge([fileOf('station.intake')])).toMatchObject([{ added: 7, refused: null }]);

  expect((await table.scanEnvelope(contents.lastEnvelope)).envelope).toMatchObject({
    number: 'B-7',
    stack: 'accepted',
  });
  await table.countTrays({ byHand: [6, 0, 0], reason: '' });
  expect(await lead.merge([new File([await table.save()], 'again')])).toMatchObject([{ added: 2, refused: null }]);
  const three = { byHand: 3, reason: '' };
  await lead.openGroups(false, [three, three]);
  expect(county.office.state.ballots.filter(({ received }) => received)).toHaveLength(6);
});

test('the lead’s journal and its plan have every line', async () => {
  await browserOf('audit-room');
  const county = await openCounty();
  const lead = await openLead(county);
  for (const plan of [bytesOf('plan.intake'), await lead.save()]) {
    expect(readJournals('plan', 'intake-plan', county.office.state.election, plan)).toEqual(contents.journals);
  }
  expect(overviewOf(lead.station)).toMatchObject({ groups: [{ found: 3 }, { found: 3 }], lead: { isMatched: true } });
});

test('the audit room has its files, entries and first share, and ends its round with the second', async () => {
  await browserOf('audit-room');
  const county = await openCounty();
  const { room, shelf } = openRoom(county);
  expect(await shelf.notes()).toEqual(contents.notes);
  const { inputs, underWay } = (await room.view()).frozen;
  expect([inputs.map(({ kind }) => kind), underWay.shares.from]).toEqual([['cvr', 'manifest'], [0]]);
  expect(await shelf.all('entry 0')).toHaveLength(underWay.papers.length);
  expect((await room.view()).frozen).toMatchObject({ hasBallots: true, dice: contents.notes.dice });
  expect(await room.takeShares([fileOf('guardian.share')])).toMatchObject([{ isGood: true }]);
  await room.close(contents.notes.members);
  expect((await room.view()).frozen.discrepancies).toEqual([]);
  await expectFinished(county.premises.store, await room.packet());
});
