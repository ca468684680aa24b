// What it costs to refuse hostile input. Usage: node scripts/bench-hostile.js [PATTERN], after npm run build:cli
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { BIN } from './measure.js';

const [MOST_MS, MOST_MB, GIVE_UP_MS] = [2000, 300, 120_000];

/** Linux's `maxRSS` starts at the parent's, and this parent is large, so the kernel's own mark is read where there is one. */
const REPORT = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    writeSync(3, [userCPUTime + systemCPUTime, /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS].join());
  });`)}`;

function measure(args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', REPORT, BIN, ...args, '--json'], {
    ...{ stdio: ['ignore', 'pipe', 'ignore', 'pipe'], encoding: 'utf8' },
    ...{ maxBuffer: 2 ** 26, timeout: GIVE_UP_MS },
  });
  const [microseconds, kibibytes] = (output[3] || 'NaN,NaN').split(',');
  const wall = performance.now() - start;
  return { status, text: output[1], cpu: microseconds / 1000, wall, memory: (kibibytes * 1024) / 1e6 };
}

const root = fileURLToPath(new URL('..', import.meta.url));
const { module } = await runnerImport(resolve(root, 'tests/fuzz/hostile.ts'), { configFile: false, root });
const pattern = new RegExp(process.argv[2] ?? '');

console.log('  CPU ms  wall ms  peak MB');
for (const { name, says, isAllowed, make } of module.HOSTILE.filter(({ name }) => pattern.test(name))) {
  const folder = mkdtempSync(join(tmpdir(), 'merge-vote-hostile-'));
  try {
    const { status, text, cpu, wall, memory } = measure(await make(folder));
    const isRefused = [1, 2].includes(status) && says.test(text) && !text.includes('Something unexpected');
    const isOver = wall > MOST_MS || memory > MOST_MB;
    const figures = [cpu, wall, memory].map((figure) => figure.toFixed(0).padStart(8)).join(' ');
    console.log(`${figures}  ${name}${isAllowed ? ' (within the format’s limits)' : isOver ? ': OVER THE LIMIT' : ''}`);
    if (!isRefused) console.log(`  NOT REFUSED AS EXPECTED, with status ${status}: ${text.slice(0, 300)}`);
    if (!isRefused || (isOver && !isAllowed)) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
