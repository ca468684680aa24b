import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { messageOf } from '../../../src/lib/base/errors';
import { KINDS } from './kinds';

const fields = z.record(z.string(), z.unknown());
const VectorFile = z.object({
  kind: z.string(),
  tolerance: z.object({ rel: z.number().nonnegative(), abs: z.number().nonnegative() }),
  cases: z.array(z.object({ id: z.string(), input: fields, expected: fields })).min(1, 'no cases'),
});

type Tolerance = z.infer<typeof VectorFile>['tolerance'];

export interface Report {
  ok: boolean;
  lines: string[];
}

const isObject = (value) => typeof value === 'object' && value !== null;
const shown = (value) => (typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing'));

/** Where `got` first differs from `expected`, if it does. A field that only one of them has is a difference. */
function difference(got, expected, tolerance: Tolerance, place: string): string | undefined {
  if (isObject(got) && isObject(expected) && Array.isArray(got) === Array.isArray(expected)) {
    for (const key of new Set([...Object.keys(expected), ...Object.keys(got)])) {
      const found = difference(got[key], expected[key], tolerance, `${place}.${key}`);
      if (found) return found;
    }
    return undefined;
  }
  const real = [got, expected].every(Number.isFinite) && ![got, expected].every(Number.isInteger);
  const same = real ? Math.abs(got - expected) <= tolerance.abs + tolerance.rel * Math.abs(expected) : got === expected;
  return same ? undefined : `${place}: got ${shown(got)}, expected ${shown(expected)}`;
}

/** Runs the contents of one vector file. */
export function runVectors(name: string, json: unknown): Report {
  const parsed = VectorFile.safeParse(json);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    return { ok: false, lines: [`FAIL ${name}: malformed at ${path.join('.') || 'the top'}: ${message}`] };
  }
  const { kind, tolerance, cases } = parsed.data;
  if (!Object.hasOwn(KINDS, kind)) return { ok: false, lines: [`FAIL ${name}: unknown kind "${kind}"`] };

  const failures = cases.flatMap(({ id, input, expected }) => {
    try {
      return difference(KINDS[kind](input), expected, tolerance, id) ?? [];
    } catch (error) {
      return `${id}: unusable input: ${messageOf(error)}`;
    }
  });
  const ok = failures.length === 0;
  const summary = `${ok ? 'ok  ' : 'FAIL'} ${kind}: ${cases.length - failures.length} of ${cases.length} cases match`;
  return { ok, lines: [summary, ...failures.map((failure) => `       ${failure}`)] };
}

function runFile(folder: string, name: string): Report {
  try {
    return runVectors(name, JSON.parse(readFileSync(join(folder, name), 'utf8')));
  } catch (error) {
    return { ok: false, lines: [`FAIL ${name}: ${messageOf(error)}`] };
  }
}

/** Runs every `.json` file in `folder`. */
export function runFolder(folder: string): Report {
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => /\.json$/i.test(name));
  } catch (error) {
    return { ok: false, lines: [`FAIL ${folder}: ${messageOf(error)}`] };
  }
  if (names.length === 0) return { ok: false, lines: [`FAIL ${folder}: no vector files`] };
  const reports = names.sort().map((name) => runFile(folder, name));
  return { ok: reports.every(({ ok }) => ok), lines: reports.flatMap(({ lines }) => lines) };
}
