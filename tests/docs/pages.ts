// The README and the manual, as Prettier's Markdown parser reads them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parsers } from 'prettier/plugins/markdown';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const nodesIn = (node) => [node, ...(node.children ?? []).flatMap(nodesIn)];
export const wordsIn = (node) => node.value ?? (node.children ?? []).map(wordsIn).join('');

async function readPage(path) {
  const text = readFileSync(join(ROOT, path), 'utf8');
  const nodes = nodesIn(await parsers.markdown.parse(text, {}));
  return { path, text, all: (...types) => nodes.filter(({ type }) => types.includes(type)) };
}

const manual = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
export const pages = await Promise.all(['README.md', ...manual.map((name) => `docs/${name}`)].map(readPage));

export const pageAt = (path) => pages.find((page) => page.path === path);

/** The lines of the page's blocks of code, with continued lines joined and comments left out. */
export const codeLines = (page, isWanted = () => true) =>
  page
    .all('code')
    .filter(({ lang }) => isWanted(lang))
    .flatMap(({ value }) => value.replace(/\\\n|(?<=[|&]{2}|\|)\n/g, ' ').split('\n'))
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter(Boolean);

/** What follows `merge-vote` where it is the program, up to the end of that command. */
export const callsIn = (line) =>
  [...line.matchAll(/(?:^|npx |\$\(|[|&;] *|\/)merge-vote(?:\.js)? +(.*?)(?= [|&>]|[;)]|$)/g)].map(([, rest]) => rest);

const isShell = (language) => [null, 'sh', 'bash', 'shell', 'console'].includes(language);
export const commandsOn = (page) => codeLines(page, isShell).filter((line) => callsIn(line).length > 0);

export const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][\w-]*/g) ?? [];
