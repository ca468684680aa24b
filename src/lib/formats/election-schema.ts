import * as z from 'zod';
import { utf8 } from '../base/bytes';
import { InputError } from '../base/errors';
import { parseClosing } from '../election/closing';
import { LIMITS } from '../election/definition';
import { canonicalTag } from '../election/languages';
import { parseShare } from '../election/share';
import { hasControl, plainWording } from '../election/texts';
import { isObject } from './decode/json';
import { listOf, quote } from './messages';
import { nearestName } from './names';

// Without this, zod tries eval, which the page's CSP reports.
z.config({ jitless: true });

const expecting = (what: string): { error: (issue: { input?: unknown }) => string } => ({
  error: ({ input }) => (input === undefined ? `this is missing. Give ${what}.` : `this must be ${what}. Correct it.`),
});

const optionalText = z
  .string(expecting('text in double quotes'))
  .overwrite((value) => value.normalize('NFC').trim())
  .refine(
    (value) => utf8(value).length <= LIMITS.textBytes,
    `this is longer than ${LIMITS.textBytes} bytes. Shorten it.`,
  )
  .refine((value) => !hasControl(value), 'this holds a control character. Type it again.');
const text = optionalText.refine((value) => value !== '', 'this is empty. Fill it in.');

/** A long text is easier to write as a list of paragraphs. */
const wording = z.preprocess(
  (value) => (Array.isArray(value) && value.every((part) => typeof part === 'string') ? value.join('\n\n') : value),
  z
    .string(expecting('text in double quotes, or a list of paragraphs'))
    .overwrite(plainWording)
    .refine(
      (value) => utf8(value).length <= LIMITS.wordingBytes,
      `this is longer than ${LIMITS.wordingBytes} bytes. Shorten it.`,
    )
    .refine((value) => !hasControl(value), 'this holds a control character. Type it again.'),
);

/** `parse` gives the value, or advice in its place. */
const parsed = <T extends object | number>(what: string, parse: (written: string) => T | string): z.ZodType<T> =>
  z.string(expecting(what)).transform((input, { issues }) => {
    const value = parse(input);
    if (typeof value !== 'string') return value;
    issues.push({ code: 'custom', input, message: `${quote(input)} cannot be used. ${value}` });
    return z.NEVER;
  });

const tagError = expecting('a language tag, such as "es" or "zh-Hant"');
const languageTag = z.string(tagError).refine(canonicalTag, tagError);

/** As a Map, in which no text can be mistaken for a property of objects. */
const keyed = <Value extends z.ZodType>(
  key: z.ZodString,
  value: Value,
  what: string,
): z.ZodType<Map<string, z.output<Value>>> =>
  z.preprocess(
    (given) => (isObject(given) ? new Map(Object.entries(given)) : given),
    z.map(key, value, expecting(what)),
  );

/** People write style 12 with no quotes. */
const id = z.preprocess((value) => (Number.isSafeInteger(value) ? String(value) : value), text);

function whole(most: number): z.ZodNumber {
  const error = expecting(`a whole number from 1 to ${most}`);
  return z.number(error).int(error).min(1, error).max(most, error);
}

function list<T extends z.ZodType>(item: T, most: number, least = 1): z.ZodArray<T> {
  const error = expecting(`a list of ${least} to ${most} items`);
  return z.array(item, error).min(least, error).max(most, error);
}

function record<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== 'unrecognized_keys')
        return `this must be an object with keys among ${listOf(keys, 20)}. Correct it.`;
      const near = nearestName(issue.keys[0], keys);
      return `there is no such key as ${listOf(issue.keys)}. ${near ? `Did you mean "${near}"?` : `Use only ${listOf(keys, 20)}.`}`;
    },
  });
}

const flag = z.boolean(expecting('true or false'));
const riskError = expecting('a fraction from 0.001 to 0.5 in whole thousandths, such as 0.05 for 5%');
const MOST_KEY_HOLDERS = 100;

const option = z.preprocess(
  (value) => (typeof value === 'string' ? { name: value } : value),
  record({ id: id.optional(), name: text, party: optionalText.optional(), writeIn: flag.optional() }),
);

const contest = record({
  id: id.optional(),
  name: text,
  party: optionalText.optional(),
  text: wording.optional(),
  threshold: parsed('a share in double quotes, such as "2/3" or "60%"', parseShare).optional(),
  voteFor: whole(LIMITS.voteFor).optional(),
  // A primary can list an office for which nobody filed.
  options: list(option, LIMITS.optionsInContest, 0),
});

const election = record({
  format: z.literal(1, expecting('the number 1')),
  title: text,
  jurisdiction: optionalText.optional(),
  date: z.iso.date(expecting('a date written as YYYY-MM-DD')).optional(),
  returnAddress: z
    .preprocess(
      (value) => (typeof value === 'string' ? value.trim().split(/\r?\n/) : value),
      list(text, LIMITS.addressLines),
    )
    .optional(),
  closes: parsed('a time in double quotes, such as "2028-11-07T19:00-07:00"', (time) => parseClosing(time)).optional(),
  ballotBox: flag.optional(),
  variant: z.enum(['oneaudit', 'vault', 'batch'], expecting('"oneaudit", "vault" or "batch"')).optional(),
  pack: flag.optional(),
  language: languageTag.optional(),
  translations: keyed(
    languageTag,
    keyed(z.string(), wording, 'an object that gives each original text its translation'),
    'an object with a key for each language',
  ).optional(),
  contests: list(contest, LIMITS.contests),
  styles: list(record({ id, contests: list(id, LIMITS.contests), sub: flag.optional() }), LIMITS.styles).optional(),
  minimumGroup: whole(1_000_000).optional(),
  waiveMinimumGroup: flag.optional(),
  riskLimit: z
    .number(riskError)
    .refine((limit) => limit >= 0.001 && limit <= 0.5 && Math.round(limit * 1000) / 1000 === limit, riskError)
    .optional(),
  guardians: whole(MOST_KEY_HOLDERS).optional(),
  quorum: whole(MOST_KEY_HOLDERS).optional(),
  mixers: whole(MOST_KEY_HOLDERS).optional(),
});

export type ElectionFile = z.output<typeof election>;

export function parseElectionFile(name: string, json: unknown): ElectionFile {
  const result = election.safeParse(json);
  if (result.success) return result.data;
  const problems = result.error.issues.map(
    ({ path, message }) => `${name}, ${z.core.toDotPath(path) || 'top level'}: ${message}`,
  );
  throw new InputError([...new Set(problems)].slice(0, 10).join('\n'));
}
