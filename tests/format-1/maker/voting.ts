// While the polls are open: one ballot is on the board, and one is still in the kiosk's outbox.
import { MemoryStore } from '../../../src/lib/board/memory-store';
import { loadFile, setupFiles } from '../../../src/lib/centre/carried';
import { writeCode } from '../../../src/lib/centre/codes';
import { Kiosk } from '../../../src/lib/centre/kiosk';
import { addDevice, enrolmentOf, foundCentre, kitOf, pinDirectory, writeCentreKey } from '../../../src/lib/centre/lead';
import { Passcode } from '../../../src/lib/centre/passcode';
import { PollDesk } from '../../../src/lib/centre/poll-desk';
import { outgoingOf } from '../../../src/lib/centre/relayed';
import { writeBackup } from '../../../src/lib/county/backup';
import { readPinned } from '../../../src/lib/county/pinned-directory';
import { savePapers } from '../../../src/lib/county/shelf';
import { createSigner } from '../../../src/lib/crypto/ed25519';
import { systemRandom } from '../../../src/lib/crypto/random';
import { DirectoryOffice } from '../../../src/lib/directory/office';
import { posterLink } from '../../../src/lib/election/poster';
import { writeDelivery } from '../../../src/lib/exchange/delivery';
import { shortFingerprint, writeEnrolment } from '../../../src/lib/exchange/enrolment';
import { openOutgoing } from '../../../src/lib/exchange/outgoing';
import { follow } from '../../../src/lib/phone/directory';
import { meet } from '../../../src/lib/phone/meet';
import { scanSticker } from '../../../src/lib/phone/scan';
import { uploadSticker } from '../../../src/lib/phone/upload';
import { relay } from '../../../src/lib/relay/relay';
import { addRequests } from '../../../src/lib/roll/intake';
import { browserMemory } from '../../../src/lib/storage/browser-memory';
import { keyFileText } from '../../../src/lib/storage/key-format';
import { PhoneShelf } from '../../../src/lib/storage/phone-shelf';
import { zipOf } from '../../../src/lib/storage/zip';
import { browserStanding } from '../../../src/lib/trustee/browser-standing';
import { enrolmentFor, lockKey } from '../../../src/lib/trustee/key';
import { draftOf } from '../../../src/lib/ui/admin/definition/draft';
import { draftKey, keepDraft } from '../../../src/lib/ui/admin/definition/kept-draft';
import { verifyRecord } from '../../../src/lib/verify/verify';
import { writtenFile } from '../../../workers/browser/written-file';
import { issueCard, newAuthority } from '../../support/authority';
import { BOARD_URL, heldBy, heldByKiosk, networkTo, newBrowser, openCentreDevice } from '../browser';
import { PASSCODE, PASSPHRASE, tools } from '../browser';
import { bookmark, countyAfter } from './county';

const { engine } = tools;
const DIRECTORY_URL = 'https://directory.invalid/';

async function trustees(out, { cast, view: { state, log } }) {
  const standing = { election: state.election, size: log.size, root: log.root };
  const guardians = cast.guardians.map(({ key: { signingSeed, exchangeSecret, secret } }, i) => ({
    ...{ role: 'guardian', name: String(i + 1), standing },
    ...{ signingSeed, exchangeSecret, secret },
  }));
  const mixer = { role: 'mixer', name: '1', standing: null, signingSeed: cast.mixers[0].seed };
  const enrolment = enrolmentFor(engine.group, guardians[1]);
  await out.file('guardian.key', lockKey(guardians[1], PASSPHRASE));
  await out.file('mixer.key', lockKey(mixer, PASSPHRASE));
  await out.file('guardian.enrolment', writeEnrolment(enrolment));
  const board = { role: 'board', name: cast.board.name, seed: cast.board.seed };
  await out.file('board.key', keyFileText(board));
  await newBrowser();
  await (await browserStanding(guardians[1], '')).keep(standing);
  await out.browser('guardian');
  Object.assign(out.contents, { guardians, mixer, board, enrolment, shortFingerprint: shortFingerprint(enrolment) });
}

async function phone(out, network, pin, directoryPin, sticker) {
  await newBrowser();
  const shelf = new PhoneShelf();
  const visit = (url) => ({ engine, source: network.boardAt(url) });
  const { election } = await meet(pin, undefined, visit(BOARD_URL));
  const envelope = await scanSticker(engine.group, [pin.fingerprint], sticker);
  await shelf.put('elections', election);
  await shelf.put('directories', (await follow(directoryPin, undefined, visit(DIRECTORY_URL))).known);
  await shelf.put('envelopes', { ...envelope, upload: await uploadSticker(election, envelope, network.submit) });
  await out.browser('phone');
  Object.assign(out.contents, { phone: await shelf.load(), poster: posterLink('https://app.invalid/', [pin]) });
}

async function vote(kiosk, { cardOf, electorate }, voter) {
  const [offer] = kiosk.admit(cardOf(voter).key).offers;
  const { id, sticker } = await kiosk.cast(offer, electorate.remote[voter].marks, cardOf(voter), engine);
  await kiosk.beginSticker(id);
  await kiosk.finish(id);
  return sticker;
}

export async function makeVoting(out) {
  const { stage, fingerprint, county } = await countyAfter('roll');
  const { office, papers, premises } = county;
  const { election } = office.state;
  const toCounty = bookmark();
  await trustees(out, stage);

  const charter = {
    mode: 'rehearsal',
    title: 'Tiny state',
    office: 'Its office',
    origin: 'rehearsal.invalid/directory',
  };
  const state = await DirectoryOffice.found(new MemoryStore(), createSigner(systemRandom.bytes(32)), charter);
  await state.post([{ type: 'listing', election, name: 'Tiny County', folder: 'tiny', url: BOARD_URL }]);
  const directoryPin = { fingerprint: state.directory.fingerprint, url: DIRECTORY_URL };
  const network = { ...networkTo(county), boardAt: (url) => (url === BOARD_URL ? premises.store : state.store) };

  await newBrowser();
  const toLead = bookmark();
  const lead = await openCentreDevice('poll-worker', network);
  await foundCentre(lead, 'B');
  await office.act({ type: 'centre', code: 'B', key: enrolmentOf(lead).key });
  await pinDirectory(lead, directoryPin);
  await lead.sync(true);

  await newBrowser();
  const device = await openCentreDevice('kiosk', network);
  await addDevice(lead, device.self);
  await loadFile(device, await out.file('set-up.zip', zipOf(setupFiles(lead, await kitOf(lead)))));
  const [kiosk, desk] = [await Kiosk.open(device), await PollDesk.open(lead)];
  await (await Passcode.open(device)).set(PASSCODE);
  await kiosk.loadTracking(['T1', 'T2', 'T3']);
  await kiosk.setPolls('fixtures');
  const stickers = [await vote(kiosk, stage, 0)];
  await device.sync(true);
  stickers.push(await vote(kiosk, stage, 2));
  const { card, certificate } = issueCard(newAuthority('Rehearsal root'), 1);
  const registration = { name: 'Voter 1', voter: 'V9', details: 'Town Hall', certificate };
  await kiosk.register(fingerprint, card, registration);
  await out.browser('kiosk');
  const request = await out.file('voter.request', device.requests.items[0].file);
  const delivery = await device.outbox.delivery(election, device.elections[0].copy);
  await out.file(
    'delivery.zip',
    writtenFile('', (output) => writeDelivery(delivery, output)),
  );
  await out.file('outgoing.zip', zipOf(outgoingOf(device)));

  await desk.checkSticker(stickers[0]);
  const sent = await openOutgoing(await zipOf(outgoingOf(lead)), 'outgoing.zip');
  await out.file('day.incoming', (await relay({ files: [sent] }, network)).incoming);
  toLead();
  await out.browser('poll-worker');
  await out.file('centre.key', writeCentreKey(lead, PASSPHRASE));
  await phone(out, network, { fingerprint, url: BOARD_URL }, directoryPin, stickers[0]);

  await newBrowser();
  await verifyRecord(premises.store, { engine, memory: browserMemory });
  await out.browser('observer');

  toCounty();
  const voters = [{ id: 'V9', style: 'town', name: 'Voter 1', cardId: '' }];
  const key = { election, secret: papers.keys.registration.secret };
  papers.roll = await addRequests({ ...papers.roll, voters }, [{ name: request.name, blob: request }], key, {
    now: Date.now(),
  });
  papers.directory = await readPinned(state.store, directoryPin, office.state, network.boardAt);
  await savePapers('county', papers);
  const draft = draftOf(papers.definition);
  keepDraft(draftKey('an empty form'), draft);
  await out.browser('county');
  const backup = { fingerprint, size: office.state.size, papers };
  await out.file('county.backup', writeBackup(backup, PASSPHRASE));

  Object.assign(out.contents, {
    ...{ fingerprint, backup, draft, registration, stickers, setUpCode: writeCode('K', await kitOf(lead, 'short')) },
    ...{ kiosk: heldByKiosk(kiosk), pollWorker: { ...heldBy(lead), ticks: desk.ticks.items } },
  });
}
