import { InputError, NewerFormat } from '../base/errors';
import { LogError } from '../board/store';
import { Refusal } from '../protocol/findings';
import type { Trouble } from './types';

export class BoardTrouble extends Error {
  override name = 'BoardTrouble';

  constructor(
    readonly kind: Trouble['kind'],
    detail: string,
  ) {
    super(detail);
  }
}

/** Throws whatever is a fault of this program and not of the board or the network. */
export function troubleFrom(error: unknown): Trouble {
  if (error instanceof BoardTrouble) return { kind: error.kind, detail: error.message };
  if (error instanceof LogError || error instanceof Refusal) return { kind: 'damaged', detail: error.message };
  if (error instanceof NewerFormat) return { kind: 'newer', detail: error.message };
  if (error instanceof InputError) return { kind: 'unreachable', detail: error.message };
  throw error;
}
