import type { Definition } from '../election/definition';

/** Whose printout it is. */
export interface Letterhead {
  readonly isRehearsal: boolean;
  readonly heading: string;
  readonly fingerprint: string;
}

export const headingOf = ({ title, jurisdiction, date }: Pick<Definition, 'title' | 'jurisdiction' | 'date'>): string =>
  [title, jurisdiction, date].filter(Boolean).join(' · ');
