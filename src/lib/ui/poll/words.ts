import type { StickerCheck } from '../../centre/poll-desk';
import type { Tone } from '../tone';

const FAULTY = 'The voter must not mail it. Spoil the ballot at the kiosk, close that kiosk, and call the county.';

export const STICKER_WORDS: Record<StickerCheck['is'], { tone: Tone; title: string; advice: string }> = {
  counted: {
    tone: 'good',
    title: 'Good sticker. Voter counted',
    advice: 'See that it is signed in ink and shows this address. Then the voter can mail it.',
  },
  again: {
    tone: 'good',
    title: 'Good sticker. Counted before',
    advice: 'You have scanned it already, and it counts once.',
  },
  'count-posted': {
    tone: 'warn',
    title: 'Good sticker, but your count is posted',
    advice: 'The voter can mail it. Tell the county that your count is one short, or it will stop its own.',
  },
  'not-on-roll': {
    tone: 'warn',
    title: 'Signed by your kiosk, but not counted yet',
    advice:
      'This device’s roll does not list the voter. Load a newer record and scan it again, or count the voter by hand.',
  },
  'second-ballot': {
    tone: 'bad',
    title: 'This voter has another ballot',
    advice: 'You have counted another sticker of theirs. Keep this envelope, and spoil its ballot.',
  },
  'other-first': {
    tone: 'bad',
    title: 'Another ballot of this voter’s is on the board first',
    advice: 'That one counts unless it is spoiled, and this one does not. Keep this envelope, and call the county.',
  },
  excluded: {
    tone: 'bad',
    title: 'The county has excluded this voter',
    advice: 'This ballot will not count. Keep the envelope, and tell the voter to ask the county why.',
  },
  spoiled: {
    tone: 'bad',
    title: 'This ballot is spoiled',
    advice: 'Keep the envelope. The voter needs a new ballot, with its own sticker.',
  },
  unreadable: {
    tone: 'warn',
    title: 'This sticker cannot be read',
    advice:
      'Scan it again. If that fails, the county cannot read it either: spoil the ballot at the kiosk, and check its printer.',
  },
  'no-record': {
    tone: 'warn',
    title: 'This device has no record of that election',
    advice: 'Load an incoming file or the county’s record under Send, and scan the sticker again.',
  },
  'other-election': {
    tone: 'bad',
    title: 'This sticker is for another election',
    advice: `Check that this device has the newest set-up. If it has: ${FAULTY}`,
  },
  'unknown-kiosk': {
    tone: 'bad',
    title: 'This sticker is not from one of your kiosks',
    advice: 'Check that this device has the newest set-up. If it has, keep the envelope and call the county.',
  },
  'bad-signature': { tone: 'bad', title: 'The kiosk’s signature is not valid', advice: FAULTY },
  'wrong-secret': { tone: 'bad', title: 'The county would reject this sticker', advice: FAULTY },
};
