// A full hand count as it is typed, and what its result means.
import type { HandResult } from '../audit/hand-count';
import { counted } from '../base/words';
import type { Contest } from '../election/definition';
import { distinctNames } from '../election/totals';
import { csvText } from '../formats/write-csv';
import type { CountedBatch } from './view';

/** A row for each batch, to add the tally sheets up in. What the rounds have counted is filled in. */
export const worksheetCsv = ({ options }: Contest, contest: number, batches: readonly CountedBatch[]): string =>
  csvText([
    ['Batch', 'Cards in the batch', ...distinctNames(options), 'Papers with this contest'],
    ...batches.map(({ batch, cards, counts }) => {
      const count = counts?.find((own) => own.contest === contest);
      return [batch, cards, ...options.map((_, option) => count?.votes[option] ?? ''), count?.papers ?? ''];
    }),
  ]);

export function standingText({ standing, missing }: Omit<HandResult, 'winners'>): string {
  const ballots = counted(missing, 'missing ballot');
  switch (standing) {
    case 'settled':
      return missing === 0 ? 'Every ballot was counted.' : `The ${ballots} could not change this.`;
    case 'tied':
      return 'Every ballot was counted, and the contest is tied. The law on ties decides it.';
    case 'missing-could-change':
      return `The ${ballots} could still change the winner. The papers do not settle this contest: the law must.`;
    case 'too-many-papers':
      return 'More papers were counted than there are ballots. Find out why before anyone relies on this count.';
  }
}
