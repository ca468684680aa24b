import { toHex } from '../base/bytes';
import { publicKeyOf } from '../crypto/ed25519';
import { readTagged, writeTagged } from '../base/tagged';
import { IdbStore } from '../storage/idb-store';
import { unlessNewer } from '../storage/versions';
import { STANDING, type TrusteeKey } from './key';
import type { StandingMemory } from './session';

const NAME = "This browser's note of the last record";
const MOST_BYTES = 4096;

/**
 * A key's standing in this browser, or undefined where there is no storage. It holds nothing secret. `scope` keeps one
 * training apart from the next, whose keys may be the same.
 */
export async function browserStanding(key: TrusteeKey, scope: string): Promise<StandingMemory | undefined> {
  const store = await IdbStore.open('merge-vote-standings').catch(unlessNewer);
  const path = `${scope}/${toHex(publicKeyOf(key.signingSeed))}`;
  return (
    store && {
      async recall() {
        const bytes = await store.read(path, MOST_BYTES);
        return bytes && readTagged(NAME, 'standing', STANDING, bytes);
      },
      keep: (standing) => store.write([{ path, bytes: writeTagged('standing', STANDING, standing) }]),
    }
  );
}
