import { distinctNames } from '../../election/totals';
import { csvText } from '../write-csv';
import { turnoutOf, UNITS, type Outcome } from './outcome';

const HEADINGS = [
  'Election',
  'Date',
  'County',
  'Reporting Unit',
  'Contest',
  'Party',
  'Vote For',
  'Choice',
  'Votes',
  'Contest Ballots',
  'Contest Undervotes',
  'Status',
  'Election Fingerprint',
];

/** One row for each option, and no total rows, so that the votes can be added to the county's own. */
export function canvassCsv(outcome: Outcome): string {
  const { definition, counts, fingerprint, rehearsal, unit = 'overseas' } = outcome;
  const { title, date, jurisdiction, contests } = definition;
  const [names, turnout] = [distinctNames(contests), turnoutOf(outcome)];
  const status = rehearsal ? 'TEST: rehearsal, not real results' : 'Unofficial';
  const rows = contests.flatMap(({ party, voteFor, options }, i) =>
    distinctNames(options).map((option, j) => [
      ...[title, date, jurisdiction, UNITS[unit].name, names[i], party, voteFor, option, counts[i][j]],
      ...[turnout?.[i].ballots ?? '', turnout?.[i].undervotes ?? '', status, fingerprint],
    ]),
  );
  return csvText([HEADINGS, ...rows]);
}
