import type { Group } from '../group/group';
import type { Training } from './training';
import { castOf } from './cast';
import type { RehearsalOptions } from './types';

/** The keys of the rehearsal that had this seed and these options. A further role joins training here. */
export function trainingKeysOf(group: Group, seed: string, options: RehearsalOptions): Training['keys'] {
  const { board, official, guardians, mixers } = castOf(group, seed, options);
  return {
    board: board.seed,
    official: official.seed,
    guardians: guardians.map(({ key }) => key),
    mixers: mixers.map((mixer) => mixer.seed),
  };
}
