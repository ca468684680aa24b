// What the voter's page asks of its workers.
import type { OnProgress } from '../../base/progress';
import type { Pin } from '../../election/poster';
import type { Checked } from '../../phone/check';
import type { Followed } from '../../phone/directory';
import type { Meeting } from '../../phone/meet';
import type { ScanProblem } from '../../phone/scan';
import type { Envelope, KnownDirectory, KnownElection, Upload } from '../../phone/types';
import type { SubmitError } from '../../storage/board-client';

export interface UploadProblem {
  problem: SubmitError['kind'] | 'bad-receipt';
  detail: string;
}

export interface PhoneJobs {
  meet(pin: Pin, known: KnownElection | undefined, signal: AbortSignal, onProgress: OnProgress): Promise<Meeting>;
  follow(pin: Pin, known: KnownDirectory | undefined, signal: AbortSignal, onProgress: OnProgress): Promise<Followed>;
  scan(pinned: string[], code: string, signal: AbortSignal): Promise<Envelope | ScanProblem>;
  check(held: Checked, thorough: boolean, signal: AbortSignal, onProgress: OnProgress): Promise<Checked>;
  upload?: (election: KnownElection, envelope: Envelope, signal: AbortSignal) => Promise<Upload | UploadProblem>;
}
