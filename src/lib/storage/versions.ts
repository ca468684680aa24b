import { NewerFormat } from '../base/errors';

export function requireKnown(what: string, version: number, known: number): void {
  if (version > known) throw new NewerFormat(what, version);
}

/** For `catch`, where storage that is damaged or absent can be done without, or replaced. */
export function unlessNewer(error: unknown): undefined {
  if (error instanceof NewerFormat) throw error;
}
