// What the relay's page asks of its worker.
import type { OnProgress } from '../../base/progress';
import type { Order, Report } from '../../relay/relay';

export interface RelayOrder extends Omit<Order, 'files'> {
  files: File[];
}

export interface RelayResult {
  report: Report;
  incoming: Blob;
  /** By fingerprint: a ZIP of the registration requests that must go by hand. */
  requests: Map<string, Blob>;
}

export type RunRelay = (order: RelayOrder, signal: AbortSignal, onProgress: OnProgress) => Promise<RelayResult>;
