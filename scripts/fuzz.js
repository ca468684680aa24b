// The slow suite's fuzzers, for longer. Usage: node scripts/fuzz.js [SCALE] [SEED] [FILE PATTERN]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const [scale = '50', seed = String(Date.now()), pattern = 'fuzz'] = process.argv.slice(2);
const root = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'merge-vote-fuzz-'));
const report = join(folder, 'report');
writeFileSync(report, '');

const vitest = [
  join(root, 'node_modules/vitest/vitest.mjs'),
  'run',
  '--project=slow',
  '--maxWorkers=1',
  '--reporter=dot',
];
const { status } = spawnSync(process.execPath, [...vitest, `--testTimeout=${180_000 * Math.ceil(scale)}`, pattern], {
  ...{ cwd: root, stdio: 'inherit' },
  env: { ...process.env, FUZZ_SCALE: scale, FUZZ_SEED: seed, FUZZ_REPORT: report },
});

const table = {};
for (const line of readFileSync(report, 'utf8').split('\n').filter(Boolean)) {
  const { target, outcomes, slowest } = JSON.parse(line);
  const cases = Object.values(outcomes).reduce((sum, count) => sum + count);
  table[target] = { cases, ...outcomes, ...(slowest && { 'slowest, CPU ms': Math.round(slowest.ms) }) };
}
rmSync(folder, { recursive: true });
console.table(table);
console.log(`${Object.values(table).reduce((sum, { cases }) => sum + cases, 0)} cases with the seed ${seed}.`);
process.exitCode = status ?? 1;
