// The same rehearsal with all its voters, through intake and the audit to its end.
import { blankEntry } from '../../../src/lib/audit-room/entries';
import { practiceFiles, practicePaper, practiceShares } from '../../../src/lib/audit-room/training';
import { positionKey } from '../../../src/lib/election/cards';
import { readJournals } from '../../../src/lib/intake/journal';
import { stationCode } from '../../../src/lib/intake/names';
import { overviewOf } from '../../../src/lib/intake/overview';
import { takeSeat } from '../../../src/lib/intake/seat';
import { zipOf } from '../../../src/lib/storage/zip';
import { writtenFile } from '../../../workers/browser/written-file';
import { newBrowser, openLead, openRoom, openStation, seatPremises } from '../browser';
import { bookmark, countyAfter } from './county';

const DICE = '31415926535897932384';

async function intake(out, county, fingerprint, mail) {
  const { election } = county.office.state;
  const [lead, toCounty] = [await openLead(county), bookmark()];
  await lead.addStation('Table 1');
  await out.browser('intake-lead');

  await newBrowser();
  await takeSeat(await seatPremises(), county.premises.store, fingerprint, stationCode(election, 1));
  const table = await openStation();
  for (const { sticker } of mail.slice(1)) await table.scanEnvelope(sticker);
  await table.markEnvelope((await table.recordWithoutSticker()).envelope.number, 'struck', 'Pressed by mistake');
  await out.browser('intake-station');
  await out.file('station.intake', table.save());

  await table.scanEnvelope(mail[0].sticker);
  await table.countTrays({ byHand: overviewOf(table.station).trays, reason: '' });
  await lead.merge([new File([await table.save()], 'station.intake')]);
  await lead.retireStation(1, 'Its clerk has gone home');
  const piles = overviewOf(lead.station).lead.piles.last;
  await lead.openGroups(
    false,
    piles.map(({ toOpen }) => ({ byHand: toOpen, reason: '' })),
  );
  for (const [group, { style, size }] of lead.station.ledger.groups.entries()) {
    await lead.beginBatch(group);
    for (const paper of mail.flatMap(({ papers }) => papers))
      if (paper.style === style) await lead.scanPaper(paper.serial);
    await lead.closeBatch({ byHand: size, reason: '' });
  }
  await lead.postTypes();
  await out.file('plan.intake', lead.save());
  out.contents.journals = readJournals('the plan', 'intake-plan', election, await lead.save());
  out.contents.lastEnvelope = mail[0].sticker;
  toCounty();
}

export async function makeCount(out) {
  const { stage, fingerprint, county } = await countyAfter('mail');
  const { mail, electorate, cast } = stage;
  await intake(out, county, fingerprint, mail);

  const { room, shelf } = openRoom(county);
  const guardians = cast.guardians.map(({ key }) => key);
  const training = { paper: { mail, opened: [], local: electorate.local }, keys: { guardians } };
  await room.load(
    practiceFiles(room, training).map((blob) => ({ name: blob.name, files: [{ name: blob.name, blob }] })),
  );
  const notes = { ...(await shelf.notes()), dice: DICE, members: ['Reader', 'Typist'], ticks: ['start'] };
  await shelf.put('notes', '', notes);
  await room.freeze((await room.view()).local.ready.basis, []);
  await room.seed(DICE);
  await room.draw();
  for (const { position } of (await room.view()).frozen.underWay.papers) {
    const { serial, contests } = await practicePaper(room, training, position);
    const answers = Object.fromEntries(contests.map(({ contest, marked }) => [contest, marked]));
    await shelf.put('entry 0', positionKey(position), { ...blankEntry(position), status: 'read', serial, answers });
  }
  const [first, second] = await practiceShares(room, training);
  await room.takeShares([first]);
  await out.browser('audit-room');
  await room.takeShares([await out.file('guardian.share', second)]);
  await room.close(notes.members);
  if (county.office.state.phase !== 'finished') throw new Error('One round did not end the audit. Try another seed.');
  await out.file('packet.zip', zipOf(await room.packet()));
  await out.file(
    'record.zip',
    writtenFile('', (output) => county.office.writeRecord(output)),
  );
  out.contents.notes = notes;
  out.contents.votes = electorate.remote.map(({ style, marks }) => ({ style, marks: [...marks] }));
}
