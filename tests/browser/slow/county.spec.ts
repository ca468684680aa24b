import { mkdirSync, readFileSync } from 'node:fs';
import { inlineEngine } from '../../../src/lib/crypto/engine';
import { systemRandom } from '../../../src/lib/crypto/random';
import { shortFingerprint, writeEnrolment } from '../../../src/lib/exchange/enrolment';
import { guardianEnrolment, newGuardianKey } from '../../../src/lib/protocol/roles/guardian';
import { castBallots } from '../../../src/lib/protocol/roles/kiosk';
import { openZip } from '../../../src/lib/storage/zip';
import { serveProcess, verifyProcess } from '../../server/support/process';
import { loadRoll, testAuthority, upload } from '../../support/authority';
import { deliveryFrom, newSigner } from '../../support/devices';
import { loadGroup } from '../../support/groups';
import { button, expectAccessible, fact, save } from '../support/actions';
import { backUp, confirm, enrol, goTo, reload, saveRecord, step, takeDeliveries } from '../support/clerk';
import { takeOver, told, uploadOf } from '../support/clerk';
import { importDefinition } from '../support/definition';
import { expect, needsBrowser, test, unzip } from '../support/fixtures';
import { answerRecord, createKey, GUARDIAN_FILE, refusal } from '../support/trustees';

needsBrowser();

const options = (...names) => names.map((name) => ({ id: name, name }));
const ELECTION = {
  ...{ format: 1, title: 'General election', jurisdiction: 'Test County', date: '2030-11-05' },
  returnAddress: ['Elections Office', 'Test County'],
  contests: [{ id: 'measure', name: 'Measure 1', voteFor: 1, options: options('For', 'Against') }],
  styles: [{ id: 'town', contests: ['measure'] }],
  minimumGroup: 3,
};

/** Someone's own computer: a browser profile, and a folder. */
async function computer(browser, name, url, { offline = false } = {}) {
  const folder = test.info().outputPath(name);
  mkdirSync(folder, { recursive: true });
  const page = await (await browser.newContext({ serviceWorkers: 'block', offline })).newPage();
  await page.goto(url);
  return { page, folder };
}

const enrolOwn = (page, enrolment) =>
  enrol(page, upload('enrolment', writeEnrolment(enrolment)), shortFingerprint(enrolment));

test.afterEach(({ browser, context }) =>
  Promise.all(browser.contexts().map((other) => other !== context && other.close())),
);

test('a live election, with everyone on a computer of their own', async ({ browser, page, site }) => {
  test.setTimeout(600_000);
  const folder = test.info().outputPath('county');
  const engine = inlineEngine(await loadGroup());
  const authority = testAuthority();
  const voters = authority.voters(6, ['town']);

  const trustees = [];
  for (const name of ['G1', 'G2', 'G3', 'M1', 'M2']) {
    const offline = name.startsWith('G');
    const own = await computer(browser, name, offline ? GUARDIAN_FILE : `${site.url}mix/`, { offline });
    trustees.push(await createKey(own.page, name, own.folder));
  }
  const [guardians, mixers] = [trustees.slice(0, 3), trustees.slice(3)];

  await page.goto(`${site.url}admin/`);
  await importDefinition(page, ELECTION);
  await expectAccessible(page);
  await goTo(page, 'Load the roll');
  await loadRoll(page, authority, voters);
  await goTo(page, 'Name guardians');
  for (const trustee of trustees) await enrol(page, trustee.enrolment, trustee.shortFingerprint);
  await expect(page.getByText('1 key may be lost')).toBeVisible();
  await expectAccessible(page);
  await reload(page);
  await goTo(page, 'Review before founding');
  await expect(fact(page, 'Kind')).toHaveText('Live');
  await expectAccessible(page);
  await confirm(page, 'Found the election', 'The election is founded');
  const fingerprint = await fact(page, 'Fingerprint').innerText();
  const backup = await backUp(page, folder);
  await expectAccessible(page);

  const turnOf = async (people) => {
    const zip = await saveRecord(page, folder);
    const answers = [];
    for (const person of people) answers.push(await answerRecord(person, { zip, fingerprint }));
    await takeDeliveries(page, answers);
  };
  await goTo(page, 'Hold the key ceremony');
  await turnOf(guardians.slice(0, 2));
  await expect(step(page, 'Hold the key ceremony')).toContainText('Waiting for guardian G3');
  await expectAccessible(page);
  await reload(page);
  await turnOf(guardians.slice(2));
  await turnOf(guardians);

  const [centre, kiosk, lostKiosk, pollWorker] = [newSigner(), newSigner(), newSigner(), newSigner()];
  await goTo(page, 'Enrol voting centres');
  await enrolOwn(page, { role: 'centre', name: 'A', key: centre.publicKey });
  await told(page, 'is enrolled');
  await expectAccessible(page);
  await goTo(page, 'Print the poster');
  await page.getByLabel('The board’s public address').fill('https://vote.example.gov/board');
  await expect(page.getByRole('article', { name: 'Wall poster' })).toContainText(
    `${site.url}check/#v=1&${fingerprint.replaceAll('-', '')}=https://vote.example.gov/board/`,
  );
  await expectAccessible(page);
  await goTo(page, 'Open and close voting');
  await confirm(page, 'Open voting', 'Voting is open');

  const fromCentre = async (work) => {
    const record = await openZip(new Blob([readFileSync(await saveRecord(page, folder))]), 'record');
    return uploadOf(await deliveryFrom(record, engine, 'centre.zip', work));
  };
  const devices = await fromCentre((at) => [
    ...[kiosk, lostKiosk].map(({ publicKey }) => at(centre).sign('device', { role: 'kiosk', key: publicKey })),
    at(centre).sign('device', { role: 'poll-worker', key: pollWorker.publicKey }),
  ]);
  const ballots = await fromCentre(async (at) => {
    const sessions = voters.slice(0, 5).map(({ voter, card }, i) => {
      return { voter, card, attempt: 0, marks: i < 3 ? Uint8Array.of(1, 0) : Uint8Array.of(0, 1) };
    });
    return [
      ...(await castBallots(at(kiosk), sessions)).map(({ entry }) => entry),
      at(kiosk).sign('sign-off', { ballots: 5 }),
      at(pollWorker).sign('count', { completed: [{ style: 0, votes: 5 }] }),
    ];
  });
  await takeDeliveries(page, [ballots, devices]);
  await expectAccessible(page);
  await reload(page);
  await confirm(page, 'Close voting', 'Voting is closed');

  await goTo(page, 'Exclude double voters');
  expect(readFileSync(await save(page, 'Save who voted', folder), 'utf8').match(/^V\d/gm)).toHaveLength(5);
  await page.getByLabel('Load voters to exclude').setInputFiles(upload('twice.csv', 'Voter ID\nV5\nV99\n'));
  await expect(page.getByText('passed over: 1 voter')).toBeVisible();
  await expectAccessible(page);
  await confirm(page, 'Exclude 1 voter', '1 voter excluded');
  await goTo(page, 'Seal the ballots');
  await expect(page.getByRole('row', { name: 'A Agrees 5 5' })).toBeVisible();
  await expectAccessible(page);
  await confirm(page, 'Write off kiosk 2', 'is written off', 'Lost in transit.');
  await confirm(page, 'Seal the ballots', 'The ballots are sealed');
  await reload(page);

  await goTo(page, 'Have the ballots mixed');
  await expectAccessible(page);
  for (const mixer of mixers) await turnOf([mixer]);
  await goTo(page, 'Collect answers');
  await guardians[0].page.reload();
  await turnOf([guardians[0], guardians[2]]);
  await expectAccessible(page);
  const record = await saveRecord(page, folder);

  // The clerk's computer is lost just before the end.
  await page.close();
  const second = await computer(browser, 'second', `${site.url}admin/`);
  await takeOver(second.page, { backup, record });
  await told(second.page, 'has taken over');
  await button(second.page, 'Decrypt and publish').click();
  await told(second.page, 'It is published');
  await goTo(second.page, 'Results');
  await expectAccessible(second.page);
  const downloaded = async (name) => readFileSync(await save(second.page, name, second.folder), 'utf8');
  const canvass = (await downloaded('Download the canvass')).trim().split(/\r?\n/);
  expect(canvass.slice(1)).toEqual(
    ['For,3', 'Against,1'].map(
      (votes) => `General election,2030-11-05,Test County,Overseas,Measure 1,,1,${votes},4,0,Unofficial,${fingerprint}`,
    ),
  );
  const choice = (Content, Count) => ({ Selection: { Text: [{ Content }] }, VoteCounts: [{ Count }] });
  expect(JSON.parse(await downloaded('Download NIST results'))).toMatchObject({
    IsTest: false,
    Notes: expect.stringContaining(fingerprint),
    Election: [
      { BallotCounts: [{ BallotsCast: 4 }], Contest: [{ ContestSelection: [choice('For', 3), choice('Against', 1)] }] },
    ],
  });
  const final = await saveRecord(second.page, second.folder);
  const report = verifyProcess(final);
  expect(report).toMatchObject({ ok: true, ballots: 4, tally: { 'Measure 1': { For: 3, Against: 1 } } });
  expect(report.checks.find(({ id }) => id === 'serial-decryption').status).toBe('pass');
  for (const secret of [voters[0].cardId, voters[0].fullName]) expect(readFileSync(final).includes(secret)).toBe(false);
});

test('a server takes the board, and a second computer takes over @long', async ({ browser, site }) => {
  const { page, folder } = await computer(browser, 'first', `${site.url}admin/`);
  const group = await loadGroup();
  await importDefinition(page, { ...ELECTION, returnAddress: undefined });
  await goTo(page, 'Name guardians');
  await enrolOwn(page, { role: 'guardian', ...guardianEnrolment(group, 'G1', newGuardianKey(group, systemRandom)) });
  await enrolOwn(page, { role: 'mixer', name: 'M1', key: newSigner().publicKey });
  await expect(page.getByText('No key may be lost')).toBeVisible();
  await goTo(page, 'Review before founding');
  await expect(page.getByText('A live election needs a return address')).toBeVisible();
  await expect(button(page, 'Found the election')).toBeHidden();
  await expectAccessible(page);
  await goTo(page, 'Define the election');
  await page.getByLabel('Return address').fill('Elections Office');
  await button(page, /^Save/).click();
  await expect(page.getByText('Saved.', { exact: true })).toBeVisible();
  await goTo(page, 'Review before founding');
  await confirm(page, 'Found the election', 'The election is founded');
  const backup = await backUp(page, folder);

  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await expect(tab.getByText('open in another tab')).toBeVisible();
  await tab.close();

  await goTo(page, 'Publish the board');
  await expectAccessible(page);
  await confirm(page, 'Hand the board to a server');
  const key = await save(page, 'Save the board’s key', folder);
  const server = await serveProcess([await unzip(await saveRecord(page, folder), `${folder}/board`), '--key', key]);
  try {
    await page.getByLabel('The server’s address').fill(server.url);
    await button(page, 'Connect').click();
    await told(page, 'The server has this election’s board');
    await expectAccessible(page);
    await goTo(page, 'Enrol voting centres');
    await enrolOwn(page, { role: 'centre', name: 'A', key: newSigner().publicKey });
    await told(page, 'is enrolled');

    const { page: second } = await computer(browser, 'second', `${server.app}admin/`);
    await takeOver(second, { backup, url: server.url, passphrase: 'not the right words' });
    await expect(refusal(second)).toContainText('not the passphrase');
    await expectAccessible(second);
    await takeOver(second, { backup, url: server.url });
    await told(second, 'has taken over');
    await goTo(second, 'Enrol voting centres');
    await button(second, 'Revoke “A”').click();
    await expect(second.getByText(/count is then void.*neither counted nor excluded/)).toBeVisible();
    await button(second, 'Not now').click();
    await confirm(second, 'Revoke “A”', 'is revoked', 'Its key was lost.');
    await reload(second);

    // Opening a step reads what others have sent.
    await goTo(page, 'Enrol voting centres');
    await expect(page.getByText('Revoked', { exact: true })).toBeVisible();
    await button(page, 'Read the board again').click();
    await expect(fact(page, 'As of')).toHaveText(/\d:\d\d/);
    expect(verifyProcess(server.url).ok).toBe(true);
  } finally {
    await server.kill();
  }
  await page.reload();
  await enrolOwn(page, { role: 'centre', name: 'B', key: newSigner().publicKey });
  await expect(refusal(page)).toContainText('Nothing was sent');
  await expect(fact(page, 'Entries')).toHaveText('3');
  await expectAccessible(page);
});

test('a stopped rehearsal opens as the county, apart from its own election', async ({ page, site }) => {
  await page.goto(site.url);
  await expect(button(page, 'Run to that stage')).toBeEnabled();
  await page.getByRole('textbox', { name: 'Remote voters' }).fill('20');
  await page.getByLabel('Stop when').selectOption('voting');
  await button(page, 'Run to that stage').click();
  await page.getByRole('link', { name: /county/ }).click();
  await expect(page.getByText('Rehearsal: no vote here counts')).toBeVisible();
  await goTo(page, 'Seal the ballots');
  await confirm(page, 'Seal the ballots', 'The ballots are sealed');
  await reload(page);
  await expect(step(page, 'Seal the ballots')).toContainText('20 ballots counted');
  await expectAccessible(page);
  await page.getByRole('link', { name: 'your own election' }).click();
  await expect(step(page, 'Define the election')).toContainText('Next');
});
