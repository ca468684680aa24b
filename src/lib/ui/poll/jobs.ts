// What the poll worker's page asks of its worker.
import type { OnProgress } from '../../base/progress';
import type { Scope } from '../../centre/closing';
import type { Member } from '../../centre/codes';
import type { Notice } from '../../centre/lead';
import type { SpoilRequest, StickerCheck } from '../../centre/poll-desk';
import type { PollStatus } from '../../centre/poll-status';
import type { Loaded } from '../../centre/relayed';
import type { DeviceJobs } from '../centre/jobs';
import type { DeviceLink } from '../centre/link.svelte';

export interface Newcomer {
  role: Member['role'];
  mark: string;
  isKnown: boolean;
}

export interface PollJobs extends DeviceJobs<PollStatus> {
  foundCentre(code: string): Promise<void>;
  enrolmentFile(): Promise<Blob>;
  addElection(notice: Notice, record: File | undefined, onProgress: OnProgress): Promise<void>;
  pinDirectory(notice: Notice, file: File | undefined, onProgress: OnProgress): Promise<Loaded | undefined>;
  readDevice(code: string): Promise<Newcomer>;
  addDevice(code: string): Promise<void>;
  kitCode(): Promise<string>;
  setupFile(): Promise<Blob>;
  centreKey(passphrase: string): Promise<Blob>;
  restore(file: File, passphrase: string): Promise<void>;
  checkSticker(code: string): Promise<StickerCheck>;
  countByHand(fingerprint: string, style: number, step: 1 | -1): Promise<void>;
  postCount(fingerprint: string): Promise<void>;
  postCounts(scope: Scope): Promise<Loaded>;
  uncount(help: string): Promise<void>;
  readRequest(code: string): Promise<SpoilRequest>;
  spoil(code: string): Promise<string>;
  unlock(code: string): Promise<{ kiosk: string; code: string }>;
}

export type PollLink = DeviceLink<PollJobs>;
