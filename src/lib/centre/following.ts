// A centre holds every listed election whose county has enrolled it, and the lead signs for its devices in each.
import { keyOf, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { pathsIn } from '../board/folders';
import type { Source } from '../board/store';
import { createSigner } from '../crypto/ed25519';
import type { Listing } from '../directory/directory';
import type { Searched } from '../exchange/outgoing';
import { isType, signEntry } from '../protocol/entries';
import { actorOf } from '../protocol/state';
import { folderOf } from './board-copy';
import { MOST_ELECTIONS, type Member } from './codes';
import type { Device, Held } from './device';
import { together, type Change } from './shelf';

/** The listed elections that the device does not hold. */
export const unheld = (device: Device): Listing[] =>
  [...(device.directory?.view?.directory.elections.values() ?? [])].filter(({ election }) => !device.heldFor(election));

/** A copy of a listed board, to be handed to `adopt`. Throws an InputError unless it shows the centre as enrolled. */
export async function tryOut(device: Device, election: Bytes, source: Source): Promise<Held> {
  const { store } = device.means;
  const held = await device.newHeld(election, '');
  await device.update(held, source);
  if (device.enrolmentIn(device.stateOf(held)) !== 'not-enrolled') return held;
  await store.remove(await pathsIn(store, folderOf(election)));
  throw new InputError('Its county has not enrolled this centre.');
}

/** Within `device.following`. `searched` replaces what was noted of those boards. */
export function adopt(device: Device, newcomers: readonly Held[], searched: Searched): Promise<void> {
  return device.serially(async () => {
    const { identity } = device;
    const added = newcomers.filter(({ election }) => !device.heldFor(election));
    const elections = [...identity.elections, ...added.map(({ election }) => ({ election, url: '' }))];
    if (elections.length > MOST_ELECTIONS) throw new InputError(`A centre may have ${MOST_ELECTIONS} elections.`);
    if (added.length > 0) await device.become({ ...identity, elections }, { opened: added });
    if (searched.length === 0) return;
    const sizes = new Map([...device.searched.value, ...searched].map(({ election, size }) => [keyOf(election), size]));
    const noted = unheld(device).map(({ election }) => ({ election, size: sizes.get(keyOf(election)) ?? 0 }));
    await device.save(device.searched.set(noted.filter(({ size }) => size > 0)));
  });
}

/** A device that joins after a county's deadline would only be one more for that county to wait for. */
function membersFor(device: Device, held: Held): Member[] {
  const { members, directory } = device.identity;
  const state = held.copy.view?.state;
  if (!directory) return members;
  if (!state) return [];
  return device.isOver(state) ? members.filter(({ key }, i) => i === 0 || actorOf(state, key)) : members;
}

/** On the lead device: signs each `device` entry that is missing. Ed25519 is deterministic, so a spare makes the same. */
export function certify(device: Device): Promise<void> {
  return device.serially(async () => {
    const seed = device.identity.centre?.seed;
    if (!seed) return;
    const signer = createSigner(seed);
    const changes: Change[] = [];
    for (const held of device.elections) {
      const { election } = held;
      const signed = new Set(
        device.outbox.entries(election).flatMap((entry) => (isType(entry, 'device') ? keyOf(entry.body.key) : [])),
      );
      const missing = membersFor(device, held).filter(({ key }) => !signed.has(keyOf(key)));
      if (missing.length === 0) continue;
      const entries = await Promise.all(missing.map((member) => signEntry(signer, election, 'device', member)));
      changes.push(...device.outbox.add(election, entries));
    }
    await device.save(together(changes));
  });
}
