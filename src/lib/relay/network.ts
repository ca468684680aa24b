import { sendRequest, submitEntry } from '../storage/board-client';
import { HttpSource } from '../storage/http-source';
import type { Network } from './errand';

/** The time-out covers one file, entry or request. */
export const httpNetwork = (timeoutMs: number = 60_000): Network => ({
  boardAt: (url) => new HttpSource(url, { timeoutMs }),
  submit: (url, entry, blobs) => submitEntry(url, entry, blobs, timeoutMs),
  register: (url, request) => sendRequest(url, request, timeoutMs),
});
