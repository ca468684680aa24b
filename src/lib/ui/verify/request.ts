import { messageOf } from '../../base/errors';
import { parseFingerprint } from '../../election/fingerprint';
import type { Report, VerifyProgress } from '../../verify/report';

/** A record as a browser is given it. An evidence file comes as a `zip`, and is told by its first bytes. */
export type RecordInput =
  | { kind: 'zip'; file: File }
  | { kind: 'folder'; name: string; files: { path: string; file: File }[] }
  | { kind: 'url'; url: string };

export interface VerifyRequest {
  record: RecordInput;
  packet?: File;
  fingerprint?: string;
  /** Holds the record to the last one of its election that this browser accepted. */
  remember?: boolean;
}

export type Verify = (
  request: VerifyRequest,
  signal: AbortSignal,
  onProgress: (progress: VerifyProgress) => void,
) => Promise<Report>;

export function recordName(record: RecordInput): string {
  if (record.kind === 'url') return record.url;
  return record.kind === 'zip' ? record.file.name : record.name;
}

export function fingerprintProblem(text: string): string | undefined {
  try {
    if (text.trim()) parseFingerprint(text);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Why the page's CSP would refuse this address, which the browser would report only as a failed fetch. */
export function addressProblem(text: string): string | undefined {
  const advice = 'Enter the whole address, starting with https://.';
  if (!URL.canParse(text)) return advice;
  const { protocol, hostname } = new URL(text);
  if (protocol !== 'http:') return protocol === 'https:' ? undefined : advice;
  return ['localhost', '127.0.0.1'].includes(hostname)
    ? undefined
    : 'This page reads http:// addresses only on your own computer. Use https://, or download the record.';
}
