import { groupBy } from '../../base/lists';
import { counted, figure, listed } from '../../base/words';
import type { ElectionOverview, Overview } from '../../centre/overview';
import { moment } from '../format';
import type { Tone } from '../tone';

export interface Finding {
  tone: Tone;
  text: string;
}

/** More than this are searched, and not listed. */
export const FEW_ELECTIONS = 5;

export const isAmiss = ({ tone }: Finding): boolean => tone === 'warn' || tone === 'bad';

export const titleOf = ({ record, fingerprint, listedAs }: ElectionOverview): string =>
  [record?.title, listedAs ?? record?.jurisdiction].filter(Boolean).join(', ') || `Election ${fingerprint}`;

export const placeOf = (election: ElectionOverview): string =>
  election.listedAs ?? (election.record?.jurisdiction || titleOf(election));

/** Where an election stands for this centre, and what to do about it. */
export function standingOf({ record, url, withdrawal, isSignedFor }: ElectionOverview): Finding {
  const newer = url ? 'This device finds out when it reaches the board.' : 'Then load the county’s newest record.';
  if (withdrawal !== null)
    return { tone: 'bad', text: `The directory’s office has stopped this centre’s voting in it: ${withdrawal}` };
  if (!record) return { tone: 'bad', text: 'No record yet. Connect to a network, or load the county’s record.' };
  if (record.centre === 'revoked') return { tone: 'bad', text: 'The county has revoked this centre. Call the county.' };
  if (record.phase !== 'setup' && record.phase !== 'open')
    return { tone: 'neutral', text: 'The county has closed voting.' };
  if (record.centre === 'not-enrolled')
    return { tone: 'warn', text: `The county has yet to enrol this centre. ${newer}` };
  if (record.phase === 'setup') return { tone: 'warn', text: `The county has yet to open voting. ${newer}` };
  if (!isSignedFor && (record.closes ?? Infinity) > Date.now())
    return {
      tone: 'warn',
      text: 'This election is newer than this device’s set-up. Load a new set-up file from the lead.',
    };
  if (record.closes === null) return { tone: 'good', text: 'Voting is open.' };
  const isOver = record.closes <= Date.now();
  const text = `Voting ${isOver ? 'closed at' : 'is open until'} ${moment(record.closes)}.`;
  return { tone: isOver ? 'neutral' : 'good', text };
}

export function standingsIn(elections: readonly ElectionOverview[]): string {
  const tones = groupBy(elections, (election) => standingOf(election).tone);
  const [open, closed] = (['good', 'neutral'] as const).map((tone) => tones.get(tone)?.length ?? 0);
  return `Voting is open in ${counted(open, 'election')}, over in ${figure(closed)}, and held up in ${figure(elections.length - open - closed)}.`;
}

export function directoryFindings({ directory, elections }: Overview): Finding[] {
  if (!directory) return [];
  const { copy, trouble, unreached } = directory;
  const warnings = [
    !copy && 'No copy of it yet. Connect to a network, or load an incoming file.',
    copy?.centre === 'not-listed' && 'Its office has yet to list this centre. Send it the enrolment file.',
    trouble,
    unreached.length > 0 && `No answer on whether these have enrolled the centre: ${listed(unreached, 3)}.`,
  ].flatMap((text): Finding[] => (text ? [{ tone: 'warn', text }] : []));
  if (copy?.centre === 'withdrawn')
    return [{ tone: 'bad', text: 'Its office has withdrawn this centre. Call the office.' }];
  const held = figure(elections.filter(({ listedAs }) => listedAs !== null).length);
  const text =
    copy &&
    `It lists ${counted(copy.listed, 'election')}. This device holds the ${held} that have enrolled the centre.`;
  return [...(text ? [{ tone: 'info', text } as const] : []), ...warnings];
}

export function boardsReached(elections: readonly ElectionOverview[]): Finding {
  const answering = elections.filter(({ reached, trouble }) => reached && !trouble).length;
  if (answering === 0) return { tone: 'info', text: 'No board answers over a network. All is kept here.' };
  const text = `${figure(answering)} of ${counted(elections.length, 'board')} answered the last time.`;
  return { tone: answering === elections.length ? 'good' : 'warn', text };
}

/** A test of whether an election's outbox needs a look. With no network at all, a board out of reach is no news. */
export function pressingIn(elections: readonly ElectionOverview[]): (election: ElectionOverview) => boolean {
  const isOnline = elections.some(({ reached, trouble }) => reached && !trouble);
  return ({ record, hasEvidence, isRolledBack, refusals, tooLate, relayTrouble, trouble, ballots, others }) => {
    const isOver = record !== null && (record.phase === 'closed' || (record.closes ?? Infinity) <= Date.now());
    const isLate = isOver && ballots.waiting + others.waiting > 0;
    const isCutOff = relayTrouble !== null || (isOnline && trouble !== null);
    return hasEvidence || isRolledBack || refusals.length + tooLate > 0 || isLate || isCutOff;
  };
}

export function connectionOf({ url, reached, trouble, relayTrouble }: ElectionOverview): Finding {
  if (relayTrouble && (trouble || !reached)) return { tone: 'warn', text: `All is kept here. ${relayTrouble}` };
  if (!url) return { tone: 'info', text: 'No board address is set, so everything goes by file.' };
  if (trouble) return { tone: 'warn', text: `All is kept here until the board can be reached. ${trouble}` };
  if (reached) return { tone: 'good', text: `The board answered at ${moment(reached)}.` };
  return { tone: 'info', text: 'Trying to reach the board…' };
}

export function persistenceOf(isPersistent: boolean | undefined): Finding {
  if (isPersistent === undefined)
    return {
      tone: 'info',
      text: 'The browser has been asked to keep this device’s storage. If it asks you, allow it.',
    };
  if (isPersistent) return { tone: 'good', text: 'The browser has promised to keep this device’s storage.' };
  const text =
    'The browser has not promised to keep this device’s storage, and could clear it if the disk fills. Send or save what is waiting often.';
  return { tone: 'warn', text };
}

/** For a file's name. */
export const shortName = ({ fingerprint }: ElectionOverview): string => fingerprint.slice(0, 9);
