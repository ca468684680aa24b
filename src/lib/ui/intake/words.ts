import { listed } from '../../base/words';
import type { Position } from '../../election/cards';
import type { EnvelopeFacts } from '../../intake/envelope-desk';
import type { Mark, StackName } from '../../intake/lines';
import type { Overview } from '../../intake/overview';
import { headingOf, type Letterhead } from '../letterhead';
import type { Tone } from '../tone';

export const STACK_TITLES: Record<StackName, string> = {
  accepted: 'Accepted',
  rejected: 'Rejected Envelopes',
  'eligibility-problem': 'Eligibility Problem',
};

export const STACK_TONES: Record<StackName, Tone> = {
  accepted: 'good',
  rejected: 'bad',
  'eligibility-problem': 'warn',
};

export const MARK_TITLES: Record<Mark, string> = {
  'in-order': 'The envelope and its ink signature are in order',
  'ink-signature': 'The ink signature is missing or wrong',
  'other-fault': 'The envelope has another fault',
  struck: 'Scanned by mistake: no envelope needs this number',
};

const VERDICTS: Record<Exclude<EnvelopeFacts['verdict'], 'good'>, string> = {
  unreadable: 'It has no sticker that can be read.',
  'other-election': 'Its sticker is for another election or county.',
  'unknown-kiosk': 'No kiosk of this election made its sticker.',
  'bad-signature': 'The kiosk’s signature on its sticker is not valid.',
  'wrong-secret': 'Its sticker is not the one that the kiosk printed.',
  'ink-signature': `${MARK_TITLES['ink-signature']}.`,
  'no-ballot': 'A kiosk made its sticker, but its electronic ballot is not on the board.',
  spoiled: 'A poll worker spoiled this ballot.',
  excluded: 'The county has excluded this voter.',
  invalid: 'Its electronic ballot is not valid.',
  shared: 'Its electronic ballot shares a part with another, and was set aside.',
  late: 'Its electronic ballot came too late. The canvass board may admit it.',
  'second-ballot': 'This voter cast an earlier ballot, which is the one that counts.',
};

/** Why an envelope is not accepted. */
export function reasonOf({ mark, reason, verdict, rival, isAdmitted }: EnvelopeFacts): string {
  if (isAdmitted) return 'The canvass board has admitted it as a local ballot.';
  if (mark === 'ink-signature') return VERDICTS[mark];
  if (mark !== 'in-order') return reason;
  if (verdict !== 'good') return VERDICTS[verdict];
  if (!rival) return 'An envelope from this voter is already accepted.';
  return `Envelope ${rival.number} is accepted, ${rival.isSameSticker ? 'with the same sticker' : 'from the same voter'}.`;
}

export const placeOf = ({ batch, index }: Position): string => `${batch}, position ${index}`;

export const pagesOf = (pages: number[]): string => `page${pages.length > 1 ? 's' : ''} ${listed(pages)}`;

export const groupTitle = ({ groups, definition }: Overview, group: number | null): string =>
  group === null || !groups[group]
    ? 'Ballot box'
    : `Group ${group + 1}, style ${definition.styles[groups[group].style].id}`;

export const letterheadOf = ({ definition, fingerprint, isRehearsal }: Overview): Letterhead => ({
  heading: headingOf(definition),
  fingerprint,
  isRehearsal,
});
