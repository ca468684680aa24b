import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';

const FOLDER = new URL('../second-verifier/', import.meta.url);
const ALLOWED = /^(\.\/[\w-]+|@noble\/(curves|hashes)\/\w+\.js|node:(buffer|fs|path|util|zlib))$/;

const imports = (source: string) => ts.preProcessFile(source, true, true).importedFiles.map(({ fileName }) => fileName);

it('the second verifier imports only itself, noble and a few of Node’s built-ins', () => {
  const all = readdirSync(FOLDER).flatMap((name) => imports(readFileSync(new URL(name, FOLDER), 'utf8')));
  expect(all).toContain('@noble/curves/nist.js');
  expect(all.filter((name) => !ALLOWED.test(name))).toEqual([]);
});

it.each([
  `import { a } from '../../src/lib/base/bytes';`,
  `export * from '$lib/base/bytes';`,
  `await import('./../support/election');`,
])('that rule would refuse %s', (source) => {
  expect(imports(source).filter((name) => !ALLOWED.test(name))).toHaveLength(1);
});
