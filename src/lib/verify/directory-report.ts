// Many counties' reports as one, and the reports of several machines as one.
import { InputError } from '../base/errors';
import { groupBy, range, sum } from '../base/lists';
import { counted, listed, shortened } from '../base/words';
import { addTotals } from '../election/totals';
import type { Outcome } from '../protocol/audit-summary';
import { withRemedy } from './directory-checks';
import { guided } from './guidance';
import type { Check, CountyReport, DirectoryFindings, Report } from './report';

/** What a report on a directory says apart from its counties. */
export type DirectoryHead = Pick<Report, 'election' | 'entries' | 'audit' | 'handCounts'>;

const MOST_SHOWN = 5;

/** One check over all counties: it fails if any county's does, and passes only if every one's that has it does. */
function overCounties(id: string, title: string, counties: readonly CountyReport[]): Check {
  const others = counties.flatMap(({ name, others }) =>
    others.filter((check) => check.id === id).map((check) => ({ ...check, name })),
  );
  const failed = others.filter(({ status }) => status === 'fail');
  if (failed.length > 0) {
    const details = failed.slice(0, MOST_SHOWN).map(({ name, detail }) => `${name}: ${detail}`);
    if (failed.length > MOST_SHOWN)
      details.push(`And ${counted(failed.length - MOST_SHOWN, 'more county', 'more counties')}.`);
    const blames = failed.map(({ name, blame }) => `${blame} (${name})`);
    return { id, title, status: 'fail', blame: shortened(blames, MOST_SHOWN).join('; '), detail: details.join(' ') };
  }
  const passes = counties.filter(({ passed }) => passed.includes(id)).length;
  const passed = passes > 0 ? `It passes in ${counted(passes, 'county', 'counties')}.` : '';
  // A change of name can decide a contest, so harmless ones must not crowd it out.
  const most = id.startsWith('state-') ? Infinity : MOST_SHOWN;
  const notes = [...groupBy(others, ({ detail }) => detail)].slice(0, most).map(
    ([detail, alike]) =>
      `${listed(
        alike.map(({ name }) => name),
        3,
      )}: ${detail}`,
  );
  const status = others.some((check) => check.status === 'skipped') ? 'skipped' : 'pass';
  return { id, title, status, blame: null, detail: [passed, ...notes].filter(Boolean).join(' ') };
}

function coverage({ parts, listed: all, counties }: DirectoryFindings): Check {
  const check = { id: 'counties', title: 'Every county that the directory lists has been checked', blame: null };
  const lacking = range(parts.of).flatMap((i) => (parts.done.includes(i + 1) ? [] : [i + 1]));
  if (lacking.length === 0) return { ...check, status: 'pass', detail: `${counted(all, 'county', 'counties')}.` };
  const rest = `Merge it with the ${lacking.length > 1 ? 'reports of parts' : 'report of part'} ${listed(lacking)}`;
  return {
    ...check,
    status: 'skipped',
    detail: `This covers ${counties.length} of the ${all}. ${rest} of ${parts.of}.`,
  };
}

const WORST_FIRST = ['stopped', null, 'hand-count', 'confirmed'] as const;

const worstOf = (outcomes: readonly (Outcome | null)[]): Outcome | null =>
  WORST_FIRST.find((outcome) => outcomes.includes(outcome)) ?? null;

export function sumUp(head: DirectoryHead, directory: DirectoryFindings): Report {
  const { counties, titles, parts, isOver } = directory;
  const checks = [
    ...directory.checks.map(withRemedy),
    ...(head.election ? [coverage(directory)] : []),
    ...Object.entries(titles).map(([id, title]) => withRemedy(guided(overCounties(id, title, counties)))),
  ];
  const isWhole = parts.done.length === parts.of;
  const remote = counties.filter(({ fingerprint }) => fingerprint !== null);
  const added = (all: (Report['tally'] | null)[]): Report['tally'] =>
    isWhole && all.length > 0 && all.every((totals) => totals !== null) ? addTotals(all) : null;
  const unfinished = remote.filter(({ complete }) => !complete).map(({ name }) => name);
  const waiting = unfinished.length > 0 ? ` Not finished: ${listed(unfinished)}.` : '';
  return {
    ok: checks.every(({ status }) => status !== 'fail'),
    complete: isWhole && isOver && remote.length > 0 && unfinished.length === 0,
    format: 'merge',
    ...head,
    stage: directory.stage + waiting,
    ballots: sum(counties.map(({ ballots }) => ballots)),
    tally: added(remote.map(({ tally }) => tally)),
    totals: added(counties.map(({ totals }) => totals)),
    outcome: isWhole ? worstOf([...directory.outcomes, ...remote.map(({ outcome }) => outcome)]) : null,
    unaudited: counties.flatMap(({ unaudited }) => unaudited),
    checks,
    directory,
  };
}

/** The report on all the parts that these cover. It is only as good as the machines that made them. */
export function mergeReports(reports: readonly { name: string; report: Report }[]): Report {
  const [first] = reports;
  const all = reports.map(({ name, report: { directory, election } }) => {
    if (!directory || !election) throw new InputError(`${name} is not the report on a directory that could be read.`);
    const other = first.report.directory ?? directory;
    if (election.fingerprint !== first.report.election?.fingerprint || directory.root !== other.root) {
      throw new InputError(
        `${name} and ${first.name} are not of the same copy of one directory. Give each machine the same.`,
      );
    }
    if (directory.parts.of !== other.parts.of) {
      throw new InputError(
        `${name} is one of ${directory.parts.of} parts, and ${first.name} one of ${other.parts.of}.`,
      );
    }
    return directory;
  });
  const done = all.flatMap(({ parts }) => parts.done).sort((a, b) => a - b);
  const counties = all.flatMap((own) => own.counties).sort((a, b) => a.place - b.place);
  const due = range(all[0].listed).filter((place) => done.includes((place % all[0].parts.of) + 1));
  const twice = done.find((part, i) => part === done[i - 1]);
  if (twice) throw new InputError(`Two of these reports cover part ${twice}. Give each part once.`);
  const isCovered = due.length === counties.length && counties.every(({ place }, i) => place === due[i]);
  if (!isCovered || done.some((part) => part > all[0].parts.of)) {
    throw new InputError('These reports do not have each county of their parts once. Make them again.');
  }
  // Only some machines may have had the packet or the fingerprint, and a failure on any of them stands.
  const rank = { fail: 0, pass: 1, skipped: 2 };
  const checks = [
    ...groupBy(
      all.flatMap((own) => own.checks),
      ({ id }) => id,
    ).values(),
  ].map((same) => same.sort((a, b) => rank[a.status] - rank[b.status])[0]);
  const { election, entries, handCounts } = (reports.find(({ report }) => report.election?.pinned) ?? first).report;
  const audit = reports.find(({ report }) => report.audit)?.report.audit ?? null;
  return sumUp(
    { election, entries, audit, handCounts },
    {
      ...{ ...all[0], checks, parts: { done, of: all[0].parts.of } },
      titles: Object.assign({}, ...all.map(({ titles }) => titles)),
      counties,
    },
  );
}
