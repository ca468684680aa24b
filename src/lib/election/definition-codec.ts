// A definition as the charter holds it.
import { flag, list, omissible, oneOf, optional, struct, text, uint } from '../base/codec';
import type { Contest, Definition, Option, Share, Style } from './definition';
import { LIMITS } from './limits';

const index = uint();
const prose = text(LIMITS.textBytes);
const wording = text(LIMITS.wordingBytes);
const languageTag = text(35);

const option = struct<Option>({ id: prose, name: prose, writeIn: flag, party: omissible(prose, '') });
export const CONTEST = struct<Contest>({
  id: prose,
  name: prose,
  party: prose,
  voteFor: index,
  options: list(option, LIMITS.optionsInContest),
  text: omissible(wording, ''),
  threshold: omissible<Share>(optional(struct({ numerator: index, denominator: index })), null),
});
const style = struct<Style>({ id: prose, contests: list(index, LIMITS.contests), sub: omissible(flag, false) });
const translation = struct({
  language: languageTag,
  texts: list(struct({ original: wording, translated: wording }), LIMITS.translatedTexts),
});

export const DEFINITION = struct<Definition>({
  title: prose,
  jurisdiction: prose,
  date: prose,
  returnAddress: list(prose, LIMITS.addressLines),
  contests: list(CONTEST, LIMITS.contests),
  styles: list(style, LIMITS.styles),
  minimumGroup: index,
  waiveMinimumGroup: flag,
  riskLimit: index,
  language: omissible(languageTag, ''),
  translations: omissible(list(translation, LIMITS.translations), []),
  closes: omissible(index, 0),
  ballotBox: omissible(flag, false),
  variant: omissible(optional(oneOf(['oneaudit', 'vault', 'batch'])), null),
  pack: omissible(flag, false),
});
