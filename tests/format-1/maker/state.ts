// A state's audit whose first round is drawn. It still lacks the return of the county without MERGE.
import { blankEntry } from '../../../src/lib/audit-room/entries';
import { positionKey } from '../../../src/lib/election/cards';
import { acceptSuggested } from '../../../src/lib/formats/audit/mismatch';
import { countyFilesOf } from '../../../src/lib/formats/audit/write-county';
import { freeze, readPaper } from '../../../src/lib/rehearsal/audit-step';
import { officeDesk } from '../../../src/lib/state-office/desk';
import { takeOverStateOffice, withStateOffice } from '../../../src/lib/state-office/office';
import { PlainDesk } from '../../../src/lib/state-room/plain-desk';
import { StateRoom } from '../../../src/lib/state-room/room';
import { auditAt } from '../../../src/lib/statewide/auditor';
import { answerAs, DICE, packetFrom, tinyState } from '../../state-room/played';
import { newBrowser, PASSPHRASE, tools } from '../browser';

async function plainCounty(out, plain, list, fingerprint) {
  await newBrowser();
  const desk = new PlainDesk();
  await desk.open(list, fingerprint);
  const opened = await desk.inHand();
  const cards = new Map([...plain.electorate.local.cards].map((card) => [positionKey(card.position), card]));
  for (const { position } of opened.list.papers) {
    const answers = { 0: readPaper(plain, cards.get(positionKey(position))).contests[0].marked };
    await desk.enter(opened, { ...blankEntry(position), status: 'read', answers });
  }
  await out.browser('plain-county');
  await out.file('return.bin', desk.sign(opened, ['Reader', 'Typist']));
  return { mark: opened.mark, papers: opened.list.papers };
}

export async function makeState(out) {
  const { counties, directory, fingerprint, secret, office, plain: plains } = await tinyState({ voters: 6 });
  const [plain] = plains;
  const key = { fingerprint, seed: secret, address: '', head: { size: office.log.size, root: office.log.root } };
  await newBrowser();
  await takeOverStateOffice(key, { zip: directory });
  await out.file('directory.key', officeDesk.keyFile(PASSPHRASE));

  const list = await withStateOffice(async (own) => {
    const room = new StateRoom(own, tools);
    const note = async (changes) => room.shelf.put('notes', '', { ...(await room.shelf.notes()), ...changes });
    const draft = async () => (await room.view()).draft;
    for (const county of counties) {
      await freeze(county, { directory: fingerprint, contests: [0] });
      await room.take([await packetFrom(county)]);
    }
    const files = countyFilesOf(plain.electorate.definition, plain.electorate.local);
    await room.addPlain(plain.name);
    await room.loadPlain(
      plain.name,
      files.map((file) => ({ name: file.name, files: [file] })),
    );
    const settlements = acceptSuggested((await draft()).plain[0].reconciliation.mismatches, {});
    await note({ riskLimit: 200, plain: [{ name: plain.name, settlements }] });
    await room.plan((await draft()).ready.basis);
    await room.seed(DICE);
    await room.draw();
    for (const county of counties) await room.take([await answerAs(county, await auditAt(own))]);
    await out.file('directory.zip', officeDesk.zip());
    out.contents.state = { key, notes: await room.shelf.notes() };
    return out.file('draw-list.bin', (await room.drawList(2)).signed);
  });
  await out.browser('state');
  out.contents.plainCounty = await plainCounty(out, plain, list, fingerprint);
}
