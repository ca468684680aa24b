// A full hand count as it is typed, and what its result means.
import type { HandResult } from '../audit/hand-count';
import { counted } from '../base/words';
import type { Batch } from '../election/cards';
import type { Contest } from '../election/definition';
import { distinctNames } from '../election/totals';
import { csvText } from '../formats/write-csv';

/** A row for each batch, to add the tally sheets up in. */
export const worksheetCsv = ({ options }: Contest, batches: readonly Batch[]): string =>
  csvText([
    ['Batch', 'Cards in the batch', ...distinctNames(options), 'Papers with this contest'],
    ...batches.map(({ batch, cards }) => [batch, cards, ...options.map(() => ''), '']),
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
