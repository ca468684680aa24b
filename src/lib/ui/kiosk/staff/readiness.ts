// The checks that open the day. One that is `bad` keeps the polls closed, and one that is `warn` does not.
import { counted } from '../../../base/words';
import type { KioskStatus } from '../../../centre/kiosk-status';
import { connectionOf, persistenceOf, standingOf, titleOf, type Finding } from '../../centre/words';

const FEW_NUMBERS = 25;

export function electionsCheck({ centre, elections }: KioskStatus): Finding {
  if (!centre) return { tone: 'bad', text: 'This kiosk has not joined a centre. See Set-up.' };
  if (elections.length === 0) return { tone: 'bad', text: 'This kiosk holds no election yet. See Set-up.' };
  const shut = elections.filter(({ bar }) => bar !== null && bar !== 'no-tracking');
  const open = elections.length - shut.length;
  const [first] = shut;
  const why = first && `${titleOf(first)}: ${first.signedOff ? 'This kiosk has signed off.' : standingOf(first).text}`;
  if (open === 0) return { tone: 'bad', text: `No election takes votes here now. ${why}` };
  if (first) return { tone: 'warn', text: `${open} of ${elections.length} elections take votes. ${why}` };
  return { tone: 'good', text: `Voting is open in ${open === 1 ? titleOf(elections[0]) : `${open} elections`}.` };
}

export function boardCheck({ elections }: KioskStatus): Finding {
  const findings = elections.map(connectionOf);
  const worst = findings.find(({ tone }) => tone === 'warn') ?? findings.find(({ tone }) => tone !== 'good');
  if (!worst) return findings.at(0) ?? { tone: 'info', text: 'There is no board to reach yet.' };
  return { ...worst, text: `Voters can vote without it. ${worst.text}` };
}

export function trackingCheck({ elections, trackingLeft }: KioskStatus): Finding | undefined {
  if (elections.every(({ record }) => record?.ballotBox)) return undefined;
  if (trackingLeft === 0) return { tone: 'bad', text: 'There are none. Load some under Set-up.' };
  return { tone: trackingLeft < FEW_NUMBERS ? 'warn' : 'good', text: `${counted(trackingLeft, 'number')} left.` };
}

export function storageCheck(isPersistent: boolean | undefined, hasRoom: boolean | undefined): Finding {
  if (hasRoom === undefined) return { tone: 'info', text: 'Trying the disk…' };
  if (hasRoom) return persistenceOf(isPersistent);
  return { tone: 'bad', text: 'The disk is full or faulty. Make room on it, and do not clear the browser’s data.' };
}

export function clockCheck({ openedAt }: KioskStatus, now: number, isConfirmed: boolean): Finding {
  const shown = new Date(now)
    .toLocaleString('en-US', { dateStyle: 'full', timeStyle: 'long' })
    .replace(/:\d\d(?=\s)/, '');
  const back = now < openedAt ? ' That is earlier than when the polls were last opened.' : '';
  if (isConfirmed) return { tone: back ? 'warn' : 'good', text: `It is ${shown}.${back}` };
  const why = 'It decides when polls close and which cards have expired. If it is wrong, set this computer’s clock.';
  return { tone: 'bad', text: `This kiosk says that it is ${shown}.${back} ${why}` };
}
