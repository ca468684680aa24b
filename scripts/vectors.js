// Runs a folder of audit test vectors through the audit code in src/lib/audit.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const [folder, ...extra] = process.argv.slice(2);
if (!folder || extra.length > 0) {
  console.error('Usage: npm run test:vectors -- DIR');
  process.exit(2);
}

const root = fileURLToPath(new URL('..', import.meta.url));
const { module } = await runnerImport(resolve(root, 'tests/audit/vectors/run.ts'), { configFile: false, root });

// npm runs scripts from the package's folder, and keeps the caller's in INIT_CWD.
const caller = process.env.npm_lifecycle_event === 'test:vectors' ? process.env.INIT_CWD : undefined;
const { ok, lines } = module.runFolder(resolve(caller ?? '.', folder));
console.log(lines.join('\n'));
process.exitCode = ok ? 0 : 1;
