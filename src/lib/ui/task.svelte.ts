import { onDestroy } from 'svelte';
import { messageOf } from '../base/errors';
import { missingSupport } from './support';
import { whileBusy } from './under-way';

export interface Progress {
  done: number;
  total: number;
  activity: string;
}

/** `unusable` blames the input; `broken` blames the device or the app. */
export type TaskState =
  { is: 'idle' | 'cancelled' } | { is: 'running'; progress: Progress } | { is: 'unusable' | 'broken'; message: string };

/** A long job as its screen sees it. Make it while a component starts: it is cancelled when the component goes. */
export class Task {
  state: TaskState = $state.raw({ is: 'idle' });
  #controller: AbortController | undefined;

  constructor() {
    onDestroy(() => this.cancel());
  }

  get running(): boolean {
    return this.state.is === 'running';
  }

  /** Gives the result, or nothing if the work was cancelled or failed; `state` then says which. */
  async run<T>(
    work: (signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<T>,
  ): Promise<T | undefined> {
    const missing = missingSupport();
    if (missing) {
      this.state = { is: 'broken', message: missing };
      return undefined;
    }
    this.cancel();
    const controller = (this.#controller = new AbortController());
    const current = (): boolean => this.#controller === controller;
    const onProgress = (progress: Progress): void => {
      if (current()) this.state = { is: 'running', progress };
    };
    onProgress({ done: 0, total: 1, activity: 'Getting ready' });
    try {
      const result = await whileBusy(() => work(controller.signal, onProgress));
      if (!current()) return undefined;
      this.#end({ is: 'idle' });
      return result;
    } catch (error) {
      // Only an error's name and message cross from a worker, not its class.
      const is = error instanceof Error && error.name === 'InputError' ? 'unusable' : 'broken';
      if (current()) this.#end({ is, message: messageOf(error) });
      return undefined;
    }
  }

  cancel(): void {
    if (!this.#controller) return;
    this.#controller.abort();
    this.#end({ is: 'cancelled' });
  }

  #end(state: TaskState): void {
    this.#controller = undefined;
    this.state = state;
  }
}
