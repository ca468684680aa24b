// A VotingWorks election keeps its translations in `ballotStrings`, by kind and ID. Older ones have `_lang` in each record.
import { isObject } from '../decode/json';
import type { Tree } from '../decode/tree';
import { tagAt, type Versions } from './glossary';

function byLanguage(parent: Tree): [string, Tree][] {
  // The oldest `ballotStrings` hold plain labels, in no language.
  const keys = Object.entries(isObject(parent.value) ? parent.value : {}).filter(([, value]) => isObject(value));
  return keys
    .map(([key]): [string, Tree] => [tagAt(key, parent.at(key)), parent.at(key)])
    .filter(([language]) => !/^en\b/.test(language));
}

/** `kind` is the text's name in `ballotStrings`. */
export type Reader = (record: Tree, field: string, kind: string, read?: (text: Tree) => string) => Versions;

export function versionsReader(election: Tree): Reader {
  const strings = byLanguage(election.at('ballotStrings'));
  return (record, field, kind, read = (text) => text.needed) => {
    const inline = byLanguage(record.at('_lang')).map(([language, own]) => [language, own.at(field)] as const);
    const listed = strings.map(([language, all]) => {
      const found = all.at(kind);
      return [language, isObject(found.value) ? found.at(record.at('id').text) : found] as const;
    });
    const given = [...inline, ...listed].filter(([, text]) => text.text !== '');
    return {
      original: read(record.at(field)),
      others: new Map(given.map(([language, text]) => [language, read(text)])),
    };
  };
}
