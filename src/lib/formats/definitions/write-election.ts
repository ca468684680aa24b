import { closingIso } from '../../election/closing';
import type { Definition } from '../../election/definition';
import { shareText } from '../../election/share';

/** Our own election JSON, which reads back as the same definition. */
export function electionText(definition: Definition): string {
  const { title, jurisdiction, date, returnAddress, contests, styles, minimumGroup, waiveMinimumGroup } = definition;
  const { language, translations, closes, ballotBox, variant, pack } = definition;
  const file = {
    format: 1,
    title,
    jurisdiction: jurisdiction || undefined,
    date: date || undefined,
    returnAddress: returnAddress.length > 0 ? returnAddress : undefined,
    closes: closes ? closingIso(closes) : undefined,
    ballotBox: ballotBox || undefined,
    variant,
    pack: pack || undefined,
    contests: contests.map(({ id, name, party, text, threshold, voteFor, options }) => ({
      ...{ id, name, party: party || undefined, text, threshold: threshold && shareText(threshold), voteFor },
      options: options.map(({ id, name, party, writeIn }) => ({ id, name, party, writeIn })),
    })),
    styles: styles.map(({ id, contests: carried, sub }) => ({
      id,
      contests: carried.map((i) => contests[i].id),
      sub: sub || undefined,
    })),
    minimumGroup,
    waiveMinimumGroup,
    riskLimit: definition.riskLimit / 1000,
    language,
    translations:
      translations &&
      Object.fromEntries(
        translations.map(({ language, texts }) => [
          language,
          Object.fromEntries(texts.map(({ original, translated }) => [original, translated])),
        ]),
      ),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
