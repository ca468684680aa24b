import type { Definition } from '../election/definition';
import { download } from './download';

/** Whose printout or file it is. */
export interface Letterhead {
  readonly isRehearsal: boolean;
  readonly heading: string;
  readonly fingerprint: string;
}

export const headingOf = ({ title, jurisdiction, date }: Pick<Definition, 'title' | 'jurisdiction' | 'date'>): string =>
  [title, jurisdiction, date].filter(Boolean).join(' · ');

/** Under a name that tells this election's files from another's. Text is a CSV file. */
export function saveFor({ isRehearsal, fingerprint }: Letterhead, content: Blob | string, name: string): void {
  const blob = typeof content === 'string' ? new Blob([content], { type: 'text/csv' }) : content;
  download(blob, `${isRehearsal ? 'rehearsal-' : ''}${fingerprint.slice(0, 4)}-${name}`);
}
