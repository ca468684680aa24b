// Runs seeded cases against one reader. A case depends on the seed, its target and its round alone.
import { createHash } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { expect } from 'vitest';

export const { FUZZ_SEED = 'merge' } = process.env;
const { FUZZ_SCALE = '1', FUZZ_ROUND, FUZZ_REPORT } = process.env;

/** For scripts/fuzz.js. */
export function report(line: { target: string; outcomes: object; slowest?: object }): void {
  if (FUZZ_REPORT) appendFileSync(FUZZ_REPORT, `${JSON.stringify(line)}\n`);
}

export const roundsFor = (rounds: number) => Math.ceil(rounds * +FUZZ_SCALE);

export class Dice {
  #state: Buffer;
  #used = 32;

  constructor(seed: string) {
    this.#state = Buffer.from(seed);
  }

  below(limit: number): number {
    if (this.#used === 32) [this.#state, this.#used] = [createHash('sha256').update(this.#state).digest(), 0];
    return this.#state.readUInt32BE((this.#used += 4) - 4) % Math.max(1, limit);
  }

  oneIn = (odds: number) => this.below(odds) === 0;
  pick = <T>(choices: readonly T[]): T => choices[this.below(choices.length)];
  bytes = (length: number) => Uint8Array.from({ length }, () => this.below(256));
}

/** Undefined if the work throws one of these, the product's own refusals. Anything else that it throws is a crash. */
export async function unlessRefused<T>(
  refusals: ErrorConstructor[],
  work: () => T | Promise<T>,
): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (refusals.some((refusal) => error instanceof refusal)) return undefined;
    throw error;
  }
}

/**
 * `attempt` says what it changed through `tell`, returns a word for the outcome, and throws if the reader misbehaved.
 * Gives the number of cases with each outcome.
 */
export async function fuzz(
  target: string,
  rounds: number,
  attempt: (dice: Dice, tell: (change: string) => void) => string | Promise<string>,
) {
  const outcomes: Record<string, number> = {};
  const failures = new Map<string, string>();
  let slowest = { ms: 0, round: 0, change: '' };
  const [first, end] = FUZZ_ROUND ? [+FUZZ_ROUND, +FUZZ_ROUND + 1] : [0, roundsFor(rounds)];
  for (let round = first; round < end; round++) {
    let [change, outcome] = ['', 'FAILED'];
    const before = process.cpuUsage();
    try {
      outcome = await attempt(new Dice(`${FUZZ_SEED}/${target}/${round}`), (told) => (change = told));
    } catch (error) {
      const cause = error.stack.split('\n').slice(0, 4).join('\n');
      if (!failures.has(cause)) failures.set(cause, `FUZZ_SEED=${FUZZ_SEED} FUZZ_ROUND=${round}, ${change}: ${cause}`);
    }
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 > slowest.ms) slowest = { ms: (user + system) / 1000, round, change };
  }
  report({ target, outcomes, slowest });
  if (failures.size > 0) expect.fail([...failures.values()].join('\n\n'));
  return outcomes;
}
