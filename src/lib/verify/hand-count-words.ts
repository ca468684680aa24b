import type { HandResult } from '../audit/hand-count';
import { listed } from '../base/words';

const STANDINGS: Record<HandResult['standing'], string> = {
  settled: 'No missing ballot can change that.',
  tied: 'It is a tie.',
  'missing-could-change': 'The missing ballots could still change that.',
  'too-many-papers': 'The count found more papers than there were ballots.',
};

interface Counted {
  name: string;
  winners: string[];
  standing: HandResult['standing'];
  /** Null if the board does not have the totals. */
  count?: unknown;
}

export function handCountLine({ name, winners, standing, count }: Counted): string {
  const unseen = count === null ? " Only the observer's packet has the totals to show it." : '';
  return `By hand, ${name} goes to ${listed(winners) || 'nobody'}. ${STANDINGS[standing]}${unseen}`;
}
