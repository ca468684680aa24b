// Where the papers and the records of scored rounds differ, in words.
import { sameNumbers } from '../base/lists';
import { capitalised, listed } from '../base/words';
import type { Contest } from '../election/definition';
import { distinctNames } from '../election/totals';
import type { AuditLedger, Compared } from '../protocol/audit-ledger';
import { isStatewide } from '../protocol/audit-plan';
import type { Reading } from '../protocol/packet';
import { csvText } from '../formats/write-csv';
import { placeOf } from './entries';
import type { Discrepancy } from './view';

export function marksText({ options, voteFor }: Contest, marked: readonly number[]): string {
  const names = distinctNames(options);
  return (marked.map((option) => names[option]).join('; ') || 'Blank') + (marked.length > voteFor ? ' (overvote)' : '');
}

const marksIn = (read: Reading['contests'], contest: number): number[] | undefined =>
  read.find((own) => own.contest === contest)?.marked;

const UNOPENED = { phantom: 'No record', sealed: 'Kept secret', average: 'Average of its group' };

function ballotOf({ kind, card, positions }: Compared): string {
  if (positions.length > 0) return capitalised(listed(positions.map(placeOf)));
  return `${kind === 'phantom' ? 'Phantom' : 'Remote'} ballot ${card + 1}`;
}

export function discrepanciesOf(ledger: AuditLedger, compared: readonly Compared[]): Discrepancy[] {
  const { contests } = ledger.state.charter.definition;
  const names = distinctNames(contests);
  const rows = compared.flatMap((card) =>
    card.overstatements.flatMap(({ contest, votes }): Discrepancy[] => {
      const recorded = typeof card.record === 'string' ? null : (marksIn(card.record, contest) ?? []);
      const papers = card.readings.map((reading, i) => {
        if (!reading) return 'Not found';
        if (ledger.serialErrors.includes(card.positions[i])) return 'Serial number error';
        return marksIn(reading.contests, contest) ?? 'Not read';
      });
      // No paper is like the average of its group, so one that could be read there is no discrepancy.
      const agrees = (paper: string | number[]): boolean =>
        typeof paper !== 'string' && (recorded ? sameNumbers(paper, recorded) : card.record === 'average');
      if (papers.length > 0 && papers.every(agrees)) return [];
      const text = (marks: string | number[]): string =>
        typeof marks === 'string' ? marks : marksText(contests[contest], marks);
      return [
        {
          ...{ round: card.round, ballot: ballotOf(card), contest: names[contest] },
          overstatement: isStatewide(ledger.audit.freeze, contest) ? null : votes,
          record: text(typeof card.record === 'string' ? UNOPENED[card.record] : (recorded ?? [])),
          paper: papers.map(text).join(' / ') || 'No paper',
          wasFetched: papers.length > 0,
        },
      ];
    }),
  );
  // What the audit board found comes before the losses that were known at the freeze.
  return rows.sort((a, b) => Number(b.wasFetched) - Number(a.wasFetched));
}

export const DISCREPANCY_HEADINGS = ['Round', 'Ballot', 'Contest', 'Record', 'Paper', 'Votes overstated'];

export const discrepancyRow = ({
  round,
  ballot,
  contest,
  record,
  paper,
  overstatement,
}: Discrepancy): (string | number)[] => [
  ...[round + 1, ballot, contest, record, paper],
  overstatement === null ? '' : Math.round(100 * overstatement) / 100,
];

export const discrepanciesCsv = (all: readonly Discrepancy[]): string =>
  csvText([DISCREPANCY_HEADINGS, ...all.map(discrepancyRow)]);
