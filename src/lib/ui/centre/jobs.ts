// What the kiosk's and the poll worker's pages both ask of their workers.
import type { OnProgress } from '../../base/progress';
import type { Training } from '../../storage/training';

export interface DeviceJobs<Status> {
  status(): Promise<Status>;
  sync(): Promise<void>;
  /** A set-up file or a county's record. Says what it did. */
  load(file: File, onProgress: OnProgress): Promise<string>;
  takeKit(code: string): Promise<void>;
  delivery(fingerprint: string, isWhole: boolean): Promise<Blob>;
  evidence(fingerprint: string): Promise<Blob>;
  erase(): Promise<void>;
}

/** `ended` rejects when the worker stops. `onWait` is told if another tab has the device open. */
export type StartDevice<Jobs> = (
  training: Training | undefined,
  signal: AbortSignal,
  onWait: () => void,
) => Promise<{ jobs: Jobs; ended: Promise<never> }>;
