import { dirname } from 'node:path';
import { base64 } from '@scure/base';
import type { Bytes } from '../lib/base/bytes';
import { InputError } from '../lib/base/errors';
import { counted, listed } from '../lib/base/words';
import { verifyEvidence } from '../lib/verify/evidence';
import type { Check, Report } from '../lib/verify/report';
import { verifySource } from '../lib/verify/any-source';
import { HttpSource } from '../lib/storage/http-source';
import { withEngine } from './engine';
import { evidenceAt, memoryAt, receiptAt, saveEvidence } from './evidence';
import { sourceAt } from './files';
import { handCountLine } from '../lib/verify/hand-count-words';
import { auditTable, totalsTable, type Common, type Output } from './output';
import { withProgress } from './progress';

export interface VerifyFlags extends Common {
  packet?: string;
  fingerprint?: string;
  remember?: string;
  receipt?: string;
  part?: { part: number; of: number };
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

function verdictLines(report: Report): string[] {
  const { ok, complete, checks, stage, ballots, outcome, election, audit, unaudited = [], handCounts = [] } = report;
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
    ...(unaudited.length > 0 ? [`NOT AUDITED: ${listed(unaudited)}.`] : []),
    ...handCounts.map(handCountLine),
    ...(outcome === 'confirmed' && !audit ? ["That is only the county's word until you check it with --packet."] : []),
    ...(election?.pinned ? [] : ["Nothing shows that this is your county's election: pass its --fingerprint."]),
  ];
}

function accusationLines({ accusation, election }: Report): string[] {
  if (accusation === 'rejected') return ['REJECTED: this file proves nothing against the board.'];
  return [
    'CONFIRMED: the board has misbehaved. Give this file to the county and to other observers.',
    ...(election?.pinned ? [] : ["Nothing shows that this is your county's board: pass its --fingerprint."]),
  ];
}

export function reportLines(report: Report): string[] {
  const { election, tally, totals, audit } = report;
  const heading = election && [
    [election.title, election.jurisdiction].filter(Boolean).join(', '),
    ...(election.rehearsal ? ['REHEARSAL: this is not a real election.'] : []),
    `Fingerprint ${election.fingerprint}`,
  ];
  const sections = [
    heading,
    (tally ?? totals) && totalsTable({ ...(tally && { Remote: tally }), ...(totals && { Total: totals }) }),
    audit && auditTable(audit),
    report.checks.flatMap(checkLines),
    report.accusation ? accusationLines(report) : verdictLines(report),
  ];
  return sections.flatMap((lines) => (lines ? [...lines, ''] : [])).slice(0, -1);
}

async function judgeEvidence(place: string, bytes: Bytes, flags: VerifyFlags): Promise<Output> {
  const stray = (['packet', 'remember', 'receipt'] as const).find((flag) => flags[flag] !== undefined);
  if (stray) throw new InputError(`${place} is an evidence file, and --${stray} is for a record. Leave it out.`);
  const report = await verifyEvidence(place, bytes, flags.fingerprint);
  return { json: report, lines: reportLines(report), failed: true };
}

/** Each piece of evidence is saved beside the file that the board contradicts. */
async function withEvidenceSaved(report: Report, { remember, receipt }: VerifyFlags): Promise<Output> {
  const lines = reportLines(report);
  const evidence: object[] = [];
  for (const item of report.evidence ?? []) {
    const folder = dirname((item.check === 'history' ? remember : receipt) ?? '.');
    const file = await saveEvidence(folder, item.name, base64.decode(item.base64) as Bytes);
    evidence.push({ ...item, file });
    if (file) lines.push(`Evidence that anyone can confirm with "merge-vote verify": ${file}`);
  }
  return { json: report.evidence ? { ...report, evidence } : report, lines, failed: !report.ok };
}

export async function verifyCommand(place: string, flags: VerifyFlags): Promise<Output> {
  const evidence = await evidenceAt(place);
  if (evidence) return judgeEvidence(place, evidence, flags);
  const memory = flags.remember === undefined ? undefined : await memoryAt(flags.remember);
  const receipts = flags.receipt === undefined ? [] : [await receiptAt(flags.receipt)];
  const source = await sourceAt(place);
  const packet = flags.packet === undefined ? undefined : await sourceAt(flags.packet);
  const report = await withEngine(flags, (engine) =>
    withProgress((bar) =>
      verifySource(source, {
        ...{ engine, packet, memory, receipts, fingerprint: flags.fingerprint, share: flags.part },
        boardAt: (url) => new HttpSource(url),
        onProgress: ({ activity, done, total }) => bar.update(activity, done, total),
      }),
    ),
  );
  return withEvidenceSaved(report, flags);
}
