// Rehearses and verifies default elections of the given sizes, each as a process. 100,000 voters need 3 GB of disk.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureUnit, rounded, run } from './measure.js';

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [2000, 20_000];

for (const voters of sizes) {
  const out = mkdtempSync(join(tmpdir(), 'merge-vote-'));
  try {
    const commands = { rehearse: ['--out', out, '--voters', voters, '--seed', 1], verify: [join(out, 'record')] };
    for (const [command, args] of Object.entries(commands)) {
      const before = measureUnit();
      const { wall, cpu, memory } = run(command, ...args);
      const unit = Math.min(before, measureUnit());
      console.log(
        `${command} ${voters}: ${rounded(wall / 1000)} s, ${Math.round(memory)} MB. For each ballot: ` +
          `${rounded(wall / voters)} ms, ${rounded(cpu / voters / unit)} E of CPU (E = ${rounded(1000 * unit)} µs).`,
      );
    }
  } finally {
    rmSync(out, { recursive: true });
  }
}
