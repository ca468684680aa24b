// The election's form as typed, which need not be an election yet.
import { closingTyped } from '../../../election/closing';
import {
  DEFAULT_MINIMUM_GROUP,
  DEFAULT_RISK_LIMIT,
  type Definition,
  type Option,
  type Translation,
} from '../../../election/definition';
import { shareText } from '../../../election/share';
import { DEFAULT_LANGUAGE } from '../../../election/wording';
import { plainName } from '../../../formats/names';
import { copyOf, merged } from './draft-languages';

export interface ContestDraft {
  id: string;
  name: string;
  party: string;
  voteFor: string;
  text: string;
  threshold: string;
  /** One on each line, with any party after a bar, and without the write-ins. */
  options: string;
  writeIns: string;
  /** As imported or last saved, so that they keep their IDs. */
  known: Option[];
}

export interface StyleDraft {
  /** Stays the same while the name is typed. */
  key: string;
  name: string;
  /** By ID. */
  contests: string[];
  sub: boolean;
}

export interface Draft {
  title: string;
  jurisdiction: string;
  date: string;
  returnAddress: string;
  contests: ContestDraft[];
  styles: StyleDraft[];
  minimumGroup: string;
  waiveMinimumGroup: boolean;
  /** A percentage. */
  riskLimit: string;
  /** In this device's time zone, unless it gives an offset. */
  closes: string;
  ballotBox: boolean;
  /** These two, and each style's `sub`, are chosen in a step of their own. */
  variant: NonNullable<Definition['variant']> | null;
  pack: boolean;
  language: string;
  translations: Translation[];
}

export const linesOf = (text: string): string[] => text.split('\n').map(plainName).filter(Boolean);

export const optionLine = ({ name, party }: Option): string => plainName(party ? `${name} | ${party}` : name);

export const printedOptions = (options: readonly Option[]): string =>
  options.flatMap((option) => (option.writeIn ? [] : optionLine(option))).join('\n');

/** The lowest number from `from` that is not taken. */
export function freeId(taken: readonly string[], from = taken.length + 1): string {
  while (taken.includes(String(from))) from++;
  return String(from);
}

export function draftOf(definition: Definition | null): Draft {
  const contests = definition?.contests ?? [];
  return {
    title: definition?.title ?? '',
    jurisdiction: definition?.jurisdiction ?? '',
    date: definition?.date ?? '',
    returnAddress: definition?.returnAddress.join('\n') ?? '',
    contests: contests.map(({ id, name, party, voteFor, options, text = '', threshold }) => ({
      ...{ id, name, party, voteFor: String(voteFor), options: printedOptions(options) },
      ...{ text, threshold: threshold ? shareText(threshold) : '' },
      writeIns: String(options.filter(({ writeIn }) => writeIn).length),
      known: options.map(({ id, name, writeIn, party }) => ({ id, name, writeIn, ...(party && { party }) })),
    })),
    styles: (definition?.styles ?? [{ id: '1', contests: [], sub: false }]).map((style, i) => ({
      key: String(i + 1),
      name: style.id,
      contests: style.contests.map((contest) => contests[contest].id),
      sub: style.sub ?? false,
    })),
    minimumGroup: String(definition?.minimumGroup ?? DEFAULT_MINIMUM_GROUP),
    waiveMinimumGroup: definition?.waiveMinimumGroup ?? false,
    riskLimit: String((definition?.riskLimit ?? DEFAULT_RISK_LIMIT) / 10),
    closes: definition?.closes ? closingTyped(definition.closes) : '',
    ballotBox: definition?.ballotBox ?? false,
    variant: definition?.variant ?? null,
    pack: definition?.pack ?? false,
    language: definition?.language ?? DEFAULT_LANGUAGE,
    translations: copyOf(definition?.translations),
  };
}

/** Where there is only one style, the new contest goes on it. Gives the contest's ID. */
export function addContest({ contests, styles }: Draft): string {
  const id = freeId(contests.map((contest) => contest.id));
  contests.push({
    id,
    name: '',
    party: '',
    voteFor: '1',
    text: '',
    threshold: '',
    options: '',
    writeIns: '0',
    known: [],
  });
  if (styles.length === 1) styles[0].contests.push(id);
  return id;
}

export function removeContest(draft: Draft, id: string): void {
  draft.contests = draft.contests.filter((contest) => contest.id !== id);
  for (const style of draft.styles) style.contests = style.contests.filter((other) => other !== id);
}

/** A new style follows the rest, where they all agree. */
const allAreSub = (styles: readonly StyleDraft[]): boolean => styles.length > 0 && styles.every(({ sub }) => sub);

/** Gives the style's key. */
export function addStyle({ styles }: Draft): string {
  const key = freeId(styles.map((style) => style.key));
  styles.push({ key, name: '', contests: [], sub: allAreSub(styles) });
  return key;
}

/** Few files can state a supermajority, and a CVR export has no wording. */
function withTyped(contest: ContestDraft, typed: readonly ContestDraft[]): ContestDraft {
  const old = typed.find(({ id, name }) => id === contest.id && name === contest.name);
  if (!old) return contest;
  const sameOrder = linesOf(old.options)[0] === linesOf(contest.options)[0];
  return {
    ...contest,
    text: contest.text || old.text,
    threshold: contest.threshold || (sameOrder ? old.threshold : ''),
  };
}

/** Only our own files state the address and the rules, so any other leaves them as the clerk set them. */
export function withImport(draft: Draft, definition: Definition, own: boolean): Draft {
  const imported = draftOf(definition);
  if (own) return imported;
  const { title, jurisdiction, date, contests, styles, language, translations } = imported;
  const isAnother = draft.contests.length > 0 && date !== draft.date;
  // A corrected file of the same election should not cost the translators' work.
  const kept = isAnother || language !== draft.language ? [] : draft.translations;
  const [subs, isAllSub] = [new Map(draft.styles.map(({ name, sub }) => [name, sub])), allAreSub(draft.styles)];
  return {
    ...draft,
    title,
    jurisdiction: jurisdiction || draft.jurisdiction,
    // The date of an election that is being replaced would be wrong.
    date: date || (draft.contests.length > 0 ? '' : draft.date),
    closes: isAnother ? '' : draft.closes,
    contests: isAnother ? contests : contests.map((contest) => withTyped(contest, draft.contests)),
    styles: styles.map((style) => ({ ...style, sub: subs.get(style.name) ?? isAllSub })),
    language,
    translations: merged(kept, translations),
  };
}

/** An unfinished form, once the variant of the election that it started from has changed. */
export function withChoices(draft: Draft, before: Draft, after: Draft): Draft {
  const subs = new Map(after.styles.map(({ key, sub }) => [key, sub]));
  return {
    ...{ ...draft, variant: after.variant, pack: after.pack },
    ballotBox: after.ballotBox === before.ballotBox ? draft.ballotBox : after.ballotBox,
    styles: draft.styles.map((style) => ({ ...style, sub: subs.get(style.key) ?? allAreSub(after.styles) })),
  };
}
