import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseJson } from '../../src/lib/base/json';
import { tooLarge } from '../../src/lib/board/store';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { verifySource } from '../../src/lib/verify/any-source';
import { loadGroup } from '../support/groups';
import { toJson } from './prover';

/** A record as a Map from path to bytes. */
export const filesIn = (folder) =>
  new Map(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .sort()
      .map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path)]),
  );

export const sourceOf = (files) => ({
  name: 'the record',
  async read(path, maxBytes) {
    if (files.get(path)?.length > maxBytes) throw tooLarge(path, maxBytes);
    return files.get(path);
  },
  async *list() {
    yield* files.keys();
  },
});

/** Does no job twice, since most of a changed record is as it was. */
function remembering(engine) {
  const outputs = new Map();
  const run = (name, input) => {
    const hash = createHash('sha256').update(name);
    for (const part of input instanceof Uint8Array ? [input] : Object.values(input)) {
      hash.update(`,${part.length ?? part},`).update(typeof part === 'number' ? '' : part);
    }
    const key = hash.digest('base64');
    if (!outputs.has(key)) outputs.set(key, engine.run(name, input));
    return outputs.get(key);
  };
  return { ...engine, run };
}

export const engine = remembering(inlineEngine(await loadGroup()));
export const verify = (files, options = {}) => verifySource(sourceOf(files), { engine, ...options });
export const failures = (report) => report.checks.filter(({ status }) => status === 'fail');
export const checkOf = (report, id) => report.checks.find((check) => check.id === id);

export function jsonOf(files, path) {
  const json = parseJson(path, files.get(path).toString(), { exact: true });
  for (const entry of path.endsWith('pballot_table.json') ? json.entries : []) entry.sn = BigInt(entry.sn);
  return json;
}

export const withFile = (files, path, content) => new Map(files).set(path, Buffer.from(content));
export const without = (files, pattern) => new Map([...files].filter(([path]) => !pattern.test(path)));

/** A copy in which `change` has been at one file's JSON. */
export function edited(files, path, change) {
  const json = jsonOf(files, path);
  change(json);
  return withFile(files, path, toJson(json));
}
