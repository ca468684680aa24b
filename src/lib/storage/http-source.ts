import type { Bytes } from '../base/bytes';
import { InputError, messageOf } from '../base/errors';
import { readAtMost } from '../base/streams';
import { CHECKPOINT_PATH } from '../board/checkpoint';
import { isBelow, LogError, tooLarge, type Source } from '../board/store';
import { assertSafePath } from './paths';

export const MAX_REQUESTS = 8;

/** Enough for the largest file at about 1 Mbit/s. */
const DEFAULT_TIMEOUT_MS = 120_000;

function folderUrl(text: string): URL {
  let url: URL;
  try {
    url = new URL(text);
  } catch {
    throw new InputError(`${text} is not a web address.`);
  }
  if (url.protocol !== 'https:' && url.protocol !== 'http:') {
    throw new InputError(`${text} does not start with https:// or http://.`);
  }
  if (!url.pathname.endsWith('/')) url.pathname += '/';
  return url;
}

/** Many hosts answer any unknown path with a page and status 200. No file of a record is HTML. */
const isAbsent = ({ status, ok, headers }: Response): boolean =>
  status === 404 || status === 410 || (ok && /^text\/html\b/i.test(headers.get('content-type') ?? ''));

/** A record on a static host. It sends no headers of its own, so a mirror need not answer CORS preflights. */
export class HttpSource implements Source {
  readonly name: string;
  readonly #folder: URL;
  readonly #timeoutMs: number;
  readonly #waiting: (() => void)[] = [];
  #running = 0;

  /** The time-out covers one whole answer, so a host cannot hold a reader by dripping bytes. */
  constructor(url: string, options: { timeoutMs?: number } = {}) {
    this.name = url;
    this.#folder = folderUrl(url);
    this.#timeoutMs = options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  }

  async read(path: string, maxBytes: number): Promise<Bytes | undefined> {
    assertSafePath(path, this.name);
    const url = new URL(path.split('/').map(encodeURIComponent).join('/'), this.#folder);
    if (this.#running < MAX_REQUESTS) this.#running++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));

    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), this.#timeoutMs);
    try {
      // The index changes as the log grows, whatever a host's headers say.
      const cache = path === CHECKPOINT_PATH ? 'no-store' : isBelow(path, 'index') ? 'no-cache' : 'default';
      const response = await fetch(url, { cache, credentials: 'omit', signal: abort.signal });
      if (isAbsent(response)) return undefined;
      if (response.status !== 200) throw new Error(`the host answered with status ${response.status}`);
      // Content-Length is no guide: it counts compressed bytes, and the host may lie.
      const bytes = response.body ? await readAtMost(response.body, maxBytes) : new Uint8Array();
      if (!bytes) throw tooLarge(path, maxBytes);
      return bytes;
    } catch (error) {
      if (error instanceof LogError) throw error;
      // Node's own message is only "fetch failed", and the reason is in the cause.
      const reason = abort.signal.aborted
        ? `no full answer came within ${this.#timeoutMs / 1000} seconds`
        : messageOf((error instanceof Error && error.cause) || error) || messageOf(error);
      throw new InputError(`Cannot fetch ${url.href}: ${reason}.`, { cause: error });
    } finally {
      clearTimeout(timer);
      abort.abort(); // Drops a body that was not read.
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}
