import type { Bytes } from '../base/bytes';
import { pathsIn } from '../board/folders';
import type { Source, Store } from '../board/store';
import type { Engine } from '../crypto/engine';
import type { View } from '../protocol/view';

export interface Premises {
  engine: Engine;
  /** The board itself, or a checked copy of a server's. */
  store: Store;
  /** Files on their way into that copy. */
  staging: Store;
  tell(activity: string, done: number, total: number): void;
}

/** The board as the county meets it, whoever writes it. */
export interface Board {
  readonly view: View;
  /** Brings `store` up to date. Returns why it could not, or null. */
  refresh(): Promise<string | null>;
  /** Offers each entry in turn, and returns the reasons for those that the rules refuse. */
  submit(entries: readonly Bytes[], blobs: Source): Promise<Map<Bytes, string>>;
}

export const emptyStore = async (store: Store): Promise<void> => store.remove(await pathsIn(store));
