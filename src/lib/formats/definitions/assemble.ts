import { InputError } from '../../base/errors';
import { range } from '../../base/lists';
import {
  checkDefinition,
  DEFAULT_MINIMUM_GROUP,
  DEFAULT_RISK_LIMIT,
  LIMITS,
  type Definition,
  type Option,
} from '../../election/definition';
import { ballotTexts, missingFrom, opening } from '../../election/texts';
import { DEFAULT_LANGUAGE, languageName } from '../../election/wording';
import type { Tree } from '../decode/tree';
import type { Context } from '../format';
import { listOf, quote, refuse } from '../messages';
import type { Glossary } from './glossary';
import { losesMeaning, richTextReader } from './rich-text';

/** A voter can choose an option only once, so a contest needs one write-in line for each name that may be written. */
export function writeInLines(count: number, others: readonly Option[]): Option[] {
  const taken = new Set(others.map(({ id }) => id));
  return range(Math.min(count, LIMITS.voteFor)).map((i) => {
    const number = count > 1 ? ` ${i + 1}` : '';
    let id = `write-in${number.replace(' ', '-')}`;
    while (taken.has(id)) id += '-';
    return { id, name: `Write-in${number}`, writeIn: true };
  });
}

/** Refuses a definition that no election can run on, and warns of contests that nobody would vote in or could read. */
export function checkRead(name: string, definition: Definition, context: Pick<Context, 'warn'>): void {
  try {
    checkDefinition(definition);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuse(name, `${error.message}. Correct the definition.`);
  }
  const carried = new Set(definition.styles.flatMap((style) => style.contests));
  const unused = definition.contests.filter((_, i) => !carried.has(i)).map((contest) => contest.name);
  if (unused.length > 0) context.warn(`${name}, styles`, `no ballot style carries ${listOf(unused)}.`);
  const { translations = [] } = definition;
  const texts = translations.length > 0 ? ballotTexts(definition) : [];
  for (const translation of translations) {
    const missing = missingFrom(texts, translation).map(({ text }) => opening(text));
    if (missing.length > 0)
      context.warn(
        name,
        `the ${languageName(translation.language, 'en')} ballot has no translation of ${listOf(missing)}.`,
      );
  }
}

/** Gives a function that reads the wording of the contest called `name`, in any one language. */
export async function wordingReader(context: Pick<Context, 'warn'>): Promise<(name: string) => (text: Tree) => string> {
  const plain = await richTextReader();
  return (name) => (text) => {
    const written = typeof text.value === 'string' ? text.value : text.text;
    if (losesMeaning(written)) {
      context.warn(
        '',
        `the wording of ${quote(name)} has underlining, struck-out words or a picture, which plain text cannot show. Check that it still says the same.`,
      );
    }
    return plain(written);
  };
}

export interface Found extends Pick<Definition, 'title' | 'jurisdiction' | 'date' | 'contests'> {
  /** Each style's contests by ID, in its own order. They may include contests that were left out. */
  styles: { id: string; contests: string[] }[];
  language?: string;
  glossary?: Glossary;
}

/** Another system's election as one of ours, with a warning for whatever does not carry over. */
export function assemble(
  name: string,
  { language = DEFAULT_LANGUAGE, glossary, ...found }: Found,
  context: Pick<Context, 'warn'>,
): Definition {
  const { contests } = found;
  const indexOf = new Map(contests.map(({ id }, i) => [id, i]));
  const styles: Definition['styles'] = [];
  const [empty, reordered]: string[][] = [[], []];
  for (const { id, contests: ids } of found.styles) {
    const carried = [...new Set(ids)].flatMap((contest) => indexOf.get(contest) ?? []);
    if (carried.some((contest, i) => contest < carried[i - 1])) reordered.push(id);
    if (carried.every((contest) => contests[contest].options.length === 0)) empty.push(id);
    else styles.push({ id, contests: carried.sort((a, b) => a - b) });
  }
  if (empty.length > 0)
    context.warn(name, `these ballot styles have nothing to vote on, and are not kept: ${listOf(empty, 100)}.`);
  if (reordered.length > 0)
    context.warn(
      name,
      `contests appear in the election’s order, which these styles do not follow: ${listOf(reordered)}.`,
    );
  const translations = glossary?.translations(found, (warning) => context.warn(name, warning)) ?? [];
  const definition: Definition = {
    ...found,
    styles,
    returnAddress: [],
    minimumGroup: DEFAULT_MINIMUM_GROUP,
    waiveMinimumGroup: false,
    riskLimit: DEFAULT_RISK_LIMIT,
    ...(language !== DEFAULT_LANGUAGE && { language }),
    ...(translations.length > 0 && { translations }),
  };
  checkRead(name, definition, context);
  return definition;
}
