import { faultOf, lookalikes } from '../../../election/check-wording';
import type { Definition, Translation } from '../../../election/definition';
import { canonicalTag } from '../../../election/languages';
import {
  ballotTexts,
  opening,
  plainWording,
  translationOf,
  type BallotText,
  type Worded,
} from '../../../election/texts';
import { DEFAULT_LANGUAGE, languageName } from '../../../election/wording';
import { plainName } from '../../../formats/names';
import { plural } from '../../format';
import type { Report, Reporter } from './check-draft';
import type { Draft } from './draft';
import { sorted } from './draft-languages';

function checked(typed: Translation, texts: readonly BallotText[], { contests }: Worded, report: Report): Translation {
  const { current, stale } = sorted(texts, typed);
  if (stale.length > 0)
    report(
      'stale',
      `The ballot no longer has the original of ${plural(stale.length, 'translation')}. Reuse or remove what is listed.`,
    );
  const known = new Map<string, string>();
  const fieldOf = (original: string): string => `text-${texts.findIndex(({ text }) => text === original)}`;
  for (const { text, isWording } of texts) {
    const translated = (isWording ? plainWording : plainName)(current.get(text)?.translated ?? '');
    const fault = translated && faultOf(translated, isWording);
    if (fault) report(fieldOf(text), `The translation of “${opening(text)}” ${fault}. Type it again.`);
    if (translated) known.set(text, translated);
  }
  for (const { options } of contests) {
    const [first, second] = (!lookalikes(options) && lookalikes(options, (text) => known.get(text) ?? text)) || [];
    if (second) report(fieldOf(second.name), `“${first.name}” and “${second.name}” would read the same. Reword one.`);
  }
  return translationOf(texts, typed.language, known);
}

export function languagesIn(
  draft: Draft,
  ballots: Worded,
  reporter: Reporter,
): Pick<Definition, 'language' | 'translations'> {
  const language = canonicalTag(draft.language) ?? DEFAULT_LANGUAGE;
  const texts = ballotTexts(ballots);
  const translations = draft.translations.map((typed) => {
    const name = languageName(typed.language, 'en');
    if (typed.language === language)
      reporter()('language', `The ballot cannot be both written in ${name} and translated into it. Change one.`);
    return checked(typed, texts, ballots, reporter(`language:${typed.language}`, name));
  });
  return { ...(language !== DEFAULT_LANGUAGE && { language }), ...(translations.length > 0 && { translations }) };
}
