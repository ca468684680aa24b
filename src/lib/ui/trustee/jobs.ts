// What the guardian's and the mixer's pages ask of their workers.
import type { Answer } from '../../trustee/session';
import type { Briefing, Choice } from '../../trustee/briefing';
import type { KeyFacts, TrusteeKey, TrusteeRole } from '../../trustee/key';
import type { Progress } from '../task.svelte';
import type { RecordInput } from '../verify/request';

/** It lives in the page's memory alone. */
export interface OpenKey {
  key: TrusteeKey;
  facts: KeyFacts;
  /** Null in training, where a key has no file. */
  passphrase: string | null;
}

export interface Sitting {
  open: OpenKey;
  record: RecordInput;
  fingerprint?: string;
  /** Keeps what the browser remembers of one training apart from the next, and from real work. */
  scope: string;
}

/** Put to the user once the record is verified. `problem` says what was wrong with the last reply. */
export interface Question {
  briefing: Briefing;
  problem?: string;
}

/** A finished answer on its way out. */
export interface Handover {
  /** What was done, as it was offered. */
  title: string;
  rehearsal: boolean;
  kind: Answer['kind'];
  answer: File;
  /** The updated key file, until its owner has shown that it is saved. */
  keyFile: File | null;
  /** Whether the browser has its own note of the record. */
  remembered: boolean;
}

export interface TrusteeJobs {
  create(role: TrusteeRole, name: string, passphrase: string, signal: AbortSignal): Promise<File>;
  unlock(role: TrusteeRole, file: File, passphrase: string, signal: AbortSignal): Promise<OpenKey>;
  describe(key: TrusteeKey, signal: AbortSignal): Promise<KeyFacts>;
  /** Null if the user chose nothing. */
  sit(
    sitting: Sitting,
    ask: (question: Question) => Promise<Choice | null>,
    signal: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<{ handover: Handover; open: OpenKey } | null>;
}

/** Such as `guardian-north-precinct`, to start a file's name with. */
export const fileStem = ({ role, name }: Pick<TrusteeKey, 'role' | 'name'>): string =>
  [role, ...(name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])].join('-').slice(0, 60).toWellFormed();
