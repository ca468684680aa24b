import type { Bytes } from '../base/bytes';
import type { Source } from '../board/store';
import type { Receipt } from '../protocol/receipt';
import { sendRequest, submitEntry } from '../storage/board-client';
import { HttpSource } from '../storage/http-source';

/** Each call ends by itself, with an answer or an error. */
export interface Network {
  boardAt(url: string): Source;
  submit(url: string, entry: Bytes, blobs: Bytes[]): Promise<Receipt>;
  /** False if the host takes no requests. */
  register(url: string, request: Bytes): Promise<boolean>;
}

/** The time-out covers one file, entry or request. */
export const httpNetwork = (timeoutMs: number = 60_000): Network => ({
  boardAt: (url) => new HttpSource(url, { timeoutMs }),
  submit: (url, entry, blobs) => submitEntry(url, entry, blobs, timeoutMs),
  register: (url, request) => sendRequest(url, request, timeoutMs),
});
