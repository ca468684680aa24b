// The screens of a visit, in the order that a voter meets them.
import type { Bar, Offer } from '../../centre/admission';
import type { Claim } from '../../roll/registration';

type CardProblem = 'not-piv' | 'no-signing-key' | 'unsupported-key' | 'locked' | 'expired' | 'fault';
export type Reason = CardProblem | Bar | 'overtaken' | 'broken' | 'walked-away';

/** Where putting the card in again is the cure, the federal write-in ballot would only confuse. */
export const TRY_AGAIN: readonly Reason[] = ['overtaken', 'walked-away'];

export const BY_MAIL = ['fold', 'seal', 'label', 'sign', 'mail'] as const;
export const BY_BOX = ['fold', 'ballot-box'] as const;
export type Chore = (typeof BY_MAIL | typeof BY_BOX)[number];

export const CLAIM_FIELDS: readonly (keyof Claim)[] = ['name', 'voter', 'details'];

export type Step =
  | { is: 'reading' | 'signing' | 'printing' | 'saving' }
  | { is: 'turned-away'; reason: Reason }
  | { is: 'voted'; help: string | null; isLast: boolean }
  | { is: 'unknown' | 'replaced' | 'register-find' | 'register-where' | 'register-barred' }
  | { is: 'register-field'; field: keyof Claim; fromReview?: boolean }
  | { is: 'register-review' | 'registered' }
  | { is: 'choose'; offers: Offer[] }
  | { is: 'start' }
  /** `option` is the write-in that the voter is at, or has just left. */
  | { is: 'contest' | 'write-in'; place: number; fromReview?: boolean; option?: number }
  | { is: 'review'; place?: number }
  | { is: 'pin'; signs: 'ballot' | 'request'; wasWrong?: boolean }
  | { is: 'check' | 'reprint'; printout: 'paper' | 'sticker' }
  | { is: 'chore'; chore: Chore }
  | { is: 'spoil'; help: string; earlier?: { mayHaveSticker: boolean }; isLast?: boolean; back?: Step }
  | { is: 'spoiled' };

/** What a voter who takes the card out must still be told. */
export type Parting = 'cleared' | 'unfinished' | 'mail' | 'ballot-box';
