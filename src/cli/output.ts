// What a command prints. Results go to standard output, and everything else to standard error.
import { figure } from '../lib/base/words';
import type { Totals } from '../lib/election/totals';
import type { AuditSummary } from '../lib/protocol/audit-summary';

/** A command's result, in both forms. */
export interface Output {
  json: object;
  lines: string[];
  /** Whether a verification failed. */
  failed?: boolean;
}

export type Print = (output: Output) => void;

export interface Common {
  json?: boolean;
  workers?: number;
}

/** Names come from records and files, and must not be able to drive the terminal or fake a line. */
export const plain = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, '\ufffd');

export const note = (line: string): void => void process.stderr.write(`${plain(line)}\n`);

/** Columns lined up: the first to the left, the rest to the right. */
export function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  );
}

/** One column of votes for each heading. All have the same contests. */
export function totalsTable(columns: Record<string, Totals>): string[] {
  const all = Object.values(columns);
  return table([
    ['', ...Object.keys(columns)],
    ...Object.entries(all[0]).flatMap(([contest, options]) => [
      [contest.length > 70 ? `${contest.slice(0, 69)}…` : contest],
      ...Object.keys(options).map((option) => [`  ${option}`, ...all.map((totals) => figure(totals[contest][option]))]),
    ]),
  ]);
}

const OUTCOMES = { open: 'still open', confirmed: 'confirmed', 'hand-count': 'HAND COUNT' };

const percent = (risk: number): string => (risk < 0.0001 ? 'under 0.01%' : `${(100 * risk).toFixed(2)}%`);

export const auditTable = ({ contests, riskLimit, batches }: AuditSummary): string[] =>
  table([
    [
      `Audit at a risk limit of ${(100 * riskLimit).toFixed(1)}%`,
      'Ballots',
      batches ? 'Batches' : 'Drawn',
      'No paper',
      'Differ',
      'Risk',
      'Outcome',
    ],
    ...contests.map(({ name, cards, history, missing, overstated, risk, outcome, batches: own }) => [
      name.length > 44 ? `${name.slice(0, 28)}…${name.slice(-15)}` : name,
      figure(cards),
      own ? `${figure(own.counted)} of ${figure(own.all)}` : figure(history.length),
      ...[missing, overstated].map(figure),
      percent(risk),
      OUTCOMES[outcome],
    ]),
  ]);
