// When two counties' names are one name.
import type { Contest } from '../election/definition';

/** Without case, punctuation or spacing, in which counties differ. */
export const nameKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export const contestKey = ({ name, party }: Pick<Contest, 'name' | 'party'>): string =>
  `${nameKey(name)} ${nameKey(party)}`;
