import { counted } from '../../base/words';
import { handCountLine } from '../../verify/hand-count-words';
import { needsEyes } from '../../verify/observed';
import { isRedone, type DirectoryFindings, type Report } from '../../verify/report';
import { listOf, plural } from '../format';
import type { IconName } from '../icons';
import type { Tone } from '../tone';
import { isUnread } from './facts';

export interface VerdictWords {
  tone: Tone;
  icon?: IconName;
  title: string;
  meaning: string;
  next: string[];
}

const COMPARE = 'Compare the totals on this page with those that the county has published.';
const PIN = 'Take the election’s fingerprint from the county’s notice, and verify again with it.';
const SHARE = 'Verify a copy from another source too, so that you know everyone is shown the same record.';

const UNFINISHED = { tone: 'info', icon: 'hourglass', title: 'Unfinished' } as const;

function judged({ accusation, election }: Report): VerdictWords {
  if (accusation === 'rejected') {
    return {
      tone: 'warn',
      title: 'Rejected',
      meaning: 'This file proves nothing against the board.',
      next: ['Check the fingerprint that you entered, and ask whoever gave you the file for a fresh copy.'],
    };
  }
  return {
    tone: 'bad',
    title: 'Confirmed: the board misbehaved',
    meaning: 'The file holds two statements that the board signed, and they cannot both be true.',
    next: [...(election?.pinned ? [] : [PIN]), 'Give the file to the county’s election office and to other observers.'],
  };
}

/** The audit allows for such an error, so it does not discredit the rest of the record as other failures do. */
const SERIAL_ERROR: VerdictWords = {
  tone: 'warn',
  title: 'Failed on a serial number error',
  meaning:
    'A paper was not where the county’s scan had placed it. The audit assumed the worst of it, so its risk limit holds. No other check failed.',
  next: [
    'Ask the county how the error came about, and whether it scanned the papers again.',
    'Verify again without the packet, to see whether the election is finished and how it ended.',
  ],
};

const NOT_AS_SEEN: VerdictWords = {
  tone: 'bad',
  title: 'Failed against what you saw',
  meaning: 'No check of the record itself failed, but the record does not agree with what you entered.',
  next: [
    'Check what you entered, and that each stack was scanned whole and once.',
    'If it stands, tell the county’s staff now, while the papers are still there, and have another observer look too.',
    'Save this report and your lists.',
  ],
};

function failed({ checks, evidence }: Report): VerdictWords {
  const failures = checks.filter(({ status }) => status === 'fail');
  if (failures.length === 1 && failures[0].id === 'serial-errors') return SERIAL_ERROR;
  if (failures.every(({ id }) => needsEyes(id))) return NOT_AS_SEEN;
  return {
    tone: 'bad',
    title: 'Failed',
    meaning: `${plural(failures.length, 'check')} failed. Do not rely on this record or on any figure in it.`,
    next: [
      ...(evidence ? ['Save the evidence. With it, anyone can confirm on this page what the board did.'] : []),
      'Keep this copy of the record as it is, and save this report. They are your evidence.',
      'Check what you entered, then verify a fresh copy from another source. A damaged download fails too.',
      'If it fails again, give the record and the report to the county’s election office and to other observers.',
    ],
  };
}

/** The prototype's records hold no audit, so they never show that a result is right. */
function ofPrototype({ complete, stage }: Report): VerdictWords {
  const next = ['Read what this kind of record cannot prove.', SHARE];
  if (!complete) {
    return { ...UNFINISHED, meaning: `No check has failed, but this record stops before the end. ${stage}`, next };
  }
  return {
    tone: 'warn',
    title: 'Verified, as far as this format allows',
    meaning: 'Its proofs hold. That shows less than a full MERGE record would, and nothing about the papers.',
    next: [COMPARE, ...next],
  };
}

/** Null unless some of a directory's counties were left out. */
function inPart({ parts, counties, listed }: DirectoryFindings, pin: string[]): VerdictWords | null {
  const read = counties.filter((county) => !isUnread(county)).length;
  if (read === listed && parts.done.length === parts.of) return null;
  const merge = 'Save this report as JSON, and merge it with those of the other parts.';
  return {
    ...{ ...UNFINISHED, title: 'Checked in part' },
    meaning: `No check has failed in ${counted(read, 'county', 'counties')} of ${listed}. This says nothing of the rest.`,
    next: [
      ...pin,
      ...(parts.done.length < parts.of ? [merge] : []),
      ...(read < counties.length ? ['See under Counties which were not checked, and why.'] : []),
    ],
  };
}

function wordsOf(report: Report): VerdictWords {
  if (report.accusation) return judged(report);
  if (!report.ok) return failed(report);
  if (report.format === 'egk') return ofPrototype(report);
  const pin = report.election?.pinned ? [] : [PIN];
  const partial = report.directory && inPart(report.directory, pin);
  if (partial) return partial;
  if (!report.complete || !report.outcome) {
    const unconfirmed = report.outcome === 'hand-count' ? ' The audit could not confirm every winner.' : '';
    return {
      ...UNFINISHED,
      ...(unconfirmed && { tone: 'warn' }),
      meaning: `No check has failed so far, but this record stops before the end of the election. ${report.stage}${unconfirmed}`,
      next: [
        ...pin,
        'Verify again when the county has finished its audit, and any hand count.',
        'If the county says that it has finished, this copy is out of date or cut short. Ask for the whole record.',
      ],
    };
  }
  const sound = `${report.directory ? 'Each county’s' : 'The'} record is whole, and its proofs and signatures hold.`;
  const { unaudited = [], handCounts = [] } = report;
  const leftOut =
    unaudited.length > 0 ? ` The county did not audit ${listOf(unaudited)}: nothing checks that against paper.` : '';
  if (report.statewide && report.outcome !== 'stopped') {
    const { contests, directory } = report.statewide;
    const own = handCounts.map((count) => ` ${handCountLine(count)}`).join('');
    return {
      tone: 'warn',
      title: 'Verified, but the state’s audit decides',
      meaning: `${sound} The county left ${listOf(contests)} to the state’s audit, which this record alone cannot show.${own}${leftOut}`,
      next: [
        ...pin,
        `Verify the state’s directory. The county names it as ${directory}: compare that with the state’s notice.`,
        SHARE,
      ],
    };
  }
  if (report.outcome === 'hand-count') {
    const isSettled = handCounts.every(({ standing }) => standing === 'settled');
    const posted = isSettled ? 'Verified, and decided by a hand count' : 'Verified, but the hand count leaves it open';
    const results = handCounts.map((count) => ` ${handCountLine(count)}`).join('');
    return {
      tone: 'warn',
      // A directory's report does not say how its counties' own hand counts ended.
      title: report.directory ? 'Verified, but a hand count must decide' : posted,
      meaning: `${sound} The audit could not confirm every winner, so the electronic result does not stand on its own.${results}${leftOut}`,
      next: [
        ...pin,
        ...(report.directory ? ['Open each county that is marked “Hand count”, to see how its count ended.'] : []),
        'See that the result which is certified is the hand count’s.',
        SHARE,
      ],
    };
  }
  if (report.outcome === 'stopped') {
    return {
      tone: 'warn',
      title: 'Verified, but the count was stopped',
      meaning: `${sound} It shows that a serious fault stopped the count, so no result is confirmed.`,
      next: [...pin, 'Ask the county for its decision on the fault.', SHARE],
    };
  }
  const audit =
    isRedone(report) && report.audit?.outcome === 'confirmed'
      ? 'The audit, done again from the observer’s packet, confirms the winners.'
      : 'The county says that its audit confirmed the winners. Only the observer’s packet from its last round can show that.';
  return {
    tone: leftOut ? 'warn' : 'good',
    title: leftOut ? 'Verified, but not every contest was audited' : 'Verified',
    meaning: `${sound} The ${report.tally ? 'remote tally' : 'decrypted tally'} is the true sum of the encrypted ballots. ${audit}${leftOut}`,
    next: [...pin, COMPARE, SHARE],
  };
}

/** Only a finished record in which no check failed is ever called verified, and it is green only with a fingerprint. */
export function verdictOf(report: Report): VerdictWords {
  const words = wordsOf(report);
  return words.tone === 'good' && !report.election?.pinned ? { ...words, tone: 'warn' } : words;
}
