// What a kiosk stores beside its outbox. None of it is, or gives away, a vote, a nonce, a serial number or a PIN.
import { flag, list, oneOf, optional, sized, struct, text, uint, type Value } from '../base/codec';
import { MOST_TRACKING_NUMBERS } from '../election/tracking';
import { hash, index, label, voterNumber } from '../protocol/fields';
import { MOST_REQUEST_BYTES } from '../roll/registration';

/**
 * How far a voter got after the card signed. A page is never told that a printer has printed, so `labelling` is stored
 * before the sticker goes to the printer and `finished` once the voter has it: a crash between them leaves a sticker that may exist.
 */
export const STAGES = ['signed', 'labelling', 'finished'] as const;

export const ATTEMPT = struct({
  election: hash,
  voter: voterNumber,
  attempt: index,
  stage: oneOf(STAGES),
  tracking: label,
});
export type Attempt = Value<typeof ATTEMPT>;

/** `card` is the last 32 bytes of the card's key, and `file` is encrypted to the county. */
export const REQUEST = struct({ election: hash, card: hash, file: sized(MOST_REQUEST_BYTES) });
export type Request = Value<typeof REQUEST>;

export const SETTINGS = struct({
  paper: oneOf(['letter', 'a4']),
  /** Whether stickers go on 4 by 6 inch labels, or on the same paper as ballots. */
  labels: flag,
  /** CSS pixels in ten real centimetres of this screen. */
  ruler: uint(5000),
  /** In a rehearsal: the seed that its voters' practice cards follow from. */
  practiceSeed: text(2000),
});
export type Settings = Value<typeof SETTINGS>;

/** The ruler is that of a screen of 96 pixels an inch. */
export const firstSettings = (): Settings => ({ paper: 'letter', labels: true, ruler: 378, practiceSeed: '' });

export const DAY = struct({
  /** The version of the app that the polls were opened with, or null while they are closed. */
  openWith: optional(label),
  /** When they were last opened, in seconds since 1970. */
  openedAt: uint(),
});
export type Day = Value<typeof DAY>;

export const TRACKING = list(label, MOST_TRACKING_NUMBERS);
