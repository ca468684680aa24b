import { MAX_CHECKPOINT_BYTES } from '../board/checkpoint';
import type { Memory } from '../verify/history';
import { IdbStore } from './idb-store';

async function withStore<T>(work: (store: IdbStore) => Promise<T>): Promise<T> {
  const store = await IdbStore.open('remembered checkpoints');
  return work(store).finally(() => store.close());
}

/** The verifier's last checkpoint of each election, under its fingerprint. */
export const browserMemory: Memory = {
  recall: (fingerprint) => withStore((store) => store.read(fingerprint, MAX_CHECKPOINT_BYTES)),
  keep: (fingerprint, bytes) => withStore((store) => store.write([{ path: fingerprint, bytes }])),
};
