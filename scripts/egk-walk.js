// Changes the values of a record of the prototype one at a time, and reports each that fails the wrong check or none.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const [record, count = 'Infinity', seed = 'walk', ...extra] = process.argv.slice(2);
if (!record || !(Number(count) >= 1) || extra.length > 0) {
  console.error('Usage: node scripts/egk-walk.js FOLDER|small [CHANGES OF EACH KIND] [SEED]');
  process.exit(2);
}

const root = fileURLToPath(new URL('..', import.meta.url));
const { module } = await runnerImport(resolve(root, 'tests/egk/walk.ts'), { configFile: false, root });
const files = module.recordAt(record);
const places = module.changesOf(files, { perKind: Number(count), seed });
const unprotected = new Set();
let surprises = 0;
for (const [i, place] of places.entries()) {
  const surprise = await module.surpriseIn(files, place);
  if (surprise) console.log(`${++surprises}. ${surprise}`);
  else if (!place.expected) unprotected.add(place.kind);
  if (i % 100 === 0) console.error(`${i} of ${places.length}`);
}
console.log(`Unprotected, as expected: ${[...unprotected].join('; ')}.`);
console.log(
  `${places.length} changes of ${new Set(places.map(({ kind }) => kind)).size} kinds, ${surprises} unexpected.`,
);
process.exitCode = surprises > 0 ? 1 : 0;
