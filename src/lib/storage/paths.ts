import { InputError } from '../base/errors';

/** True for a relative path that stays below its folder on every system. */
const isSafePath = (path: string): boolean =>
  !/[\\:\p{Cc}]/u.test(path) && path.split('/').every((part) => part !== '' && part !== '.' && part !== '..');

export function assertSafePath(path: string, sourceName: string): void {
  if (!isSafePath(path)) throw new InputError(`${JSON.stringify(path)} is not a path inside ${sourceName}.`);
}

/** What file managers and archivers leave in a folder. */
const CLUTTER = /(^|\/)(__MACOSX\/|(\.DS_Store|\._[^/]*|Icon\r|Thumbs\.db|desktop\.ini)$)/i;

/** The record's own folders are never a wrapper, even if one of them is all that is left. */
const NOT_WRAPPERS = ['tile/', 'blob/', '../'];

/** Files by their path in the record: without clutter, and without the one top folder that may wrap them all. */
export function indexByPath<T extends { path: string }>(sourceName: string, files: readonly T[]): Map<string, T> {
  const kept = files
    .map((file) => ({ file, path: file.path.replace(/^\.?\//, '') }))
    .filter(({ path }) => !CLUTTER.test(path));
  const top = kept[0]?.path.slice(0, kept[0].path.indexOf('/') + 1) ?? '';
  const isWrapped = !NOT_WRAPPERS.includes(top) && kept.every(({ path }) => path.startsWith(top));

  const index = new Map<string, T>();
  for (const { file, path } of kept) {
    const inner = isWrapped ? path.slice(top.length) : path;
    assertSafePath(inner, sourceName);
    // Two programs could each take a different one, and so see different records.
    if (index.has(inner)) throw new InputError(`${sourceName} holds two files named ${path}.`);
    index.set(inner, file);
  }
  return index;
}
