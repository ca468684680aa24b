import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { View } from './view';

/** The last checkpoint that someone acted on. */
export interface Head {
  size: number;
  root: Bytes;
}

/** Throws an InputError for a log that is older than the head, or forks from it. `role` is whose head it is. */
export async function requireExtends(log: View['log'], head: Head | null, role: string): Promise<void> {
  if (head && log.size < head.size) {
    throw new InputError(`This record is older than the last one this ${role} acted on. Ask for the latest.`);
  }
  if (head && !equal(await log.rootAt(head.size), head.root)) {
    throw new InputError(`This record does not extend the last one this ${role} acted on. Keep both, and report it.`);
  }
}
