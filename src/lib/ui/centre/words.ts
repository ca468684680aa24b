import type { ElectionOverview } from '../../centre/overview';
import { moment } from '../format';
import type { Tone } from '../tone';

export interface Finding {
  tone: Tone;
  text: string;
}

export const titleOf = ({ record, fingerprint }: ElectionOverview): string =>
  record ? [record.title, record.jurisdiction].filter(Boolean).join(', ') : `Election ${fingerprint}`;

/** Where an election stands for this centre, and what to do about it. */
export function standingOf({ record, url }: ElectionOverview): Finding {
  const newer = url ? 'This device finds out when it reaches the board.' : 'Then load the county’s newest record.';
  if (!record) return { tone: 'bad', text: 'No record yet. Connect to a network, or load the county’s record.' };
  if (record.centre === 'revoked') return { tone: 'bad', text: 'The county has revoked this centre. Call the county.' };
  if (record.phase !== 'setup' && record.phase !== 'open')
    return { tone: 'neutral', text: 'The county has closed voting.' };
  if (record.centre === 'not-enrolled')
    return { tone: 'warn', text: `The county has yet to enrol this centre. ${newer}` };
  if (record.phase === 'setup') return { tone: 'warn', text: `The county has yet to open voting. ${newer}` };
  if (record.closes === null) return { tone: 'good', text: 'Voting is open.' };
  const isOver = record.closes <= Date.now();
  const text = `Voting ${isOver ? 'closed at' : 'is open until'} ${moment(record.closes)}.`;
  return { tone: isOver ? 'neutral' : 'good', text };
}

export function connectionOf({ url, reached, trouble }: ElectionOverview): Finding {
  if (!url) return { tone: 'info', text: 'No board address is set, so everything goes by file.' };
  if (trouble) return { tone: 'warn', text: `All is kept here until the board can be reached. ${trouble}` };
  if (reached) return { tone: 'good', text: `The board answered at ${moment(reached)}.` };
  return { tone: 'info', text: 'Trying to reach the board…' };
}

export function persistenceOf(isPersistent: boolean | undefined): Finding {
  if (isPersistent) return { tone: 'good', text: 'The browser has promised to keep this device’s storage.' };
  const text =
    'The browser has not promised to keep this device’s storage, and could clear it if the disk fills. Send or save what is waiting often.';
  return { tone: 'warn', text };
}

/** For a file's name. */
export const shortName = ({ fingerprint }: ElectionOverview): string => fingerprint.slice(0, 9);
