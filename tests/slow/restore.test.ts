import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { encode } from '../../src/lib/base/codec';
import { signEntry } from '../../src/lib/protocol/entries';
import { RECEIPT } from '../../src/lib/protocol/receipt';
import { readRecord } from '../../src/lib/protocol/record';
import { castOf } from '../../src/lib/rehearsal/cast';
import { submitEntry } from '../../src/lib/storage/board-client';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { runJson, scratch, start } from '../support/cli';
import { engine, group } from '../support/election';

const at = scratch();

async function started(...args) {
  const running = await start(...args, '--port', '0');
  onTestFinished(() => void running.child.kill('SIGKILL'));
  return running;
}

test('a board restored from a mirror goes on, with its witness, and honours its receipt', async () => {
  const options = ['--seed', 'restore', '--voters', '5', '--witnesses', '1', '--stop-after', 'roll'];
  const { record, fingerprint } = await runJson('rehearse', '--out', at('lost'), ...options);
  const pinned = ['--fingerprint', fingerprint];
  const { entries } = await runJson('mirror', record, at('restored'), ...pinned);

  const witness = await started(
    'witness',
    at('heads'),
    '--key',
    at('lost/keys/witness-1.key'),
    '--record',
    record,
    ...pinned,
  );
  const { url } = await started('serve', at('restored'), '--key', at('lost/keys/board.key'), '--witness', witness.url);
  const { state } = await readRecord(new FolderStore(record), { engine, depth: 'outline' });
  const close = await signEntry(castOf(group, 'restore', {}).official.signer, state.election, 'close', {});
  writeFileSync(at('receipt'), encode(RECEIPT, await submitEntry(url, close)));

  const mirrored = () => runJson('mirror', url, at('copy'), ...pinned);
  await expect.poll(mirrored, { timeout: 60_000 }).toMatchObject({ code: 0, entries: entries + 1 });
  const report = await runJson('verify', at('copy'), '--receipt', at('receipt'), ...pinned);
  expect(report.code).toBe(0);
  expect(report.checks.at(-1)).toMatchObject({ id: 'receipt', status: 'pass' });
});
