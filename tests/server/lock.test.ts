import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { range } from '../../src/lib/base/lists';
import { lockFolder } from '../../src/lib/storage/folder-lock';
import { scratch } from '../support/cli';

const at = scratch();

test.each([
  ['short', 'a'],
  ['too long for a socket', 'b'.repeat(200)],
])('of many starters exactly one gets a folder whose path is %s', async (_, name) => {
  for (let round = 0; round < 5; round++) {
    const results = await Promise.allSettled(range(8).map(() => lockFolder(at(name))));
    const locks = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    expect(locks).toHaveLength(1);
    await locks[0].release();
    expect(readdirSync(at(name))).toEqual([]);
  }
});

test('holds under another name for the folder', async () => {
  const lock = await lockFolder(at('real'));
  symlinkSync(at('real'), at('alias'));
  await expect(lockFolder(at('alias'))).rejects.toThrow('is in use by another merge-vote process');
  await lock.release();
});

test('says so when the path is no folder', async () => {
  writeFileSync(at('file'), '');
  await expect(lockFolder(at('file'))).rejects.toThrow(/^Cannot lock .*must be a folder/);
});
