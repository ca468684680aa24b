import { counted } from '../lib/base/words';
import type { Check, Report } from '../lib/verify/report';
import { verifyRecord } from '../lib/verify/verify';
import { withEngine } from './engine';
import { sourceAt } from './files';
import { auditTable, totalsTable, type Common, type Output } from './output';
import { withProgress } from './progress';

export interface VerifyFlags extends Common {
  packet?: string;
  fingerprint?: string;
}

const MARKS = { pass: 'pass   ', fail: 'FAIL   ', skipped: 'skipped' };
const INDENT = ' '.repeat(9);

const OUTCOMES = {
  confirmed: 'The county reports that the audit confirmed the result.',
  'hand-count': 'The audit did NOT confirm the result: it calls for a hand count.',
  stopped: 'The count is stopped.',
};

const checkLines = ({ status, title, detail, blame }: Check): string[] => [
  `${MARKS[status]}  ${title}`,
  INDENT + detail,
  ...(blame ? [`${INDENT}At fault: ${blame}.`] : []),
];

function verdictLines({ ok, complete, checks, stage, ballots, outcome, election, audit }: Report): string[] {
  const failures = checks.filter(({ status }) => status === 'fail');
  if (!ok) {
    const advice = 'Keep this copy of the record, try one from another source, and show this report to the county.';
    return [
      `FAILED: ${counted(failures.length, 'check')} did not pass.`,
      ...failures.map(({ detail }) => `  ${detail}`),
      advice,
    ];
  }
  return [
    complete
      ? `VERIFIED: no check failed, and ${counted(ballots, 'remote ballot')} counted.`
      : `UNFINISHED: no check has failed so far. ${stage}`,
    ...(outcome ? [OUTCOMES[outcome]] : []),
    ...(outcome === 'confirmed' && !audit ? ["That is only the county's word until you check it with --packet."] : []),
    ...(election?.pinned ? [] : ["Nothing shows that this is your county's election: pass its --fingerprint."]),
  ];
}

function reportLines(report: Report): string[] {
  const { election, tally, totals, audit } = report;
  const heading = election && [
    [election.title, election.jurisdiction].filter(Boolean).join(', '),
    ...(election.rehearsal ? ['REHEARSAL: this is not a real election.'] : []),
    `Fingerprint ${election.fingerprint}`,
  ];
  const sections = [
    heading,
    tally && totalsTable({ Remote: tally, ...(totals && { Total: totals }) }),
    audit && auditTable(audit),
    report.checks.flatMap(checkLines),
    verdictLines(report),
  ];
  return sections.flatMap((lines) => (lines ? [...lines, ''] : [])).slice(0, -1);
}

export async function verifyCommand(place: string, flags: VerifyFlags): Promise<Output> {
  const source = await sourceAt(place);
  const packet = flags.packet === undefined ? undefined : await sourceAt(flags.packet);
  const report = await withEngine(flags, (engine) =>
    withProgress((bar) =>
      verifyRecord(source, {
        ...{ engine, packet, fingerprint: flags.fingerprint },
        onProgress: ({ activity, done, total }) => bar.update(activity, done, total),
      }),
    ),
  );
  return { json: report, lines: reportLines(report), failed: !report.ok };
}
