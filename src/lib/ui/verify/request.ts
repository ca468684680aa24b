import type { Bytes } from '../../base/bytes';
import { messageOf } from '../../base/errors';
import { parseFingerprint } from '../../election/fingerprint';
import type { Receipt } from '../../protocol/receipt';
import type { BoardPage, BoardQuery } from '../../verify/board-index';
import type { Findings, News } from '../../verify/observation';
import type { Observed, PaperReading } from '../../verify/observed';
import type { VerifyProgress } from '../../verify/report';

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
  /** Of a directory: one part of its counties, or one county alone. */
  share?: { part: number; of: number };
  county?: { name: string; fingerprint: string };
  /** Whether to fetch the boards that a directory lists at other addresses. */
  elsewhere?: boolean;
  observed?: Observed;
  /** What the board signed earlier, as kept by someone in a rehearsal. */
  remembered?: Bytes;
  receipt?: Receipt;
}

/** Saved reports on the parts of one directory. */
export interface MergeRequest {
  reports: File[];
}

/** What an observer may add to a record that has been verified. */
export type Changes = Pick<VerifyRequest, 'packet' | 'fingerprint' | 'observed'>;

type OnProgress = (progress: VerifyProgress) => void;

/** The first findings. Where they are of one election's record, there is more to ask. */
export interface Session {
  findings: Findings;
  /** It stops any following. */
  again(changes: Changes, onProgress: OnProgress): Promise<Findings>;
  page(query: BoardQuery): Promise<BoardPage>;
  /** What the packet says that each drawn paper shows. */
  readings(): Promise<PaperReading[]>;
  /** Ends when it is stopped, or at a failure that cannot be gone on from. */
  follow(tell: (news: News) => void, onProgress: OnProgress): Promise<void>;
  stopFollowing(): Promise<void>;
}

/** The session lasts until the signal. */
export type Verify = (
  request: VerifyRequest | MergeRequest,
  signal: AbortSignal,
  onProgress: OnProgress,
) => Promise<Session>;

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

export function requestName(request: VerifyRequest | MergeRequest): string {
  if ('reports' in request) return request.reports.map(({ name }) => name).join(', ');
  return (request.county ? `${request.county.name}, in ` : '') + recordName(request.record);
}

/** "2 of 5" or "2/5". Undefined for no text, and a string says what is wrong. */
export function parseShare(text: string): VerifyRequest['share'] | string {
  if (!text.trim()) return undefined;
  const [part, of] = (/^\s*(\d{1,4})\s*(?:of|\/)\s*(\d{1,4})\s*$/i.exec(text) ?? []).slice(1).map(Number);
  return part >= 1 && part <= of ? { part, of } : 'Enter this device’s part and the number of parts, such as 2 of 5.';
}
