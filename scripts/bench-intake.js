// Times an intake station in Node, with its journal in memory. Usage: node scripts/bench-intake.js [BALLOTS]
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const ballots = Number(process.argv[2] ?? 100_000);
const root = fileURLToPath(new URL('..', import.meta.url));
const { module } = await runnerImport(resolve(root, 'tests/intake/scale.ts'), { configFile: false, root });
for (const [name, figure] of Object.entries(await module.measureIntake(ballots))) {
  console.log(`${name}: ${Number(figure.toPrecision(3))}`);
}
