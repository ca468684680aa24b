// Outside programs that some tests need. `.ci/run` installs them.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'merge-vote');
export const PATH = [join(cache, 'tools/bin'), join(cache, 'nginx/usr/sbin'), process.env.PATH, '/usr/sbin'].join(
  delimiter,
);

export const hasTools = (...names) =>
  names.every((name) => PATH.split(delimiter).some((folder) => existsSync(join(folder, name))));

export const exec = promisify(execFile);

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Starts a server with none of the user's settings, waits until `url` answers, and returns what stops it. */
export async function startServer(command, args, { home, url, signal = 'SIGTERM' }) {
  const child = spawn(command, args, { cwd: home, env: { PATH, HOME: home }, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
  const exited = once(child, 'exit');
  const stop = async () => void (child.kill(signal), await exited);
  for (let tries = 0; tries < 600 && child.exitCode === null; tries++) {
    if (await fetch(url).catch(() => false)) return stop;
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  await stop();
  throw new Error(`${command} did not start:\n${log}`);
}
