// The manual and the built command's --help, each held to the other.
import { expect, test } from 'vitest';
import { run } from '../support/cli';
import { callsIn, flagsIn, pageAt, pages, codeLines } from './pages';

/** By the words that name each command: its flags, and the commands under it. */
const helps = new Map();

async function readHelp(words) {
  const { stdout } = await run(...words, '--help');
  const text = stdout.slice(0, stdout.search(/^To try it:|$(?![^])/m));
  const flags = [...text.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
  const listed = /^Usage: .*\[command\]$/m.test(text) ? [...text.matchAll(/^ {2}([a-z][\w-]*)/gm)] : [];
  const under = listed.map(([, name]) => name).filter((name) => name !== 'help');
  helps.set(words.join(' '), { flags, under });
  for (const name of under) await readHelp([...words, name]);
}
await readHelp([]);

/** Prose may name a command such as `guardian` and stop there. */
function faultsIn(call) {
  const words = call.split(/\s+/);
  let depth = 0;
  const help = () => helps.get(words.slice(0, depth).join(' '));
  for (; help().under.length > 0 && /^[a-z]/.test(words[depth] ?? ''); depth++) {
    if (!help().under.includes(words[depth])) return [`no command ${words[depth]}`];
  }
  return flagsIn(call).flatMap((flag) => (help().flags.includes(flag) ? [] : `no flag ${flag}`));
}

test('a stale command is noticed', () => {
  const calls = callsIn('npx merge-vote directory list d | merge-vote guardian new k --dice 1 --json > out');
  expect(calls.flatMap(faultsIn)).toEqual(['no command list', 'no flag --dice']);
});

test('every command that is shown, in a block or in a sentence, has only the words and flags of --help', () => {
  const faults = pages.flatMap((page) => {
    // In the specifications, such words begin a file's bytes.
    const spans = page.all('inlineCode').flatMap(({ value }) => (/\/spec|formats/.test(page.path) ? [] : value));
    const short = spans.filter((span) => helps.has(span.split(' ')[0]) && flagsIn(span).length > 0);
    const calls = [...[...codeLines(page), ...spans].flatMap(callsIn), ...short];
    return calls.flatMap((call) => faultsIn(call).map((fault) => `${page.path}: ${call}: ${fault}`));
  });
  expect(faults).toEqual([]);
});

const [opening, ...sections] = pageAt('docs/cli.md').text.split(/^## /m);
const { flags: common, under: commands } = helps.get('');

test('docs/cli.md opens with the flags of every command, and names no flag that does not exist', () => {
  const known = [...helps.values()].flatMap(({ flags }) => flags);
  expect(commands).toContain('verify');
  expect(flagsIn(opening)).toEqual(expect.arrayContaining(common));
  expect(flagsIn(sections.join()).filter((flag) => !known.includes(flag))).toEqual([]);
});

test.each(commands)('docs/cli.md has a section on %s, with all its commands and flags', (command) => {
  const section = sections.find((text) => text.split('\n')[0].split(/,? /).includes(command));
  const own = [...helps].filter(([words]) => words.split(' ')[0] === command).map(([, help]) => help);
  const written = [...common, ...flagsIn(section)];
  expect(own.flatMap(({ flags }) => flags).filter((flag) => !written.includes(flag))).toEqual([]);
  expect(own[0].under.filter((name) => !section.includes(` ${name} `))).toEqual([]);
});
