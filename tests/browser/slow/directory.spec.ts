import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { concat } from '../../../src/lib/base/bytes';
import { writeBackup } from '../../../src/lib/county/backup';
import { newCountyKeys } from '../../../src/lib/county/drafting';
import { emptyPapers } from '../../../src/lib/county/papers';
import { systemRandom } from '../../../src/lib/crypto/random';
import { shortFingerprint, writeEnrolment } from '../../../src/lib/exchange/enrolment';
import { headerOf } from '../../../src/lib/roll/registration';
import { FolderStore } from '../../../src/lib/storage/folder-store';
import { writeKeyFile } from '../../../src/lib/storage/key-file';
import { upload } from '../../support/authority';
import { newSigner } from '../../support/devices';
import { phoneElection, without } from '../../support/phone-election';
import { button, fact, save, verdict } from '../support/actions';
import { look } from '../support/audit';
import { confirm, enrol, goTo, step, takeOver, told } from '../support/clerk';
import { expect, needsBrowser, test, unzip } from '../support/fixtures';
import { PASSPHRASE, refusal } from '../support/trustees';

const BIN = fileURLToPath(new URL('../../../dist/merge-vote.js', import.meta.url));

needsBrowser();

/** Only when pictures are asked for. */
const glance = (page, name) => process.env.SCREENS && look(page, name);

test('an office lists a county and centres, the county enrols them, and a phone follows @long', async ({
  page: office,
  context,
  site,
}, info) => {
  const { stage, boards, stickers, fingerprint } = await phoneElection();
  const { election, charter } = stage.view.state;
  const [record, key, host] = ['record', 'board.key', 'host'].map((name) => info.outputPath(name));
  await new FolderStore(record, { durable: false }).write(
    [...without(boards.open, 'index/')].map(([path, bytes]) => ({ path, bytes })),
  );
  await writeKeyFile(key, stage.cast.board);
  const args = [BIN, 'serve', record, '--key', key, '--port', '0', '--workers', '1', '--json'];
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const served = JSON.parse((await once(createInterface({ input: server.stdout }), 'line'))[0]).url;
    const board = { url: `${site.url}board/`, isUp: true };
    site.mount('/board/', (incoming, response) => {
      if (!board.isUp) return response.writeHead(503).end();
      const { method, headers, url } = incoming;
      const relayed = request(served + url.slice(1), { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
      incoming.pipe(relayed.on('error', () => response.destroy()));
    });
    mkdirSync(host);
    const address = site.publish(host);
    async function publish() {
      await goTo(office, 'Publish');
      await unzip(await save(office, 'Save the ZIP', info.outputPath()), host);
      await office.getByLabel('public address').fill(address);
      await button(office, 'Check the address').click();
      await told(office, 'is up to date');
    }

    await office.goto(`${site.url}admin/`);
    await office.getByRole('link', { name: 'Publish a directory' }).click();
    await office.getByLabel('Your office').fill('Sample State');
    await office.getByLabel('Title').fill('General election');
    await office.getByLabel('Kind of directory').selectOption('rehearsal');
    await glance(office, 'directory-found');
    await button(office, 'Found it').click();
    await office.getByLabel('Choose a passphrase').fill(PASSPHRASE);
    const keyFile = await save(office, 'Save the key file', info.outputPath());
    await expect(step(office, 'List elections')).toContainText('Later');
    await office.getByLabel('The saved key file').setInputFiles(keyFile);
    await office.getByLabel('Its passphrase').fill(PASSPHRASE);
    await button(office, 'Check the key file').click();
    await told(office, 'The key file opens');
    const pinned = await fact(office, 'Fingerprint').innerText();
    await publish();
    await goTo(office, 'Print the poster');
    const poster = await office.locator('.poster .link').innerText();
    await glance(office, 'directory-poster');

    const phone = await context.newPage();
    async function scan(title) {
      const field = phone.getByLabel('The sticker’s code');
      if (!(await field.isVisible())) await phone.getByText('Paste or use').click();
      await field.fill(stickers.mailed);
      await field.press('Enter');
      await expect(verdict(phone)).toHaveText(title);
    }
    await phone.goto(poster);
    await expect(phone.getByText(pinned)).toBeVisible();
    await scan('This election is not on the poster’s list');
    await glance(phone, 'directory-phone-unlisted');

    await goTo(office, 'List elections');
    await office.getByText('List many at once').click();
    await office.getByLabel('Paste the list').fill(`${fingerprint} ${board.url}\n${pinned} ${board.url}`);
    await button(office, 'List them all').click();
    await expect(refusal(office)).toContainText('row 2');
    await expect(office.getByRole('list', { name: 'Listed elections' })).toContainText(charter.definition.jurisdiction);
    await look(office, 'directory-elections');
    await goTo(office, 'List voting centres');
    for (const name of ['North', 'South', 'West']) {
      const centre = { role: 'centre' as const, name, key: newSigner().publicKey };
      await enrol(office, upload(name, writeEnrolment(centre)), shortFingerprint(centre));
      await told(office, `“${name}” is listed`);
    }
    await expect(step(office, 'Publish')).toContainText('4 changes not published');
    await glance(office, 'directory-centres');
    await publish();
    const older = readFileSync(join(host, 'checkpoint'));

    board.isUp = false;
    await scan('This sticker is not confirmed yet');
    await glance(phone, 'directory-phone-parked');
    board.isUp = true;
    await phone.reload();
    await expect(verdict(phone)).toHaveText('On the board. The paper must follow');
    await phone.getByText('No signal where').click();
    await phone.getByLabel('Your county').fill(charter.definition.jurisdiction.slice(0, 3));
    await expect(phone.getByText('Saved', { exact: true })).toBeVisible();
    await look(phone, 'directory-phone-found');

    const county = await context.newPage();
    const keys = newCountyKeys(systemRandom);
    Object.assign(keys, {
      official: stage.cast.official.seed,
      registration: { ...keys.registration, publicKey: charter.registrationKey },
    });
    const backup = await writeBackup({ fingerprint, size: 1, papers: { ...emptyPapers(), keys } }, PASSPHRASE);
    await county.goto(`${site.url}admin/`);
    await takeOver(county, { backup: upload('county.backup', backup), url: board.url });
    await told(county, 'has taken over');
    await goTo(county, 'Enrol voting centres');
    await county.getByText('Does your state publish').click();
    await county.getByLabel('The directory’s fingerprint').fill(pinned);
    await county.getByLabel('The directory’s address').fill(address);
    await button(county, 'Follow this directory').click();
    await expect(county.getByText('This election is listed as')).toBeVisible();
    await glance(county, 'directory-county');
    await button(county, 'Enrol “South”').click();
    await told(county, '“South” is enrolled');
    await button(county, 'Enrol all 2').click();
    await told(county, '2 centres are enrolled');

    await fetch(`${served}register`, { method: 'POST', body: concat([headerOf(election), systemRandom.bytes(99)]) });
    await goTo(county, 'Load the roll');
    await button(county, 'Fetch new requests').click();
    await expect(county.getByText(/Request \w+ from the board: it is damaged/)).toBeVisible();

    await goTo(office, 'Save its key');
    await office.getByText('Finished with this directory').click();
    await confirm(office, 'Remove it from this browser');
    await expect(office.getByLabel('Your office')).toBeVisible();
    await office.getByText('Take over a directory').click();
    await office.getByLabel('The directory’s key file').setInputFiles(keyFile);
    await office.getByLabel('The key file’s passphrase').fill(PASSPHRASE);
    await office.getByLabel('Where it is published').fill(address);
    await button(office, /^Take over$/).click();
    await told(office, 'has taken over');
    await goTo(office, 'List voting centres');
    await confirm(office, 'Withdraw “West”', 'is withdrawn', 'Its key was lost.');
    await goTo(office, 'List elections');
    await button(office, /^Change /).click();
    await glance(office, 'directory-change');
    await confirm(office, 'Withdraw this election', 'Withdrawn', 'It has the wrong date.');
    await publish();
    await glance(office, 'directory-publish');

    await county.reload();
    await expect(step(county, 'Enrol voting centres')).toContainText('has withdrawn 1 centre');
    await goTo(county, 'Enrol voting centres');
    await look(county, 'directory-county-withdrawn');
    await confirm(county, 'Revoke “West”', 'is revoked', 'The office withdrew it.');

    await phone.reload();
    await expect(verdict(phone)).toHaveText('This election has been withdrawn');
    await expect(button(phone, 'Cancel')).toHaveCount(0);
    await new FolderStore(host).write([{ path: 'checkpoint', bytes: older }]);
    await phone.reload();
    await expect(phone.getByText('has gone back to an older version')).toBeVisible();
    await expect(verdict(phone)).toHaveText('This election has been withdrawn');
    await glance(phone, 'directory-phone-withdrawn');
  } finally {
    server.kill();
  }
});
