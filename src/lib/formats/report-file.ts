// A directory's report, as `verify --json` saved it on another machine.
import * as z from 'zod';
import { InputError } from '../base/errors';
import { STANDINGS } from '../audit/hand-count';
import { MOST_LISTED } from '../directory/entries';
import { CONTEST_OUTCOMES } from '../protocol/entries';
import type { Report } from '../verify/report';
import { isObject, readJson } from './decode/json';
import { blobSource } from './decode/source';

z.config({ jitless: true });

const whole = z.int().nonnegative();
const outcome = z.enum(['confirmed', 'hand-count', 'stopped']).nullable();
const totals = z.record(z.string(), z.record(z.string(), whole)).nullable();
const texts = z.array(z.string());

const checks = z.array(
  z.looseObject({
    ...{ id: z.string(), title: z.string(), detail: z.string() },
    ...{ status: z.enum(['pass', 'fail', 'skipped']), blame: z.string().nullable() },
  }),
);

const county = z.looseObject({
  ...{ place: whole, name: z.string(), fingerprint: z.string().nullable(), stage: z.string(), ballots: whole },
  ...{ ok: z.boolean(), complete: z.boolean(), outcome, tally: totals, totals },
  ...{ unaudited: texts, passed: texts, others: checks },
});

const contest = z.looseObject({
  ...{ name: z.string(), cards: whole, missing: whole, overstated: whole, risk: z.number() },
  ...{ history: z.array(z.number()), outcome: z.enum(CONTEST_OUTCOMES) },
});

const REPORT = z.looseObject({
  election: z
    .object({
      ...{ title: z.string(), jurisdiction: z.string(), fingerprint: z.string() },
      ...{ rehearsal: z.boolean(), pinned: z.boolean() },
    })
    .nullable(),
  entries: whole,
  audit: z.looseObject({ riskLimit: z.number(), contests: z.array(contest) }).nullable(),
  handCounts: z
    .array(
      z.looseObject({
        ...{ name: z.string(), winners: texts, standing: z.enum(STANDINGS) },
        count: z.object({ votes: z.array(whole), papers: whole }).nullable(),
      }),
    )
    .optional(),
  directory: z.looseObject({
    ...{
      version: z.literal(1),
      root: z.string(),
      listed: whole.max(2 * MOST_LISTED),
      isOver: z.boolean(),
      stage: z.string(),
    },
    parts: z.object({
      done: z.array(z.int().positive()),
      of: z
        .int()
        .min(1)
        .max(2 * MOST_LISTED),
    }),
    ...{ checks, outcomes: z.array(outcome), titles: z.record(z.string(), z.string()) },
    counties: z.array(county).max(2 * MOST_LISTED),
  }),
});

/** Throws an InputError. */
export async function readReport(name: string, blob: Blob): Promise<Report> {
  const value = await readJson(blobSource(name, blob));
  if (!isObject(value) || !isObject(value.directory)) {
    throw new InputError(`${name} is not the report on a directory. Save one with verify --part K/N --json.`);
  }
  if (Number(value.directory.version) > 1) {
    throw new InputError(`${name} is a newer kind of report than this program knows. Update merge-vote.`);
  }
  const { error } = REPORT.safeParse(value);
  if (error) throw new InputError(`${name} is damaged at ${error.issues[0].path.join('.')}. Make that report again.`);
  return value as unknown as Report;
}
