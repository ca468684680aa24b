/** A broken rule. Without a check's ID, it fails the check of the entry or file that is being read. */
export class Fault extends Error {
  constructor(
    why: string,
    readonly check?: string,
  ) {
    super(why);
  }
}

export function must(holds: unknown, why: string, check?: string): asserts holds {
  if (!holds) throw new Fault(why, check);
}

/** For the rules on who may post what, and when. */
export function inTurn(holds: unknown, why: string): asserts holds {
  must(holds, why, 'entries');
}

export function faultIn(work: () => void): Fault | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

/** Gives a check's ID to any fault in the work that has none. */
export function under<T>(check: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? new Fault(error.message, error.check ?? check) : error;
  }
}

/** The checks that have failed, each with its first reason. */
export class Findings {
  readonly failed = new Map<string, string>();

  expect(holds: unknown, why: string, check: string) {
    if (!holds && !this.failed.has(check)) this.failed.set(check, why);
  }

  /** Gives the work's result, or nothing if it finds a fault. */
  attempt<T>(check: string, place: string, work: () => T): T | undefined {
    let result: T | undefined;
    const fault = faultIn(() => (result = work()));
    if (fault) this.expect(false, `${place}: ${fault.message}`, fault.check ?? check);
    return result;
  }

  passes(check: string, place: string, work: () => void): boolean {
    return this.attempt(check, place, () => [work()]) !== undefined;
  }
}
