import type { HandResult } from '../audit/hand-count';
import { listed } from '../base/words';

const STANDINGS: Record<HandResult['standing'], string> = {
  settled: 'No missing ballot can change that.',
  tied: 'It is a tie.',
  'missing-could-change': 'The missing ballots could still change that.',
  'too-many-papers': 'The count found more papers than there were ballots.',
};

export const handCountLine = (count: { name: string; winners: string[]; standing: HandResult['standing'] }): string =>
  `By hand, ${count.name} goes to ${listed(count.winners) || 'nobody'}. ${STANDINGS[count.standing]}`;
