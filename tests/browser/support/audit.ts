// A county's computer at the end of the count, and the audit board at its page.
import { expect } from '@playwright/test';
import { openAsBlob } from 'node:fs';
import { join } from 'node:path';
import { MemoryStore } from '../../../src/lib/board/memory-store';
import { writeBackup } from '../../../src/lib/county/backup';
import { newCountyKeys } from '../../../src/lib/county/drafting';
import { emptyPapers } from '../../../src/lib/county/papers';
import { inlineEngine } from '../../../src/lib/crypto/engine';
import { systemRandom } from '../../../src/lib/crypto/random';
import { positionKey } from '../../../src/lib/election/cards';
import { layoutOf, markedIn } from '../../../src/lib/election/marks';
import { writeAuditShare } from '../../../src/lib/exchange/audit-share';
import { blobsTo } from '../../../src/lib/protocol/blobs';
import { readRecord } from '../../../src/lib/protocol/record';
import { Desk } from '../../../src/lib/protocol/roles/desk';
import { decryptForAudit } from '../../../src/lib/protocol/roles/guardian';
import { rehearseUntil } from '../../../src/lib/rehearsal/rehearse';
import { openZip, writeZip } from '../../../src/lib/storage/zip';
import { writtenFile } from '../../../workers/browser/written-file';
import { upload } from '../../support/authority';
import { loadGroup } from '../../support/groups';
import { button, expectAccessible, save } from './actions';
import { confirm, takeOver, uploadOf } from './clerk';
import { PASSPHRASE } from './trustees';

/** A rehearsal stopped at `stop`, with the backup and the record from which a browser takes it over. */
export async function countedElection(stop, options) {
  const [engine, store] = [inlineEngine(await loadGroup()), new MemoryStore()];
  let stage;
  const { fingerprint } = await rehearseUntil(stop, options, { engine, store }, (stopped) => (stage = stopped));
  const keys = { ...newCountyKeys(systemRandom), official: stage.cast.official.seed, board: stage.cast.board.seed };
  const papers = { ...emptyPapers(), keys, mode: 'rehearsal', backupChecked: true, posterPrinted: true };
  const backup = upload('backup', await writeBackup({ fingerprint, size: 1, papers }, PASSPHRASE));
  return { stage, engine, backup, store, record: await recordOf(store) };
}

export const recordOf = async (store) => uploadOf(await writtenFile('record.zip', (output) => writeZip(store, output)));

export async function takeOverAt(page, app, election) {
  await page.goto(`${app}admin/`);
  await takeOver(page, election);
  await page.getByRole('status').getByText('has taken over').waitFor();
}

/** Each guardian's answer to the record that the page saved. */
export async function answersTo(path, { stage, engine }, dice) {
  const view = await readRecord(await openZip(await openAsBlob(path), path), { engine, depth: 'proofs' });
  const answers = [];
  for (const [i, { signer, key }] of stage.cast.guardians.entries()) {
    const share = await decryptForAudit(new Desk(view, signer, blobsTo(new MemoryStore()), systemRandom), key, dice);
    answers.push(upload(`guardian-${i + 1}.share`, writeAuditShare({ election: view.state.election, share })));
  }
  return answers;
}

/** With SCREENS set to a folder, it also leaves pictures there. */
export async function look(page, name) {
  await expect(button(page, 'Cancel')).toBeHidden();
  await expectAccessible(page);
  if (!process.env.SCREENS) return;
  const size = page.viewportSize();
  for (const width of [390, size.width]) {
    await page.setViewportSize({ ...size, width });
    await page.screenshot({ path: join(process.env.SCREENS, `${name}-${width}.png`), fullPage: true });
  }
}

/** Presses a print button, and gives the printout's words. */
export async function printed(page, name) {
  await page.evaluate(() => void (window.print = () => undefined));
  await button(page, name).click();
  const words = await page.locator('.print-job').textContent();
  if (process.env.SCREENS) await page.pdf({ path: join(process.env.SCREENS, `${name}.pdf`) });
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  return words.replace(/\s+/g, ' ');
}

/** Presses the checklist's own "Next", which must lead to this step, unless the page is there already. */
export async function onTo(page, title) {
  await expect(button(page, 'Cancel')).toBeHidden();
  if ((await page.locator('#step').innerText()) !== title) await button(page, `Next: ${title}`).click();
  await expect(page.locator('#step')).toHaveText(title);
}

/** From the loaded files to the saved file of the join, whose path it gives. */
export async function joinBallots(page, folder) {
  await onTo(page, 'Hide the remote ballots');
  await confirm(page, 'Join the ballots', 'The ballots are joined');
  return save(page, 'Save the join’s file', folder);
}

export async function rollDice(page, dice) {
  await onTo(page, 'Roll the dice');
  await page.getByLabel('The dice roll').fill(dice);
  await page.getByLabel('The same again').fill(dice);
  await button(page, 'Check the roll').click();
  await confirm(page, 'Post this roll', 'The roll is on the board');
}

export async function seatBoard(page) {
  await page.getByLabel('Member 1').fill('Reader');
  await page.getByLabel('Member 2').fill('Typist');
  await button(page, 'Begin entering').click();
}

/** The paper that the screen asks for, from `shelves`, with its marks by contest name. */
export async function paperAsked(page, shelves, { contests, styles }) {
  const [, batch, index] = /Batch (.*) · Position\s(\d+)/.exec(await page.locator('.where').innerText());
  const { serial, style, marks } = shelves.get(positionKey({ batch, index: Number(index) }));
  const { slots } = layoutOf(contests, styles[style].contests);
  const marked = Object.fromEntries(slots.map((slot) => [contests[slot.contest].name, markedIn(marks, slot)]));
  return { serial, marked, place: `Paper ${index} of batch “${batch}”` };
}

/** By keyboard alone, as far as the review. */
export async function keyIn(page, { serial, marked }) {
  if (serial) {
    await expect(page.getByLabel('Serial number', { exact: true })).toBeFocused();
    await page.keyboard.type(`MV1B:${serial.replaceAll('-', '')}:1\n`);
  }
  await expect(page.locator('.contest input').first()).toBeFocused();
  const names = await page.locator('.contest legend strong').allInnerTexts();
  await page.keyboard.type(names.map((name) => `${marked[name].map((option) => option + 1).join('') || 0}\n`).join(''));
  await expect(button(page, 'Confirm this paper')).toBeFocused();
}

export async function confirmPaper(page) {
  const title = await page.locator('.paper h3').innerText();
  await button(page, /^Confirm (this paper|that it is missing)/).press('Enter');
  await expect(page.getByRole('heading', { name: title })).toBeHidden();
}

export async function enterRest(page, read) {
  while (await page.locator('.paper').isVisible()) {
    await keyIn(page, await read());
    await confirmPaper(page);
  }
}

export async function score(page, round) {
  await onTo(page, 'Sign off and score');
  for (const name of ['Reader', 'Typist']) await page.getByLabel(`I, ${name},`).check();
  await confirm(page, `Score round ${round}`, `Round ${round} is scored`);
}
