import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../../dist/merge-vote.js', import.meta.url));

/** The built `serve` command on a loopback port, under `wrapper` if there is one. If it refuses to start, `error` says why. */
export async function serveProcess(args: string[], wrapper: string[] = [], port = ['--port', '0']) {
  const [command, ...rest] = [...wrapper, process.execPath, BIN, 'serve', '--json', ...port, ...args];
  const child = spawn(command, rest, { stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'close');
  const told: string[] = [];
  createInterface({ input: child.stderr }).on('line', (line) => told.push(line));
  const line = await Promise.race([
    once(createInterface({ input: child.stdout }), 'line').then(([first]) => first),
    exited.then(() => JSON.stringify({ error: told.join('\n') || 'The server ended without a word.' })),
  ]);
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => (child.kill(signal), exited);
  return { ...(JSON.parse(line) as { url: string; app: string; error?: string }), pid: child.pid, told, exited, kill };
}

export function verifyProcess(record: string, ...flags: string[]) {
  const options = { encoding: 'utf8', maxBuffer: 2 ** 26, timeout: 600_000 } as const;
  return JSON.parse(spawnSync(process.execPath, [BIN, 'verify', record, ...flags, '--json'], options).stdout);
}
