import { handCountLine } from '../../verify/hand-count-words';
import type { Report } from '../../verify/report';
import { listOf, plural } from '../format';
import type { IconName } from '../icons';
import type { Tone } from '../tone';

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

function failed({ checks, evidence }: Report): VerdictWords {
  const failures = checks.filter(({ status }) => status === 'fail');
  if (failures.length === 1 && failures[0].id === 'serial-errors') return SERIAL_ERROR;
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

/** Only a finished record in which no check failed is ever called verified. */
export function verdictOf(report: Report): VerdictWords {
  if (report.accusation) return judged(report);
  if (!report.ok) return failed(report);
  const pin = report.election?.pinned ? [] : [PIN];
  if (!report.complete || !report.outcome) {
    return {
      tone: 'info',
      icon: 'hourglass',
      title: 'Unfinished',
      meaning: `No check has failed so far, but this record stops before the end of the election. ${report.stage}`,
      next: [
        ...pin,
        'Verify again when the county has finished its audit.',
        'If the county says that it has finished, this copy is out of date or cut short. Ask for the whole record.',
      ],
    };
  }
  const sound = 'The record is whole, and its proofs and signatures hold.';
  const { unaudited = [], handCounts = [] } = report;
  const leftOut =
    unaudited.length > 0 ? ` The county did not audit ${listOf(unaudited)}: nothing checks that against paper.` : '';
  if (report.outcome === 'hand-count') {
    const isPosted = report.checks.some(({ id, status }) => id === 'hand-count' && status === 'pass');
    const isSettled = handCounts.every(({ standing }) => standing === 'settled');
    const posted = isSettled ? 'Verified, and decided by a hand count' : 'Verified, but the hand count leaves it open';
    const results = handCounts.map((count) => ` ${handCountLine(count)}`).join('');
    return {
      tone: 'warn',
      title: isPosted ? posted : 'Verified, but a hand count must decide',
      meaning: `${sound} The audit could not confirm every winner, so the electronic result does not stand on its own.${results}${leftOut}`,
      next: [
        ...pin,
        isPosted
          ? 'See that the result which the county certifies is the hand count’s.'
          : 'Ask the county for the result of the hand count, which is not yet in this record.',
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
    report.audit?.outcome === 'confirmed'
      ? 'The audit, done again from the observer’s packet, confirms the winners.'
      : 'The county says that its audit confirmed the winners. Only the observer’s packet from its last round can show that.';
  return {
    tone: leftOut ? 'warn' : 'good',
    title: leftOut ? 'Verified, but not every contest was audited' : 'Verified',
    meaning: `${sound} The ${report.tally ? 'remote tally' : 'decrypted tally'} is the true sum of the encrypted ballots. ${audit}${leftOut}`,
    next: [...pin, COMPARE, SHARE],
  };
}
