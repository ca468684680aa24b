import { messageOf } from '../lib/base/errors';
import type { Publisher } from '../lib/board/publisher';
import type { Report } from './answers';
import type { Limits } from './limits';
import { within } from './within';

/** Keeps at the witnesses until what is committed is public. Entries are taken all the while. */
export class Cosigning {
  #isFailing = false;
  #isStopped = false;
  #retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly publisher: Publisher,
    private readonly options: { limits: Limits; report: Report },
  ) {}

  /** Starts to publish, and waits a little for it unless the witnesses are known to be down. Never throws. */
  async soon(): Promise<void> {
    if (!this.#isFailing) await within(this.options.limits.publishWaitMs, this.#try());
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    clearTimeout(this.#retry);
    await this.publisher.settled();
  }

  async #try(): Promise<void> {
    if (this.#isStopped) return;
    const { limits, report } = this.options;
    try {
      await this.publisher.publish();
      if (!this.#isFailing) return;
      this.#isFailing = false;
      report('The witnesses cosign again.');
      // Entries that came during that round did not ask for one of their own.
      await this.#try();
    } catch (error) {
      if (!this.#isFailing) report(`${messageOf(error)} Entries are kept, and are published once this is mended.`);
      this.#isFailing = true;
      clearTimeout(this.#retry);
      this.#retry = setTimeout(() => void this.#try(), limits.retryMs).unref();
    }
  }
}
