// A page's way to its device's worker, which it starts again if it stops. It also sends the outbox by itself.
import { messageOf } from '../../base/errors';
import type { Overview } from '../../centre/overview';
import { loadTraining } from '../../rehearsal/training';
import type { DeviceJobs, StartDevice } from './jobs';

const SYNC_MS = 30_000;

export const hasAddress = ({ directory, elections }: Overview): boolean =>
  Boolean(directory?.url) || elections.some(({ url }) => url);

export type AnyLink = DeviceLink<DeviceJobs<Overview>>;

export class DeviceLink<Jobs extends DeviceJobs<Overview>> {
  status: Awaited<ReturnType<Jobs['status']>> | undefined = $state.raw();
  /** Why the device could not be opened. */
  failure = $state('');
  isElsewhere = $state(false);
  /** How many of its elections the device has read since it started. */
  opened = $state.raw({ done: 0, total: 0 });
  /** Whether the browser has promised not to clear the storage. Undefined until it has answered. */
  isPersistent: boolean | undefined = $state();

  readonly isTraining: boolean;
  readonly #start: StartDevice<Jobs>;
  #session: { opening: ReturnType<StartDevice<Jobs>>; controller: AbortController } | undefined;
  #isOver = false;

  constructor(start: StartDevice<Jobs>, isTraining: boolean) {
    this.#start = start;
    this.isTraining = isTraining;
  }

  /** For `onMount`. */
  begin(): () => void {
    const sync = (): void => void this.sync();
    const timer = setInterval(sync, SYNC_MS);
    addEventListener('online', sync);
    void this.load().then(sync);
    void this.askToPersist();
    return () => {
      clearInterval(timer);
      removeEventListener('online', sync);
      this.#isOver = true;
      this.#stop();
    };
  }

  async load(): Promise<void> {
    this.failure = '';
    await this.call(async () => undefined).catch((error: unknown) => (this.failure = messageOf(error)));
  }

  async askToPersist(): Promise<void> {
    this.isPersistent = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
  }

  /** What goes wrong with a board is in the status, and is no error. */
  async sync(isThorough = false): Promise<void> {
    if (this.status && hasAddress(this.status)) await this.call((jobs) => jobs.sync(isThorough)).catch(() => undefined);
  }

  /** The status is fresh by the time that this ends, however it ends. */
  async call<T>(work: (jobs: Jobs) => Promise<T>): Promise<T> {
    const { jobs, ended } = await this.#open();
    try {
      return await Promise.race([work(jobs), ended]);
    } finally {
      this.status = (await Promise.race([jobs.status(), ended])) as typeof this.status;
    }
  }

  /** Every write is whole or absent, so this is safe at any moment. */
  async restart(): Promise<void> {
    this.#stop();
    if (!this.#isOver) await this.load();
  }

  #stop(): void {
    this.#session?.controller.abort();
    this.#session = undefined;
  }

  #open(): ReturnType<StartDevice<Jobs>> {
    if (this.#isOver) return Promise.reject(new Error('The page has been left.'));
    if (this.#session) return this.#session.opening;
    const controller = new AbortController();
    const opening = (async () => {
      const training = this.isTraining ? await loadTraining() : undefined;
      if (this.isTraining && !training)
        throw new Error('No rehearsal has been stopped in this browser. Stop one first.');
      const session = await this.#start(training, controller.signal, {
        onWait: () => (this.isElsewhere = true),
        onProgress: (done, total) => ([this.isElsewhere, this.opened] = [false, { done, total }]),
      });
      this.isElsewhere = false;
      return session;
    })();
    const session = (this.#session = { opening, controller });
    opening.then(({ ended }) => ended).catch(() => this.#session === session && this.#stop());
    return opening;
  }
}
