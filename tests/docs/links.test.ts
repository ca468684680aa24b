import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { pageAt, pages, ROOT, wordsIn } from './pages';

/** As GitHub names them: a heading that comes again is numbered. */
function anchorsOf(page) {
  const slugs = page.all('heading').map((heading) =>
    wordsIn(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, i) => {
    const earlier = slugs.slice(0, i).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

const linksOn = (page) =>
  page
    .all('link', 'image', 'definition')
    .filter(({ url }) => !URL.canParse(url))
    .map(({ url }) => {
      const [file, anchor] = decodeURI(url).split('#');
      return { shown: `${page.path}: ${url}`, path: file ? posix.join(page.path, '..', file) : page.path, anchor };
    });

const links = pages.flatMap(linksOn);

test('every relative link leads to a file, and its anchor to a heading', () => {
  const resolves = ({ path, anchor }) =>
    anchor === undefined ? existsSync(join(ROOT, path)) : pageAt(path) && anchorsOf(pageAt(path)).includes(anchor);
  expect(links.length).toBeGreaterThan(pages.length);
  expect(links.filter((link) => !resolves(link)).map(({ shown }) => shown)).toEqual([]);
});

test('every script that is named exists', () => {
  const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const named = (pattern) =>
    pages.flatMap(({ path, text }) => [...text.matchAll(pattern)].map(([, name]) => ({ path, name })));
  const [npm, files] = [named(/npm\s+run\s+(?:--silent\s+)?([\w:-]*\w)/g), named(/\b(scripts\/[\w/-]+\.js)\b/g)];
  expect(npm).toContainEqual({ path: 'docs/cli.md', name: 'build' });
  expect(npm.filter(({ name }) => !Object.hasOwn(scripts, name))).toEqual([]);
  expect(files.filter(({ name }) => !existsSync(join(ROOT, name)))).toEqual([]);
});
