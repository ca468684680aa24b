// One voting centre that serves many counties: the kiosk's times, a day's files, and the server's memory.
// Run `npm run build` first. Memory is read from /proc, so that figure needs Linux. docs/relay.md has the method.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { runnerImport } from 'vite';

const SIZES = { counties: 300, voters: 100_000, centres: 40, days: 45, 'days-before': 5 };
const { values } = parseArgs({
  options: {
    ...Object.fromEntries(Object.keys(SIZES).map((name) => [name, { type: 'string' }])),
    'no-browser': { type: 'boolean' },
  },
});
const sizes = Object.fromEntries(Object.entries(SIZES).map(([name, usual]) => [name, Number(values[name] ?? usual)]));
const { counties, voters, centres, days, 'days-before': daysBefore } = sizes;
const areWhole = Object.values(sizes).every((size) => Number.isInteger(size) && size >= 0);
if (!areWhole || counties < 1 || centres < 2 || voters < 20 * counties || daysBefore >= days) {
  console.error(
    'Give whole numbers: a county or more, two centres, 20 voters a county, and more days than days before.',
  );
  process.exit(2);
}

const root = fileURLToPath(new URL('..', import.meta.url));
const { module } = await runnerImport(`${root}tests/centre/scale.ts`, { configFile: false, root });
await module.measureCounties(
  { counties, voters, centres, days, daysBefore, browser: !values['no-browser'] },
  console.log,
);
