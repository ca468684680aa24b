// A verifier's report as text.
import { counted, figure, listed } from '../lib/base/words';
import { handCountLine } from '../lib/verify/hand-count-words';
import { needsEyes } from '../lib/verify/observed';
import { isRedone, type Check, type CountyReport, type DirectoryFindings, type Report } from '../lib/verify/report';
import { TOOLS } from './observed';
import { auditTable, table, totalsTable } from './output';

const MARKS = { pass: 'pass   ', fail: 'FAIL   ', skipped: 'skipped' };
const INDENT = ' '.repeat(9);

const OUTCOMES = {
  confirmed: 'The county reports that the audit confirmed the result.',
  'hand-count': 'The audit did NOT confirm the result: it calls for a hand count.',
  stopped: 'The count is stopped.',
};

const REDONE = "The audit, done again from the observer's packet, confirms the winners.";

const isForEyes = ({ id, status }: Check): boolean => status === 'skipped' && needsEyes(id);

function checkLines({ id, status, title, detail, blame, paper, remedy, eyes }: Check): string[] {
  const rest = [
    ...(eyes && needsEyes(id) ? [eyes, `Then add ${TOOLS[id]}`] : [detail]),
    ...(blame ? [`At fault: ${blame}.`] : []),
    ...(remedy ? [`What to do: ${remedy}`] : []),
  ];
  return [`${MARKS[status]}  ${title}${paper ? ` (${paper.join(', ')})` : ''}`, ...rest.map((line) => INDENT + line)];
}

function checklistLines({ checks, directory }: Report): string[] | null {
  const open = checks.filter(isForEyes);
  if (open.length === 0) return null;
  if (directory)
    return [`${counted(open.length, 'check')} need a person on the spot. Verify a county's own record for those.`];
  return ['For a person on the spot:', ...open.flatMap(checkLines)];
}

function standingOf({ ok, complete, fingerprint, others }: CountyReport): string {
  if (!ok)
    return `FAILED: ${listed(
      others.flatMap(({ id, status }) => (status === 'fail' ? [id] : [])),
      3,
    )}`;
  if (fingerprint === null) return 'no MERGE';
  return complete ? 'no check failed' : 'UNFINISHED';
}

const countyTable = ({ counties }: DirectoryFindings): string[] =>
  table([
    ['County', 'Remote ballots', 'Audit', 'Checks'],
    ...counties.map((county) => [county.name, figure(county.ballots), county.outcome ?? '', standingOf(county)]),
  ]);

function passedLine({ complete, format, ballots, stage, directory }: Report): string {
  if (directory && directory.parts.done.length < directory.parts.of) {
    const share = `${directory.counties.length} of the ${counted(directory.listed, 'county', 'counties')}`;
    return `ONLY A PART: no check failed in ${share}. Save each part with --json, and join them with merge-reports.`;
  }
  if (!complete) return `UNFINISHED: no check has failed so far. ${stage}`;
  if (format === 'egk') {
    return `VERIFIED, as far as the prototype's format allows: no check failed, and ${counted(ballots, 'ballot')} counted.`;
  }
  const where = directory ? ` in ${counted(directory.listed, 'county', 'counties')}` : '';
  return `VERIFIED: no check failed, and ${counted(ballots, 'remote ballot')} counted${where}.`;
}

function verdictLines(report: Report): string[] {
  const { ok, checks, outcome, directory, statewide, unaudited = [], handCounts = [] } = report;
  const failures = checks.filter(({ status }) => status === 'fail');
  if (!ok) {
    return [
      `FAILED: ${counted(failures.length, 'check')} did not pass.`,
      ...failures.flatMap(({ detail, blame }) => [`  ${detail}`, `    At fault: ${blame}.`]),
      ...(outcome && outcome !== 'confirmed' ? [OUTCOMES[outcome]] : []),
      'Keep this copy of the record, try one from another source, and show this report to the county.',
    ];
  }
  const whose = directory ? 'state' : 'county';
  const unseen = checks.filter(({ eyes }) => eyes).length;
  const isShown = outcome === 'confirmed' && isRedone(report) && report.audit?.outcome === 'confirmed';
  return [
    passedLine(report),
    ...(outcome ? [isShown ? REDONE : OUTCOMES[outcome].replace('county', whose)] : []),
    ...(unaudited.length > 0 ? [`NOT AUDITED: ${listed(unaudited)}.`] : []),
    ...(statewide
      ? [
          `NOT CHECKED HERE: the state's audit decides ${listed(statewide.contests)}. Verify its directory, ${statewide.directory}.`,
        ]
      : []),
    ...handCounts.map(handCountLine),
    ...(outcome === 'confirmed' && !isRedone(report)
      ? [`That is only the ${whose}'s word until you check it with --packet.`]
      : []),
    ...(unseen > 0 ? [`Not checked, as it takes a person on the spot: ${counted(unseen, 'item')} listed above.`] : []),
  ];
}

function warningLines({ election, format }: Report): string[] | null {
  if (!election || election.pinned) return null;
  if (format === 'egk' && !election.fingerprint) return null;
  return [
    'WARNING: NO FINGERPRINT WAS GIVEN. Anyone can make up an election that passes every check.',
    "Nothing shows that this is your county's: pass --fingerprint, from its notice and never from this copy.",
  ];
}

const ACCUSATIONS = {
  rejected: 'REJECTED: this file proves nothing against the board.',
  confirmed: 'CONFIRMED: the board has misbehaved. Give this file to the county and to other observers.',
};

export function reportLines(report: Report): string[] {
  const { election, tally, totals, audit, directory, limits = [], format } = report;
  const heading = election && [
    [election.title, election.jurisdiction].filter(Boolean).join(', '),
    ...(format === 'egk' ? ["A record of the paper's prototype (egk-ec and its mixnet)."] : []),
    ...(election.rehearsal ? ['REHEARSAL: this is not a real election.'] : []),
    ...(election.fingerprint ? [`Fingerprint ${election.fingerprint}`] : []),
  ];
  const columns = {
    ...(tally && { [format === 'egk' ? 'Tally' : 'Remote']: tally }),
    ...(totals && { Total: totals }),
  };
  const sections = [
    heading,
    (tally ?? totals) && totalsTable(columns),
    audit && auditTable(audit),
    directory?.counties.length ? countyTable(directory) : null,
    report.checks.filter((check) => !isForEyes(check)).flatMap(checkLines),
    checklistLines(report),
    limits.length > 0 ? ['What this kind of record cannot prove:', ...limits.map((limit) => `  - ${limit}`)] : null,
    report.accusation ? [ACCUSATIONS[report.accusation]] : verdictLines(report),
    warningLines(report),
  ];
  return sections.flatMap((lines) => (lines ? [...lines, ''] : [])).slice(0, -1);
}
