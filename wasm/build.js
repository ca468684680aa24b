/** Builds build/kernel.wasm, unless it was already built from these sources. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fieldSource, scalarSource } from './generate/constants.js';
import { packingSource } from './generate/packing.js';
import { sha256Source } from './generate/sha256.js';
import { transposeSource } from './generate/transpose.js';

const root = fileURLToPath(new URL('.', import.meta.url));
const built = (name) => join(root, 'build', name);

const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', 'simd'];

function sourceDigest() {
  const hash = createHash('sha256').update(createRequire(import.meta.url)('assemblyscript/package.json').version);
  for (const folder of [root, join(root, 'generate')]) {
    const names = readdirSync(folder).filter((name) => /\.[jt]s$/.test(name));
    for (const name of names.sort()) hash.update(name).update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex');
}

/** Another process may be reading the file, and must never see half of it. */
function replace(name, contents) {
  const draft = built(`${name}.${crypto.randomUUID()}`);
  writeFileSync(draft, contents);
  renameSync(draft, built(name));
}

async function compile() {
  mkdirSync(built(''), { recursive: true });
  replace('field.ts', fieldSource());
  replace('scalar.ts', scalarSource());
  replace('packing.ts', packingSource());
  replace('sha256.ts', sha256Source());
  replace('transpose.ts', transposeSource());

  const asc = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main(['kernel.ts', '--baseDir', root, '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (name, contents) => replace(name, contents),
  });
  if (error) throw new Error(`The kernel did not compile.\n${stderr}`);
  process.stderr.write(stderr.toString());
}

/** Returns the path of an up-to-date kernel. */
export async function buildKernel() {
  const [kernel, stamp, digest] = [built('kernel.wasm'), built('sources.sha256'), sourceDigest()];
  if (!existsSync(kernel) || !existsSync(stamp) || readFileSync(stamp, 'utf8') !== digest) {
    await compile();
    replace('sources.sha256', digest);
  }
  return kernel;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) await buildKernel();
