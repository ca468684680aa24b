import { MemoryStore } from '../../src/lib/board/memory-store';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { openDelivery } from '../../src/lib/exchange/delivery';
import { openSession } from '../../src/lib/trustee/session';
import { engine, filesOf } from '../support/election';

export const guardian = ({ cast }, i = 0) => ({
  ...{ role: 'guardian', name: String(i + 1), standing: null },
  ...cast.guardians[i].key,
});

export const mixer = ({ cast }, i = 0) => ({
  ...{ role: 'mixer', name: String(i + 1), standing: null },
  signingSeed: cast.mixers[i].seed,
});

/** What the page's worker and the command both call. */
export const sit = ({ store, view }, key, options = {}) =>
  openSession(key, store, {
    ...{ engine, outbox: new MemoryStore(), fingerprint: fingerprintOf(view.state.election) },
    ...options,
  });

export async function written(write) {
  const { readable, writable } = new TransformStream();
  return (await Promise.all([new Response(readable).blob(), write(writable)]))[0];
}

/** Does what the record offers first, or `choice`, and puts the delivery on the board. */
export async function answer(election, key, choice?) {
  const { briefing, act } = await sit(election, key);
  const { write, updatedKey } = await act(choice ?? briefing.offers[0].choice);
  const { entries, blobs } = await openDelivery(await written(write), 'answer.zip');
  await election.store.write((await filesOf(blobs)).filter(({ path }) => path.startsWith('blob/')));
  await election.post(entries);
  return { briefing, updatedKey };
}

export const replaced = (bytes, from, to) =>
  new Uint8Array(Buffer.from(Buffer.from(bytes).toString('latin1').replace(from, to), 'latin1'));
