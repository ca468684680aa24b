import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** One of the app's modules, as a script that a test can run in any page to get its exports as the global `name`. */
export async function asScript(path, name, define = {}) {
  const entry = fileURLToPath(new URL(`../../../${path}`, import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    define,
    build: { write: false, lib: { entry, name, formats: ['iife'] } },
  });
  return `${output[0].code};globalThis.${name} = ${name};`;
}
