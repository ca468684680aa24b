// What the page and the printed report both say of a record.
import { listed } from '../../base/words';
import type { Findings } from '../../verify/observation';
import type { CountyReport, Report } from '../../verify/report';
import type { Happening } from '../../verify/timeline';
import { count } from '../format';
import { VARIANT_WORDS } from '../results/variant-words';
import type { Tone } from '../tone';

export interface Fact {
  name: string;
  value: string;
  isCode?: boolean;
}

export function factsOf({ report, record }: Findings, name: string): Fact[] {
  const { election, variant, directory, accusation, format } = report;
  const board = typeof record?.board === 'object' ? record.board : undefined;
  const unchecked = board && board.size > report.entries ? ` of ${count(board.size)} accepted` : '';
  const hasLog = !accusation && format === 'merge';
  const papers = (variant === 'mail' && 'By mail') || (variant === 'ballot-box' && 'In a ballot box');
  const facts: [string, string | false | null | undefined, boolean?][] = [
    [accusation ? 'File' : 'Record', name],
    ['Election', election && [election.title, election.jurisdiction].filter(Boolean).join(', ')],
    ['Format', format === 'egk' && 'The MERGE prototype’s (egk-ec)'],
    ['Variant', papers ? 'Plain MERGE' : variant && VARIANT_WORDS[variant].name],
    ['Papers come back', papers],
    ['Fingerprint', election?.fingerprint, true],
    ['Stage', !accusation && report.stage],
    ['Counties', directory && `${count(directory.counties.length)} of ${count(directory.listed)} checked`],
    ['Parts', directory && directory.parts.of > 1 && `${listed(directory.parts.done)} of ${directory.parts.of}`],
    ['Entries', hasLog && count(report.entries) + unchecked],
    ['The log’s root', directory?.root ?? board?.root, true],
    [format === 'egk' ? 'Ballots' : 'Remote ballots', report.ok && `${count(report.ballots)} counted`],
  ];
  return facts.flatMap(([name, value, isCode]) => (value ? [{ name, value, isCode }] : []));
}

export function subjectOf({ accusation, election, directory, format }: Report): string {
  if (accusation) return 'The evidence';
  if (format === 'egk') return 'A record from the MERGE prototype';
  if (directory) return election?.rehearsal ? 'The directory of a rehearsal' : 'The directory of counties';
  return election?.rehearsal ? 'The record of a rehearsal' : 'The election record';
}

export function tallyIntro({ tally, totals, directory, format, ok }: Report): string {
  if (!tally && !totals) {
    if (directory) return 'There are totals once every county has been checked, and each has its own.';
    return ok ? 'The record has no decrypted tally yet.' : 'The checking did not come as far as a decrypted tally.';
  }
  if (format === 'egk') return 'The votes on the encrypted ballots.';
  if (!tally) {
    return 'Remote and local ballots together. The remote ones were decrypted only in a sum with local ones, so they have no tally of their own.';
  }
  return totals
    ? `Remote votes come from the encrypted ballots. Totals add the local ballots, as ${directory ? 'each' : 'the'} county reported them.`
    : 'The votes on the encrypted ballots of remote voters.';
}

/** Entries of other kinds may lie among them. */
export function entriesOf({ count: many, first, last }: Pick<Happening, 'count' | 'first' | 'last'>): string {
  if (many === 1) return `Entry ${first}`;
  if (many === 2) return `Entries ${first} and ${last}`;
  return many > last - first ? `Entries ${first} to ${last}` : `Entries between ${first} and ${last}`;
}

export const MERGED =
  'These are saved reports, put together. They are only as good as the devices and people that made them.';

export function standingOf({ ok, complete, outcome, others }: CountyReport): { tone: Tone; text: string } {
  if (!ok) return { tone: 'bad', text: 'Failed' };
  if (isUnread({ others })) return { tone: 'neutral', text: 'Not checked' };
  if (!complete) return { tone: 'info', text: 'Unfinished' };
  return outcome === 'hand-count' ? { tone: 'warn', text: 'Hand count' } : { tone: 'good', text: 'No failure' };
}

/** Its board is elsewhere, and was not fetched or did not answer. */
export const isUnread = ({ others }: Pick<CountyReport, 'others'>): boolean =>
  others.some(({ id, status }) => id === 'record' && status === 'skipped');
