// What the kiosk's and the poll worker's pages both ask of their workers.
import type { OnProgress } from '../../base/progress';
import type { Loaded } from '../../centre/relayed';
import type { Training } from '../../rehearsal/training';

export interface DeviceJobs<Status> {
  status(): Promise<Status>;
  sync(isThorough: boolean): Promise<void>;
  /** An incoming file, a set-up file, a directory or a county's record. */
  load(file: File, onProgress: OnProgress): Promise<Loaded>;
  outgoing(isWhole: boolean, onProgress: OnProgress): Promise<Blob>;
  takeKit(code: string): Promise<void>;
  delivery(fingerprint: string, isWhole: boolean): Promise<Blob>;
  evidence(fingerprint: string): Promise<Blob>;
  erase(): Promise<void>;
}

export interface Opening {
  /** Told if another tab has the device open. */
  onWait(): void;
  /** In elections. */
  onProgress: OnProgress;
}

/** `ended` rejects when the worker stops. */
export type StartDevice<Jobs> = (
  training: Training | undefined,
  signal: AbortSignal,
  opening: Opening,
) => Promise<{ jobs: Jobs; ended: Promise<never> }>;
