// Results once local ballots have joined the remote ones. No figure is then of the remote ballots alone.
import { distinctNames, type Counts } from '../election/totals';
import { csvText } from '../formats/write-csv';
import type { Standing } from './standing';

export interface JoinedResults {
  counts: Counts;
  /** Whether every ballot of the county is in them, which is so from the audit's freeze on. */
  isWhole: boolean;
  /** The reporting unit. */
  unit: string;
}

export function joinedResults({ join, counts, countyCounts }: Standing): JoinedResults | null {
  if (!join || !counts) return null;
  if (countyCounts) return { counts: countyCounts, isWhole: true, unit: 'Whole county' };
  return { counts, isWhole: false, unit: 'Overseas and joined local ballots' };
}

const HEADINGS = [
  ...['Election', 'Date', 'County', 'Reporting Unit', 'Contest', 'Party', 'Vote For', 'Choice', 'Votes'],
  ...['Status', 'Election Fingerprint'],
];

/** It has no undervotes: on the board, a local ballot's overvote looks like one. */
export function joinedCsv({ charter, fingerprint }: Standing, { counts, unit }: JoinedResults): string {
  const { title, date, jurisdiction, contests } = charter.definition;
  const names = distinctNames(contests);
  const status = charter.mode === 'rehearsal' ? 'TEST: rehearsal, not real results' : 'Unofficial';
  const rows = contests.flatMap(({ party, voteFor, options }, i) =>
    distinctNames(options).map((option, j) => [
      ...[title, date, jurisdiction, unit, names[i], party, voteFor, option, counts[i][j]],
      ...[status, fingerprint],
    ]),
  );
  return csvText([HEADINGS, ...rows]);
}
