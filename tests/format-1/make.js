// Writes the fixtures of today's formats to a new folder. Usage: node tests/format-1/make.js tests/format-2/files
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const [folder] = process.argv.slice(2);
if (!folder || existsSync(folder)) {
  console.error('Name a folder that does not exist yet. Fixtures are never made again: see docs/formats.md.');
  process.exit(1);
}
const { module } = await runnerImport(fileURLToPath(new URL('maker/index.ts', import.meta.url)), { configFile: false });
const files = await module.makeFixtures();
mkdirSync(folder, { recursive: true });
for (const [name, bytes] of files) writeFileSync(join(folder, name), bytes, { flag: 'wx' });
console.log(`Wrote ${files.size} files to ${folder}.`);
