import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, scratch } from '../support/cli';

const at = scratch();
const AS_TERMINAL = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];

/** Calls `interrupt` while the bar of the voting step is up. */
async function rehearse(out: string, voters: number, interrupt) {
  const args = ['rehearse', '--out', at(out), '--voters', `${voters}`, '--workers', '1'];
  const child = spawn(process.execPath, [...AS_TERMINAL, BIN, ...args], { stdio: ['pipe', 'ignore', 'pipe'] });
  child.stderr.on('data', function watch(text) {
    if (!text.includes('Voters vote')) return;
    child.stderr.off('data', watch).resume();
    interrupt(child);
  });
  const [code] = await once(child, 'exit');
  return { code, finished: existsSync(at(out, 'packet.zip')) };
}

test.each([
  ['Ctrl-C', (child) => child.stdin.write('\x03')],
  ['a signal', (child) => child.kill('SIGINT')],
])('%s under a progress bar stops the work, and never with the exit code for "valid"', async (name, interrupt) => {
  expect(await rehearse(name, 600, interrupt)).toEqual({ code: 130, finished: false });
});

test('work that ends under a progress bar exits with 0', async () => {
  expect(await rehearse('whole', 2, () => undefined)).toEqual({ code: 0, finished: true });
});
