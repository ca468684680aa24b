// A few tasks at a time, in the order given. One that is slow gives up its lane and goes on beside the others.

export interface Pace {
  lanes: number;
  /** How long a task may keep its lane. */
  slowMs: number;
  /** Tasks under way at once, the slow ones included. */
  most: number;
}

/** A browser opens six connections to one host. */
const USUAL_PACE: Pace = { lanes: 6, slowMs: 3000, most: 48 };

export class Lanes {
  readonly #pace: Pace;
  readonly #waiting: (() => void)[] = [];
  #inLane = 0;
  #running = 0;

  constructor(pace: Partial<Pace> = {}) {
    this.#pace = { ...USUAL_PACE, ...pace };
  }

  async run<T>(task: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => (this.#waiting.push(start), this.#fill()));
    let hasLane = true;
    const leave = (): void => {
      if (hasLane) this.#inLane--;
      hasLane = false;
      this.#fill();
    };
    const timer = setTimeout(leave, this.#pace.slowMs);
    try {
      return await task();
    } finally {
      clearTimeout(timer);
      this.#running--;
      leave();
    }
  }

  /** Every task has ended before the first failure is thrown. */
  async map<Item, T>(items: readonly Item[], task: (item: Item) => Promise<T>): Promise<T[]> {
    const tasks = items.map((item) => this.run(() => task(item)));
    await Promise.allSettled(tasks);
    return Promise.all(tasks);
  }

  #fill(): void {
    const { lanes, most } = this.#pace;
    while (this.#waiting.length > 0 && this.#inLane < lanes && this.#running < most) {
      this.#inLane++;
      this.#running++;
      this.#waiting.shift()?.();
    }
  }
}
