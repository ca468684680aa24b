import { openAsBlob, readFileSync } from 'node:fs';
import { MemoryStore } from '../../../src/lib/board/memory-store';
import { inlineEngine } from '../../../src/lib/crypto/engine';
import { deal } from '../../../src/lib/crypto/key-ceremony';
import { fingerprintOf } from '../../../src/lib/election/fingerprint';
import { openDelivery } from '../../../src/lib/exchange/delivery';
import { readEnrolment, shortFingerprint } from '../../../src/lib/exchange/enrolment';
import { G } from '../../../src/lib/group/constants';
import { blobsTo } from '../../../src/lib/protocol/blobs';
import { signEntry } from '../../../src/lib/protocol/entries';
import { foundElection } from '../../../src/lib/protocol/founding';
import { Sequencer } from '../../../src/lib/protocol/sequencer';
import { ceremonyOf } from '../../../src/lib/protocol/state';
import { castOf, charterOf } from '../../../src/lib/rehearsal/cast';
import { SAMPLE_ELECTION } from '../../../src/lib/rehearsal/sample-election';
import { writeZip } from '../../../src/lib/storage/zip';
import { loadGroup } from '../../support/groups';
import { button, expectAccessible, save } from '../support/actions';
import { expect, needsBrowser, test } from '../support/fixtures';
import { answerRecord, approve, createKey, giveRecord, GUARDIAN_FILE, refusal } from '../support/trustees';
import { saveAnswer, takeRecord, tryKey } from '../support/trustees';

needsBrowser();

/** A live election whose first guardian is the one enrolled, and whose third deals that guardian a bad share. */
async function liveBoard(enrolment) {
  const group = await loadGroup();
  const [cast, store] = [castOf(group, 'live', {}), new MemoryStore()];
  const rehearsed = charterOf(group, SAMPLE_ELECTION, cast);
  const charter = { ...rehearsed, mode: 'live', guardians: rehearsed.guardians.with(0, enrolment) };
  const first = await foundElection(group, cast.official.signer, charter, blobsTo(store));
  const board = await Sequencer.found(store, cast.board.signer, first, { engine: inlineEngine(group) });
  const { state } = board.view;
  return {
    state,
    fingerprint: fingerprintOf(state.election),
    take: async (path) => board.submit((await openDelivery(await openAsBlob(path), path)).entries),
    async othersDeal() {
      const honest = ceremonyOf(state);
      for (const [i, ceremony] of [honest, { ...honest, exchangeKeys: honest.exchangeKeys.with(0, G) }].entries()) {
        const { key, random, signer } = cast.guardians[i + 1];
        const dealing = deal(group, ceremony, i + 1, key.secret, random);
        await board.submit([await signEntry(signer, state.election, 'dealing', dealing)]);
      }
    },
    async zip() {
      const chunks = [];
      await writeZip(store, new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
      return { name: 'record.zip', mimeType: 'application/zip', buffer: Buffer.concat(chunks) };
    },
  };
}

test('a guardian takes part in a live ceremony from one file, with no network', async ({ page, context }) => {
  test.slow();
  await context.setOffline(true);
  await page.goto(GUARDIAN_FILE);
  expect(await page.locator('meta[http-equiv]').getAttribute('content')).toContain("connect-src 'none'");
  await button(page, 'Make my key').click();
  await expect(page.getByText('A passphrase needs at least 12 characters.')).toBeVisible();
  await expectAccessible(page);
  const guardian = await createKey(page, 'North <b>', test.info().outputPath());
  const firstKeyFile = guardian.keyFile;
  const enrolment = readEnrolment('enrolment', new Uint8Array(readFileSync(guardian.enrolment)));
  expect(shortFingerprint(enrolment)).toBe(guardian.shortFingerprint);

  const board = await liveBoard(enrolment);
  const [founded, { fingerprint }] = [await board.zip(), board];
  await giveRecord(guardian, { zip: founded, fingerprint: 'A'.repeat(32) });
  await expect(refusal(page)).toContainText('not the record of the election with that fingerprint');
  await expectAccessible(page);
  await takeRecord(guardian, { fingerprint });
  await expect(page.getByText('Rehearsal')).toHaveCount(0);
  await expectAccessible(page);
  await approve(guardian);

  // The answer outlives a reload, and waits for the updated key file all the same.
  await page.reload();
  await page.getByLabel('The file that you just saved').setInputFiles(firstKeyFile);
  await expect(page.getByRole('alert')).toContainText('is not the updated key file');
  await expect(button(page, 'Save the answer')).toHaveCount(0);
  await expectAccessible(page);
  await board.take(await saveAnswer(guardian));
  await board.othersDeal();

  await tryKey(page, guardian.enrolment);
  await expect(refusal(page)).toContainText('is an enrolment file, not a key file');
  await tryKey(page, guardian.keyFile, 'another passphrase');
  await expect(refusal(page)).toContainText('That is not the passphrase');
  await page.reload();
  const action = 'Report the bad share from guardian "3"';
  await board.take(await answerRecord(guardian, { zip: await board.zip(), action }));
  await takeRecord(guardian, { zip: await board.zip() });
  await expect(page.getByText('At fault: guardian "3"')).toBeVisible();
  await expectAccessible(page);
  await approve(guardian);
  await board.take(await saveAnswer(guardian));
  expect([[...board.state.confirmed], [...board.state.disqualified]]).toEqual([[0], [2]]);

  await button(page, 'Lock my key').click();
  await giveRecord({ ...guardian, keyFile: firstKeyFile }, { zip: founded, fingerprint });
  await expect(refusal(page)).toContainText('older than the last one this guardian acted on');
});

async function train(page, site, stop, role) {
  await page.goto(site.url);
  await page.getByRole('textbox', { name: 'Remote voters' }).fill('12');
  await page.getByLabel('Stop when').selectOption(stop);
  await button(page, 'Run to that stage').click();
  await expect(page.getByRole('link', { name: role })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('link', { name: role }).click();
  await expect(page.getByText('Rehearsal: no vote here counts')).toBeVisible();
  return { page, folder: test.info().outputPath() };
}

test('a stopped rehearsal opens as a mixer, and as a guardian who may skip one @long', async ({ page, site }) => {
  await page.goto(`${site.url}mix/?training`);
  await expect(refusal(page)).toContainText('No rehearsal has been stopped');
  const trainee = await train(page, site, 'tally', 'Open as a mixer');
  site.mount('/silent/', () => undefined);
  await giveRecord(trainee, { url: `${site.origin}/silent/` });
  await button(page, 'Cancel').click();
  await expect(refusal(page)).toHaveText('You cancelled the work');
  await page.reload();
  await button(page, 'Act as mixer 2').click();
  await takeRecord(trainee, {});
  await expect(page.getByText('mixer "1" must shuffle first')).toBeVisible();
  await button(page, 'Go back without answering').click();
  await button(page, 'Act as mixer 1').click();
  await takeRecord(trainee, {});
  await approve(trainee);
  await page.reload();
  const path = await save(page, 'Save the answer', trainee.folder);
  await expectAccessible(page);
  expect((await openDelivery(await openAsBlob(path), path)).entries).toHaveLength(1);

  await page.goto(`${site.url}guardian/?training`);
  await takeRecord(trainee, {});
  await expectAccessible(page);
  await approve(trainee, { action: 'Consent to skipping mixer "1"' });
  expect(await saveAnswer(trainee)).toMatch(/guardian-1-skip-\d+\.zip$/);
});

test('a guardian opens the audit’s sample only for the dice that were rolled', async ({ page, site }) => {
  const trainee = await train(page, site, 'drawing', 'Open as a guardian');
  const [dice] = /\d{20}/.exec(await page.getByText('The dice showed').innerText());
  await takeRecord(trainee, {});
  await page.getByLabel('The dice roll').fill('1'.repeat(20));
  await button(page, 'Open the sampled ballots').click();
  await expect(page.getByText('is not the dice roll that you entered')).toBeVisible();
  await expectAccessible(page);
  await approve(trainee, { dice });
  expect(await saveAnswer(trainee)).toMatch(/\.share$/);
});
