// What the benchmarks share: the built command, the unit E, and medians.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../dist/merge-vote.js', import.meta.url));
/** Has the command report its own use of the machine as it exits. Worker threads run this too, and stay silent. */
const REPORT = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`)}`;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs the command, and gives its JSON, its wall and CPU time in ms, and its peak memory in MB. */
export function run(...args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', REPORT, BIN, ...args.map(String), '--json'], {
    stdio: ['ignore', 'pipe', 'ignore', 'pipe'],
    maxBuffer: 2 ** 26,
  });
  const wall = performance.now() - start;
  if (status !== 0) throw new Error(`merge-vote ${args.join(' ')} ended with ${status}: ${output[1]}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return {
    json: JSON.parse(output[1]),
    wall,
    cpu: (userCPUTime + systemCPUTime) / 1000,
    memory: (maxRSS * 1024) / 1e6,
  };
}

/** E, in ms. */
export function measureUnit() {
  const speed = execFileSync('openssl', ['speed', '-mr', '-seconds', '1', 'ecdhp256'], { stdio: 'pipe' });
  return 1000 / Number(/^\+F5:\d+:256:([\d.]+)/m.exec(speed)[1]);
}

export const rounded = (value, digits = 3) => Number(value.toPrecision(digits));
