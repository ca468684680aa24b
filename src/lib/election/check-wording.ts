// The checks on what a voter reads, in every language.
import { utf8 } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Contest, Definition, Option, Translation } from './definition';
import { isLanguageTag } from './languages';
import { LIMITS } from './limits';
import { asRead, ballotTexts, hasControl, opening, type BallotText } from './texts';
import { languagesOf, wordsIn } from './wording';

export function need(condition: boolean, problem: string): void {
  if (!condition) throw new InputError(problem);
}

const begun = (text: string): string => `"${opening(text)}"`;

/** One UTF-16 unit takes at most three bytes, so most texts need not be encoded. */
const fits = (text: string, bytes: number): boolean => 3 * text.length <= bytes || utf8(text).length <= bytes;

export function needShort(text: string, bytes: number): void {
  if (!fits(text, bytes)) throw new InputError(`${begun(text)} is longer than ${bytes} bytes`);
}

/** Why a text cannot go on a ballot, to follow its description. */
export function faultOf(text: string, isWording: boolean): string | undefined {
  const bytes = isWording ? LIMITS.wordingBytes : LIMITS.textBytes;
  if (!fits(text, bytes)) return `is longer than ${bytes} bytes`;
  if (hasControl(text)) return 'holds a hidden control character';
  if (!isWording && text.includes('\n')) return 'runs over several lines';
  return asRead(text) === '' ? 'is blank' : undefined;
}

/** Two options that a voter could not tell apart. Write-in lines may share a name. */
export function lookalikes(options: readonly Option[], shown = (text: string): string => text): Option[] | undefined {
  const seen = new Map<string, Option>();
  for (const option of options) {
    const reading = asRead(`${shown(option.name)} ${shown(option.party ?? '')}`);
    const other = seen.get(reading);
    if (other && !(other.writeIn && option.writeIn)) return [other, option];
    seen.set(reading, option);
  }
  return undefined;
}

function checkContest({ name, text, options }: Contest): void {
  const fault = text ? faultOf(text, true) : undefined;
  need(!fault, `the wording of "${name}" ${fault}`);
  for (const option of options) {
    const fault = option.party ? faultOf(option.party, false) : undefined;
    need(!fault, `the party of "${option.name}" ${fault}`);
  }
}

function checkTranslation({ language, texts }: Translation, known: ReadonlyMap<string, BallotText>): void {
  need(texts.length <= LIMITS.translatedTexts, `"${language}" has more than ${LIMITS.translatedTexts} translations`);
  const seen = new Set<string>();
  for (const { original, translated } of texts) {
    const text = known.get(original);
    let fault = text ? faultOf(translated, text.isWording) : 'is of a text that is on no ballot';
    if (seen.has(original)) fault = 'is given twice';
    if (fault) throw new InputError(`the "${language}" translation of ${begun(original)} ${fault}`);
    seen.add(original);
  }
}

export function checkWording(definition: Definition): void {
  const { contests, translations = [] } = definition;
  contests.forEach(checkContest);
  need(translations.length <= LIMITS.translations, `there may be at most ${LIMITS.translations} translations`);
  const languages = languagesOf(definition);
  languages.forEach((language, i) => {
    need(
      isLanguageTag(language),
      `${begun(language)} is not a language tag in its usual form, such as "es" or "zh-Hant"`,
    );
    need(languages.indexOf(language) === i, `the language "${language}" is given twice`);
  });
  const known = new Map(translations.length > 0 ? ballotTexts(definition).map((text) => [text.text, text]) : []);
  for (const translation of translations) checkTranslation(translation, known);
  for (const language of languages) {
    const words = wordsIn(definition, language);
    for (const { name, options } of contests) {
      const pair = lookalikes(options, (text) => words(text).text)?.map((option) => begun(option.name));
      need(!pair, `the options ${pair?.join(' and ')} of "${name}" read the same in the language "${language}"`);
    }
  }
}
