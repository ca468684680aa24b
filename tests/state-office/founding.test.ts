import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { newCommand } from '../../src/cli/directory';
import { readDirectory } from '../../src/lib/directory/read';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { writeKeyFile } from '../../src/lib/storage/key-file';

test('the same command run twice founds two directories, and not two histories of one', async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'founding-'));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const key = join(scratch, 'office.key');
  await writeKeyFile(key, { role: 'board', name: 'n'.repeat(200), seed: new Uint8Array(32).fill(1) });
  const fingerprints = new Set<string>();
  for (const folder of [join(scratch, 'lost'), join(scratch, 'again')]) {
    await newCommand(folder, { key, title: 'General', office: 'State' });
    fingerprints.add((await readDirectory(new FolderStore(folder))).directory.fingerprint);
  }
  expect(fingerprints.size).toBe(2);
});
