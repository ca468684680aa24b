import { InputError } from '../base/errors';

/** What a later release has stored. Whoever falls back on other faults must not write over this. */
export class NewerFormat extends InputError {
  constructor(what: string) {
    super(`${what} is from a newer version of merge-vote, and is left as it is. Update merge-vote.`);
  }
}

export function requireKnown(what: string, version: number, known: number): void {
  if (version > known) throw new NewerFormat(what);
}

/** For `catch`, where storage that is damaged or absent can be done without. */
export function unlessNewer(error: unknown): undefined {
  if (error instanceof NewerFormat) throw error;
}
