// What the page holds between a verification and the next: its findings, and the worker that can be asked more.
import { onDestroy } from 'svelte';
import { messageOf } from '../../base/errors';
import type { BoardPage, BoardQuery } from '../../verify/board-index';
import type { Findings, News } from '../../verify/observation';
import type { Observed, PaperReading } from '../../verify/observed';
import { Task, type Progress } from '../task.svelte';
import type { Changes, MergeRequest, Session, Verify, VerifyRequest } from './request';

export interface Following {
  /** When the board last answered, and what it last added. */
  heardAt?: number;
  added?: { entries: number; at: number };
  progress?: Progress;
  trouble?: string;
}

/** Make it while a component starts. */
export class Observer {
  readonly task = new Task();
  request: VerifyRequest | MergeRequest | undefined = $state.raw();
  findings: Findings | undefined = $state.raw();
  /** When the findings were made, by this device's clock. */
  madeAt = $state(0);
  following: Following | undefined = $state.raw();
  /** Why the following ended, unless the user ended it. */
  followingEnded = $state('');
  /** While one of a directory's counties is open. */
  parent: { request: VerifyRequest; findings: Findings; madeAt: number } | undefined = $state.raw();

  readonly #verify: Verify;
  #life: AbortController | undefined;
  #session: Session | undefined;
  /** Rises whenever a following starts or ends, which makes the one before it stale. */
  #turn = 0;

  constructor(verify: Verify) {
    this.#verify = verify;
    onDestroy(() => this.close());
  }

  close(): void {
    this.#life?.abort();
    this.#turn++;
    this.#session = this.findings = this.following = this.parent = undefined;
    this.followingEnded = '';
  }

  #show(findings: Findings): void {
    [this.findings, this.madeAt] = [findings, Date.now()];
  }

  async start(request: VerifyRequest | MergeRequest): Promise<void> {
    this.close();
    this.request = request;
    const life = (this.#life = new AbortController());
    const session = await this.task.run((signal, onProgress) => {
      signal.addEventListener('abort', () => life.abort());
      return this.#verify(request, life.signal, onProgress);
    });
    if (session && !life.signal.aborted) this.#show((this.#session = session).findings);
    if (!session?.findings.record) life.abort();
  }

  /** A county that cannot be opened leaves the directory's findings as they were. */
  async openCounty(county: NonNullable<VerifyRequest['county']>): Promise<void> {
    const { request, findings, madeAt } = this;
    if (!request || 'reports' in request || !findings) return;
    await this.start({ ...request, county });
    this.parent = { request, findings, madeAt };
    if (!this.findings) this.back();
  }

  back(): void {
    const { parent } = this;
    this.close();
    if (parent) ({ request: this.request, findings: this.findings, madeAt: this.madeAt } = parent);
  }

  /** Checks again with more to go on. Of one election's record, no proof is checked twice. */
  async add(changes: Changes): Promise<void> {
    const [request, session, wasFollowing] = [this.request, this.#session, !!this.following];
    if (!request || 'reports' in request) return;
    if (!session || !this.findings?.record) return this.start({ ...request, ...changes });
    this.#turn++;
    this.following = undefined;
    const findings = await this.task.run((signal, onProgress) => {
      // Only the end of its worker stops a check.
      signal.addEventListener('abort', () => this.close());
      return session.again(changes, onProgress);
    });
    if (session !== this.#session) return;
    if (findings) {
      this.request = { ...request, ...changes };
      this.#show(findings);
    }
    if (wasFollowing && this.findings?.record?.canFollow) void this.follow();
  }

  readonly page = (query: BoardQuery): Promise<BoardPage> =>
    this.#session?.page(query) ?? Promise.reject(new Error('No record is open.'));

  readonly readings = async (): Promise<PaperReading[]> => (await this.#session?.readings()) ?? [];

  /** Holds the record to more of what the observer saw. Gives what was wrong with it, or nothing. */
  async see(seen: Observed): Promise<string> {
    const before = this.request && 'record' in this.request ? this.request.observed : undefined;
    await this.add({ observed: { ...before, ...seen, stacks: { ...before?.stacks, ...seen.stacks } } });
    const { state } = this.task;
    if (state.is !== 'unusable') return '';
    this.task.state = { is: 'idle' };
    return state.message;
  }

  async follow(): Promise<void> {
    const [session, turn] = [this.#session, ++this.#turn];
    const update = (changes: Following): void => {
      if (turn === this.#turn) this.following = { ...this.following, ...changes };
    };
    const tell = (news: News): void => {
      const at = Date.now();
      if (news.kind === 'unreachable') return update({ trouble: news.message });
      update({ heardAt: at, trouble: undefined, progress: undefined });
      if (news.kind !== 'report' || session !== this.#session) return;
      // Shown even if the following was stopped meanwhile: the worker has gone on from it.
      this.#show(news.findings);
      update({ added: { entries: news.added, at } });
    };
    [this.following, this.followingEnded] = [{}, ''];
    const ending = await session
      ?.follow(tell, (progress) => update({ progress, trouble: undefined }))
      .then(() => 'A check failed, and the record cannot be followed past it.', messageOf);
    if (turn === this.#turn) [this.following, this.followingEnded] = [undefined, ending ?? ''];
  }

  stopFollowing(): void {
    this.#turn++;
    this.following = undefined;
    this.#session?.stopFollowing().catch(() => undefined);
  }
}
