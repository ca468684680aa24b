// Every answer in plain words. Only a proved, received envelope may sound like the end of voting.
import type { Outcome } from '../../phone/outcome';
import type { ScanProblem } from '../../phone/scan';
import type { Trouble } from '../../phone/types';
import type { IconName } from '../icons';
import type { Tone } from '../tone';
import type { UploadProblem } from './jobs';
import type { ListProblem } from './phone.svelte';

export interface Words {
  tone: Tone;
  icon?: IconName;
  title: string;
  /** For a list. */
  short: string;
  meaning: string;
  next: string[];
}

const MAIL =
  'Compare the details below. If you have not yet, show the sealed envelope to a poll worker, who counts you, and then mail it. The county needs the paper.';
const SHOW = 'Show the sticker and this screen to a poll worker before you mail the envelope.';
const CONTACT = 'Contact your county’s election office now, and give your voter number.';
const NEW_BALLOT = 'If voting is still open, ask a poll worker for a new ballot.';
const REPORT = 'Save the evidence file. Give it to your county’s election office, and to an election observer.';
const PAPER_STILL = 'Still mail your envelope, unless a poll worker canceled this ballot.';
const CONFIRM = 'Confirm this before you act on it: do the thorough check below, or ask a poll worker.';
const TELL = 'Try again later. If it stays like this, tell a poll worker or your county’s election office.';
export const UPDATE = 'With a signal, open this page again, and choose “Update and reload” when it is offered.';

const badSticker = (meaning: string, next = [SHOW]): Words => ({
  ...{ tone: 'bad', title: 'Bad sticker', short: 'Bad sticker' },
  ...{ meaning, next },
});

const WITHDRAWN: Words = {
  tone: 'bad',
  title: 'This election has been withdrawn',
  short: 'Election withdrawn',
  meaning:
    'The office that publishes the poster has taken it off its list. Your ballot may not count. This is not your fault.',
  next: [`${CONTACT} Ask whether you must vote again.`, 'If you still have the envelope, show a poll worker.'],
};

export const SCAN_WORDS: Record<ScanProblem | ListProblem, Words> = {
  'not-listed': {
    tone: 'bad',
    title: 'This election is not on the poster’s list',
    short: 'Not listed',
    meaning: 'The sticker names an election that the poster’s office has not listed, so this phone cannot check it.',
    next: [SHOW],
  },
  'not-on-old-list': {
    tone: 'warn',
    title: 'This election is not on this phone’s list',
    short: 'Not confirmed',
    meaning: 'The list may be out of date, and this phone could not get a newer one.',
    next: ['Scan the sticker again when you have a signal.', `If you cannot, ${SHOW.replace('Show', 'show')}`],
  },
  withdrawn: WITHDRAWN,
  parked: {
    tone: 'warn',
    title: 'This sticker is not confirmed yet',
    short: 'Not confirmed',
    meaning:
      'Its election is on the poster’s list. To know the kiosk that signed it, this phone must reach your county’s board once.',
    next: [
      'Open this page again when you have a signal. This phone remembers the sticker.',
      `If you cannot, ${SHOW.replace('Show', 'show')}`,
    ],
  },
  unreadable: {
    tone: 'warn',
    title: 'This is not a sticker’s code',
    short: 'Not a sticker',
    meaning: 'It is some other code, or a part of it is missing.',
    next: ['Scan the large square code on the envelope’s sticker.', 'If that is what you scanned, show a poll worker.'],
  },
  'other-election': badSticker('It is for an election that is not on any poster that this phone has scanned.', [
    'Scan the poster at your voting centre, then scan the sticker again.',
    `If you get the same answer, ${SHOW.replace('Show', 'show')}`,
  ]),
  'bad-signature': badSticker('Its digital signature is not valid. The county would reject this envelope.'),
  'wrong-secret': badSticker('It is not the sticker that the kiosk signed. The county would reject this envelope.'),
};

export const OUTCOME_WORDS: Record<Outcome, Words> = {
  withdrawn: WITHDRAWN,
  signed: {
    tone: 'info',
    icon: 'envelope',
    title: 'The sticker is good',
    short: 'Board not checked',
    meaning: 'An official kiosk signed it. This phone has not yet looked for your ballot on the board.',
    next: [MAIL, 'Open this page again when you have a signal. This phone remembers the sticker.'],
  },
  unconfirmed: {
    tone: 'warn',
    title: 'This sticker is not confirmed',
    short: 'Not confirmed',
    meaning: 'The kiosk that signed it is not on this phone’s list. The list may be out of date.',
    next: ['Check again when you have a signal.', `If you cannot, ${SHOW.replace('Show', 'show')}`],
  },
  'unknown-kiosk': badSticker(
    'The kiosk that signed it is not on the county’s list. Unless it is added before the deadline, the county will reject this envelope.',
  ),
  revoked: {
    tone: 'bad',
    title: 'The county has revoked this voting centre',
    short: 'Centre revoked',
    meaning:
      'Your ballot had not reached the board by then, and now it never can. It is not in the electronic count. This is not your fault.',
    next: [
      `${CONTACT} Ask how to vote again, and what will happen to your paper ballot.`,
      'Keep the sticker on this phone.',
    ],
  },
  'revoked-unchecked': {
    tone: 'warn',
    title: 'The county has revoked this voting centre',
    short: 'Centre revoked',
    meaning:
      'Your ballot is in the electronic count only if it reached the board before that. This phone has not looked since.',
    next: [
      'Check again when you have a signal.',
      'If you cannot, contact your county’s election office, and give your voter number.',
    ],
  },
  'on-board': {
    tone: 'info',
    icon: 'envelope',
    title: 'On the board. The paper must follow',
    short: 'On the board',
    meaning: 'The electronic copy of your ballot is on the county’s public board. Nobody can read your choices there.',
    next: [MAIL, 'Check again after election day, to see whether your envelope arrived.'],
  },
  received: {
    tone: 'good',
    title: 'Envelope received',
    short: 'Envelope received',
    meaning: 'Your ballot is in the count, and the county has accepted your envelope. There is nothing more to do.',
    next: [],
  },
  admitted: {
    tone: 'good',
    title: 'Envelope received, and admitted for counting',
    short: 'Envelope admitted',
    meaning:
      'The kiosk sent your electronic ballot too late, so it is not in the electronic count. The county has stated on its board that your envelope came in time, and that your paper counts with its local ballots.',
    next: [],
  },
  'admitted-unproved': {
    tone: 'warn',
    title: 'Too late electronically, but reported as admitted',
    short: 'Reported as admitted',
    meaning:
      'The kiosk sent your electronic ballot too late. The board reports that the county counts your paper with its local ballots instead.',
    next: ['Do a thorough check to prove it.'],
  },
  'not-yet': {
    tone: 'warn',
    icon: 'hourglass',
    title: 'Not on the board yet',
    short: 'Not there yet',
    meaning: 'The sticker is good. A kiosk with no connection sends its ballots later, which can take days.',
    next: [MAIL, 'Check again in a day or two.'],
  },
  missing: {
    tone: 'bad',
    title: 'Missing after the deadline',
    short: 'Missing',
    meaning: 'The county has closed its list of ballots, and yours is not on it. This is not your fault.',
    next: [CONTACT, 'Keep the sticker on this phone. It proves that the kiosk took your ballot.'],
  },
  spoiled: {
    tone: 'warn',
    icon: 'cross',
    title: 'This ballot was canceled',
    short: 'Canceled',
    meaning: 'A poll worker canceled it, so it will not be counted.',
    next: [
      'Do not mail this envelope.',
      'If you voted again, check the new sticker and mail the new envelope.',
      'If you did not ask for this, tell a poll worker or your county’s election office now.',
    ],
  },
  excluded: {
    tone: 'bad',
    title: 'Excluded by the county',
    short: 'Excluded',
    meaning:
      'The county will not count a kiosk ballot under this voter number. It does this if, for example, you also voted another way.',
    next: ['If you did not expect this, contact your county’s election office now, and ask for the reason.'],
  },
  'other-first': {
    tone: 'bad',
    title: 'Another ballot in your name came first',
    short: 'Another came first',
    meaning:
      'Only your first ballot counts, unless a poll worker cancels it. As things stand, this one does not count.',
    next: [
      'If you started again at the kiosk, ask a poll worker whether your earlier ballot was canceled. That can take time to reach the board.',
      'If you voted only once, tell a poll worker or your county’s election office now.',
    ],
  },
  late: {
    tone: 'bad',
    title: 'It reached the board too late',
    short: 'Too late',
    meaning: 'The kiosk sent your ballot after the county had closed its list, so it is not in the electronic count.',
    next: [`${CONTACT} Ask what will happen to your paper ballot.`],
  },
  invalid: {
    tone: 'bad',
    title: 'The kiosk sent a faulty ballot',
    short: 'Faulty ballot',
    meaning: 'The electronic copy fails its checks, so it cannot be counted. This is not your fault.',
    next: [NEW_BALLOT, CONTACT],
  },
  'set-aside': {
    tone: 'bad',
    title: 'This ballot was set aside',
    short: 'Set aside',
    meaning:
      'Part of its electronic copy repeats another’s, so counting it could reveal a vote. It is not in the electronic count. This is not your fault.',
    next: [`${CONTACT} Ask what will happen to your paper ballot.`, PAPER_STILL],
  },
  fork: {
    tone: 'bad',
    title: 'The board has changed its history',
    short: 'Board at fault',
    meaning: 'It signed two versions of its record that cannot both be true. Its answers cannot be trusted.',
    next: [REPORT, PAPER_STILL],
  },
  'broken-receipt': {
    tone: 'bad',
    title: 'The board broke its promise',
    short: 'Board at fault',
    meaning: 'It signed a receipt for this sticker, and then put something else in the sticker’s place.',
    next: [REPORT, PAPER_STILL],
  },
  behind: {
    tone: 'warn',
    title: 'This copy of the board is out of date',
    short: 'No answer',
    meaning: 'It is older than one that this phone has already seen, so this phone will not rely on it.',
    next: [TELL, PAPER_STILL],
  },
  damaged: {
    tone: 'warn',
    title: 'This copy of the board cannot be trusted',
    short: 'No answer',
    meaning: 'Part of it is missing or has been changed. This says nothing about your ballot.',
    next: [TELL, PAPER_STILL],
  },
  'other-election': {
    tone: 'bad',
    title: 'This board is not the one on the poster',
    short: 'No answer',
    meaning: 'The poster’s address leads to some other election, so this phone will not use it.',
    next: ['Tell a poll worker.'],
  },
  newer: {
    tone: 'warn',
    title: 'This app needs updating',
    short: 'No answer',
    meaning: 'The county’s board is in a newer format than this app can read. This says nothing about your ballot.',
    next: [UPDATE, PAPER_STILL],
  },
};

const KEPT = 'This phone goes on with the list that it had.';

export const DIRECTORY_WORDS: Record<Trouble['kind'], Pick<Words, 'tone' | 'title' | 'meaning'>> = {
  unreachable: {
    tone: 'warn',
    title: 'The list of elections has not arrived',
    meaning: 'This phone needs a signal once, before it can check stickers. A poll worker can also check yours.',
  },
  fork: {
    tone: 'bad',
    title: 'The list of elections has changed its history',
    meaning: `Its office signed two versions that cannot both be true. ${KEPT} Tell a poll worker or your county’s election office.`,
  },
  behind: {
    tone: 'warn',
    title: 'The list of elections has gone back to an older version',
    meaning: `${KEPT} ${TELL}`,
  },
  damaged: {
    tone: 'warn',
    title: 'This copy of the list of elections cannot be trusted',
    meaning: `Part of it is missing or has been changed, so this phone did not take it. ${TELL}`,
  },
  'other-election': {
    tone: 'bad',
    title: 'This list of elections is not the one on the poster',
    meaning: 'The poster’s address leads to something else, so this phone will not use it. Tell a poll worker.',
  },
  newer: {
    tone: 'warn',
    title: 'This app needs updating',
    meaning: `The list of elections is in a newer format than this app can read. ${UPDATE}`,
  },
};

/** A false word from a mirror must not be enough to stop a voter from mailing the envelope. */
export const unproved = (words: Words): Words =>
  words.next[0] === MAIL ? words : { ...words, next: [CONFIRM, ...words.next] };

export const UPLOAD_WORDS: Record<UploadProblem['problem'], string> = {
  unavailable: 'The board is not taking uploads, or there is no signal. Try again later.',
  'rate-limited': 'The board is busy. Try again in a few minutes.',
  refused: 'The board refused it. Tell a poll worker or your county’s election office.',
  'bad-receipt': 'The receipt that came back is not signed by this board. Try again on another network.',
};
