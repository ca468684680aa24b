// Types each page's `merge-vote` commands into a shell, in order, in a folder that holds what the page's reader would have.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, dirname } from 'node:path';
import sirv from 'sirv';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { commandsOn, pages } from '../docs/pages';
import { NOT_RUN, SCENES } from '../docs/scenes';
import { BIN, scratch, start } from '../support/cli';

const at = scratch();
for (const folder of ['bin', 'hosts']) mkdirSync(at(folder));
writeFileSync(at('bin/merge-vote'), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`, { mode: 0o755 });

const hosts = createServer(sirv(at('hosts'), { dev: true, dotfiles: true })).listen(0, '127.0.0.1');
await once(hosts, 'listening');
afterAll(() => void hosts.close().closeAllConnections());

const LISTENS = /merge-vote (serve|witness|kiosk-serve)\b/;
const isListed = (line) => Object.keys(NOT_RUN).some((part) => line.includes(part));

function readerOf(page) {
  const own = (...path) => at(page.path, ...path);
  mkdirSync(own(), { recursive: true });
  // Any free port, and a small election.
  const swaps = [
    ['npx merge-vote', 'merge-vote'],
    [/ &$/g, ''],
    [/ --(port|host|voters) \S+/g, ''],
    [new RegExp(LISTENS, 'g'), '$& --port 0'],
    ['merge-vote rehearse', '$& --voters 24'],
  ];
  const reader = {
    at: own,
    env: { PATH: [at('bin'), process.env.PATH].join(delimiter) },
    swap: (from, to) => void swaps.push([from, to]),
    typed: (line) => swaps.reduce((text, [from, to]) => text.replaceAll(from, to), line),
    keep: (server) => onTestFinished(() => void server.kill()),
    host(address, folder) {
      const path = `${page.path}/${address.replace(/\W/g, '')}`;
      mkdirSync(dirname(at('hosts', path)), { recursive: true });
      symlinkSync(folder, at('hosts', path));
      const url = `http://127.0.0.1:${hosts.address().port}/${path}/`;
      reader.swap(address, url);
      return url;
    },
    async start(...args) {
      const started = await start(...args);
      reader.keep(started.child);
      return started;
    },
  };
  return reader;
}

/** The exit code, or for a command that keeps running, 0 once it has said that it works. */
async function outcomeOf(command, { at, env }) {
  const shell = spawn('sh', ['-c', command], { cwd: at(), env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let [out, err] = ['', ''];
  shell.stdout.on('data', (text) => (out += text));
  shell.stderr.on('data', (text) => (err += text));
  const closed = once(shell, 'close');
  const keepsRunning = LISTENS.test(command) || / --every | --follow\b/.test(command);
  await Promise.race([closed, ...(keepsRunning ? [once(shell.stdout, 'data')] : [])]);
  if (shell.exitCode !== null) return { code: keepsRunning ? 'ended' : shell.exitCode, said: out + err };
  try {
    // A refusal is printed too, just before the end.
    if (/REFUSED|"ok":false|"error"/.test(out)) return { code: 'refused', said: out + err };
    if (LISTENS.test(command)) await (await fetch(/http:[^\s"]+/.exec(out)[0])).arrayBuffer();
    return { code: 0, said: out + err };
  } finally {
    process.kill(-shell.pid);
    await closed;
  }
}

test('no scene and no excuse has outlived its commands', () => {
  const shown = pages.filter((page) => commandsOn(page).length > 0).map(({ path }) => path);
  expect(Object.keys(SCENES).filter((path) => !shown.includes(path))).toEqual([]);
  const lines = pages.flatMap(commandsOn);
  expect(Object.keys(NOT_RUN).filter((part) => !lines.some((line) => line.includes(part)))).toEqual([]);
});

for (const page of pages) {
  const lines = commandsOn(page).filter((line) => !isListed(line));
  if (lines.length === 0) continue;

  test(`the commands of ${page.path} work`, async () => {
    expect(Object.keys(SCENES), 'Give the page a scene, or list its commands in NOT_RUN').toContain(page.path);
    const reader = readerOf(page);
    const { exits = {}, before } = (await SCENES[page.path](reader)) ?? {};
    for (const line of lines) {
      const command = reader.typed(line);
      const outside = command.replaceAll(at(), 'scratch').match(/\w+:\/\/(?!127\.0\.0\.1[:/])\S*|(?<=\s)["']?[/~]\S*/g);
      expect(outside, `The scene must swap these out of: ${line}`).toBeNull();
      await before?.(line);
      const { code, said } = await outcomeOf(command, reader);
      const [, expected = 0] = Object.entries(exits).find(([part]) => line.includes(part)) ?? [];
      expect(code, `${line}\n${said}`).toBe(expected);
    }
  });
}
