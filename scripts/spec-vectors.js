// Writes docs/vectors.json from seeded rehearsals. Build the command line first.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { runnerImport } from 'vite';

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const filepath = inRepository('docs/vectors.json');

const { module } = await runnerImport(inRepository('tests/support/spec-vectors.ts'));
const text = JSON.stringify(await module.makeVectors(), null, 2);
writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
console.log(`Wrote ${filepath}.`);
