// What the kiosk's screens ask of its worker.
import type { Bytes } from '../../base/bytes';
import type { Admission, Offer, Options } from '../../centre/admission';
import type { Scope } from '../../centre/closing';
import type { Signed } from '../../centre/kiosk';
import type { Settings } from '../../centre/kiosk-data';
import type { KioskStatus } from '../../centre/kiosk-status';
import type { Loaded } from '../../centre/relayed';
import type { CardKey } from '../../crypto/card-signature';
import type { Marks } from '../../election/marks';
import type { VoterCard } from '../../protocol/roles/kiosk';
import type { Registration } from '../../roll/registration';
import type { DeviceJobs, StartDevice } from '../centre/jobs';
import type { DeviceLink } from '../centre/link.svelte';

/** The card stays with the page, so the worker never sees a PIN. */
export type CardFace = Omit<VoterCard, 'sign'>;
export type Sign = VoterCard['sign'];

export interface KioskJobs extends DeviceJobs<KioskStatus & { hasPasscode: boolean }> {
  admit(card: CardKey, options: Options): Promise<Admission>;
  cast(offer: Omit<Offer, 'definition'>, marks: Marks, card: CardFace, sign: Sign): Promise<Signed>;
  beginSticker(id: number): Promise<string>;
  finish(id: number): Promise<void>;
  takeSpoil(code: string, help?: string): Promise<boolean>;
  register(fingerprint: string, registration: Registration, card: CardFace, sign: Sign): Promise<void>;
  requests(fingerprint: string): Promise<Blob>;
  signOff(fingerprint: string): Promise<void>;
  signOffMany(scope: Scope): Promise<Loaded>;
  readTracking(file: File): Promise<string[]>;
  loadTracking(numbers: string[]): Promise<number>;
  change(settings: Partial<Settings>): Promise<void>;
  hasRoom(): Promise<boolean>;
  setPolls(openWith: string | null): Promise<void>;
  setPasscode(digits: string): Promise<void>;
  checkPasscode(digits: string): Promise<void>;
  challenge(): Promise<string>;
  checkAnswer(code: string): Promise<void>;
  practiceSecret(voter: number): Promise<Bytes>;
}

export type StartKiosk = StartDevice<KioskJobs>;
export type KioskLink = DeviceLink<KioskJobs>;
