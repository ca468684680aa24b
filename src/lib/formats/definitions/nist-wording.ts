// What a NIST ballot definition says to voters, in each of its languages.
import type { Contest } from '../../election/definition';
import { isTwoWay, parseShare, shareText } from '../../election/share';
import { DEFAULT_LANGUAGE } from '../../election/wording';
import { isObject } from '../decode/json';
import type { Tree } from '../decode/tree';
import type { Context } from '../format';
import { quote } from '../messages';
import { wording } from '../nist';
import { tagAt, type Versions } from './glossary';

function byLanguage(text: Tree): [language: string, content: Tree][] {
  if (!isObject(text.value)) return [['', text]];
  return text.list('Text').map((version) => {
    if (!isObject(version.value)) return ['', version];
    const tag = version.at('Language');
    const language = tag.present ? tagAt(tag.text, tag) : '';
    return [/^en\b/.test(language) ? DEFAULT_LANGUAGE : language, version.at('Content')];
  });
}

/** English, unless the election's name is given only in other languages. */
export function ownLanguage(name: Tree): string {
  const languages = byLanguage(name).map(([language]) => language || DEFAULT_LANGUAGE);
  return languages.includes(DEFAULT_LANGUAGE) ? DEFAULT_LANGUAGE : (languages[0] ?? DEFAULT_LANGUAGE);
}

export function versionsOf(text: Tree, own: string, read = (content: Tree): string => content.text): Versions {
  const others = new Map(byLanguage(text).map(([language, content]) => [language || own, read(content)]));
  const original = others.get(own) || ([...others.values()].find(Boolean) ?? '');
  others.delete(own);
  return { original, others };
}

/** The format gives the threshold as free text, so the clerk is told what was made of it. */
export function thresholdOf(record: Tree, contest: Contest, context: Context): Pick<Contest, 'threshold'> {
  const written = wording(record.at('PassageThreshold'));
  const name = quote(contest.name);
  const isPlain = /^((a )?(simple )?majority( vote)?|50 ?%( ?(\+|plus) ?(1|one)( vote)?)?|)$/i.test(written);
  if (isPlain && record.at('VoteVariation').text.toLowerCase() !== 'super-majority') return {};
  const threshold = parseShare(
    written.replace(/^(at least|a) /i, '').replace(/( (super-?)?majority)?( vote)?( required)?\.?$/i, ''),
  );
  if (typeof threshold === 'string' || !isTwoWay(contest) || !/^(yes|for|approve)/i.test(contest.options[0].name)) {
    const needs = isPlain ? 'a supermajority' : quote(written);
    context.warn(record.place, `${name} needs ${needs} to pass, which is not carried over. Set its supermajority.`);
    return {};
  }
  context.warn(
    record.place,
    `${name} is set to pass with at least ${shareText(threshold)} for ${quote(contest.options[0].name)}.`,
  );
  return { threshold };
}
