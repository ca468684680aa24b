// How much faster two workers are than one: on each step, and on verifying a whole record as a process.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, rounded, run } from './measure.js';

const [BALLOTS, ROUNDS] = [2000, 3];
const out = mkdtempSync(join(tmpdir(), 'merge-vote-'));

try {
  const { record } = run('rehearse', '--out', out, '--voters', BALLOTS, '--seed', 1).json;
  const timesWith = (workers) => ({
    ...run('bench', '--ballots', BALLOTS, '--rounds', 1, '--workers', workers).json.ms,
    'verify, whole process': run('verify', record, '--workers', workers).wall,
  });
  const rounds = Array.from({ length: ROUNDS }, () => [timesWith(1), timesWith(2)]);
  for (const step of Object.keys(rounds[0][0])) {
    console.log(`${step}: ${rounded(median(rounds.map(([one, two]) => one[step] / two[step])))} times.`);
  }
} finally {
  rmSync(out, { recursive: true });
}
