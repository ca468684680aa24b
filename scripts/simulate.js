// Prints the simulated figures of docs/audit-method.md, and fails if a wrong outcome is confirmed too often.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const [table, ...extra] = process.argv.slice(2);
if (![undefined, 'risks', 'sizes', 'scale'].includes(table) || extra.length > 0) {
  console.error('Usage: node scripts/simulate.js [risks | sizes | scale]');
  process.exit(2);
}

const root = fileURLToPath(new URL('..', import.meta.url));
const file = `tests/audit/simulation/${table === 'scale' ? 'scale' : 'tables'}.ts`;
const { module } = await runnerImport(resolve(root, file), { configFile: false, root });

if (table === 'scale') module.printScale(console.log);
if (!table || table === 'risks') {
  const most = module.printRisks(console.log);
  console.log(
    `\nAt most ${most} of ${module.RUNS} audits confirmed a wrong outcome. The limit is ${module.MOST_CONFIRMED}.\n`,
  );
  process.exitCode = most > module.MOST_CONFIRMED ? 1 : 0;
}
if (!table || table === 'sizes') module.printSizes(console.log);
