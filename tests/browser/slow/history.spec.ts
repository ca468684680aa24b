import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Log } from '../../../src/lib/board/log';
import { LogReader } from '../../../src/lib/board/reader';
import { createSigner } from '../../../src/lib/crypto/ed25519';
import { decodeEntry } from '../../../src/lib/protocol/entries';
import { FolderStore } from '../../../src/lib/storage/folder-store';
import { readKeyFile } from '../../../src/lib/storage/key-file';
import { button, expectAccessible, save, verify } from '../support/actions';
import { expect, needsBrowser, test } from '../support/fixtures';

needsBrowser();

/** The same entries under the same board key, with the two kiosks enrolled in the other order. */
async function forkOf({ record, keys }, folder) {
  const entries = [];
  for await (const bundle of (await LogReader.open(new FolderStore(record))).entries()) entries.push(...bundle);
  const first = entries.findIndex((entry) => decodeEntry(entry).type === 'device');
  entries.splice(first, 2, entries[first + 1], entries[first]);
  cpSync(join(record, 'blob'), join(folder, 'blob'), { recursive: true });
  const { name, seed } = await readKeyFile(join(keys, 'board.key'));
  await (await Log.open(new FolderStore(folder), name, createSigner(seed))).append(entries);
  return folder;
}

test('the verifier remembers an election, and turns a fork into evidence that it confirms @long', async ({
  page,
  site,
}) => {
  const rehearsed = (step) => {
    const flags = ['--out', test.info().outputPath(step), '--voters', '3', '--stop-after', step];
    const args = ['dist/merge-vote.js', 'rehearse', ...flags, '--seed', 'history', '--json'];
    return JSON.parse(execFileSync(process.execPath, args, { stdio: 'pipe' }));
  };
  const { record: early, fingerprint } = rehearsed('roll');
  const later = rehearsed('voting');
  const folders = { early, later: later.record, forked: await forkOf(later, test.info().outputPath('fork')) };
  const afresh = async (input, remember = true) => {
    await page.goto(`${site.url}verify/`);
    await page.getByLabel('Remember this election').setChecked(remember);
    return verify(page, { ...input, fingerprint });
  };
  const shown = page.locator('.verdict');

  expect(await afresh({ folder: folders.early })).toBe('Unfinished');
  expect(await afresh({ folder: folders.forked })).toBe('Failed');
  await expect(shown).toContainText('two histories');
  const evidence = await save(page, 'Save the evidence', test.info().outputPath());

  expect(await afresh({ folder: folders.later })).toBe('Unfinished');
  expect(await afresh({ folder: folders.early })).toBe('Failed');
  await expect(shown).toContainText('rolled back');
  await expect(button(page, 'Save the evidence')).toHaveCount(0);
  expect(await afresh({ folder: folders.early }, false)).toBe('Unfinished');

  expect(await afresh({ zip: evidence })).toBe('Confirmed: the board misbehaved');
  await expect(shown).toContainText('At fault: the board.');
  await expectAccessible(page);
  writeFileSync(evidence, readFileSync(evidence).subarray(0, -1));
  expect(await afresh({ zip: evidence })).toBe('Rejected');
});
