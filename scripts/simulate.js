// Prints the simulated figures in docs/, and fails if a wrong outcome is confirmed too often.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const FILES = { mail: 'tables', variants: 'variant-tables', batch: 'batch-tables', state: 'state' };

const words = process.argv.slice(2);
if (words.some((word) => ![...Object.keys(FILES), 'risks', 'sizes', 'scale'].includes(word))) {
  console.error(`Usage: node scripts/simulate.js [${Object.keys(FILES).join(' | ')}] [risks | sizes | scale]`);
  process.exit(2);
}

const root = fileURLToPath(new URL('..', import.meta.url));
const load = async (name) =>
  (await runnerImport(resolve(root, `tests/audit/simulation/${name}.ts`), { configFile: false, root })).module;
const chosen = (all) => (all.some((one) => words.includes(one)) ? all.filter((one) => words.includes(one)) : all);

if (words.includes('scale')) {
  (await load('scale')).printScale(console.log);
} else {
  const { RUNS, MOST_CONFIRMED } = await load('tables');
  const tables = chosen(['risks', 'sizes']);
  for (const name of chosen(Object.keys(FILES))) {
    const { printRisks, printSizes } = await load(FILES[name]);
    if (tables.includes('risks')) {
      const most = printRisks(console.log);
      console.log(`\nAt most ${most} of ${RUNS} audits confirmed a wrong outcome. The limit is ${MOST_CONFIRMED}.\n`);
      if (most > MOST_CONFIRMED) process.exitCode = 1;
    }
    if (tables.includes('sizes')) printSizes(console.log);
  }
}
