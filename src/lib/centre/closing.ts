// Signing off, or posting the count, in many elections with one action. Each county has a deadline of its own.
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { groupBy } from '../base/lists';
import { counted, listed } from '../base/words';
import { hasReached } from '../protocol/state';
import type { Device, Held } from './device';
import type { Loaded } from './relayed';
import { together, type Change } from './shelf';

/** `over` are the elections past their deadline, or that their county has closed. */
export type Scope = 'over' | 'all';

/** The last entry that a county awaits from a device: a kiosk's sign-off, or a poll worker's count. */
export interface LastEntry {
  isMade(held: Held): boolean;
  /** Throws an InputError if it cannot be made yet. */
  make(held: Held): Promise<Bytes>;
}

/** The narrowest scope in which the county awaits that entry, or null if it awaits none. */
export function awaitedIn(device: Device, held: Held, last: Pick<LastEntry, 'isMade'>): Scope | null {
  const state = held.copy.view?.state;
  if (!state || hasReached(state, 'sealed') || device.enrolmentIn(state) !== 'enrolled' || last.isMade(held))
    return null;
  if (!device.isOver(state)) return 'all';
  return device.isSignedFor(held) ? 'over' : null;
}

/** One election that is not ready holds up no other. `done` is as in "Signed off". */
export function closeMany(device: Device, scope: Scope, last: LastEntry, done: string): Promise<Loaded> {
  return device.serially(async () => {
    const changes: Change[] = [];
    const left: { name: string; why: string }[] = [];
    for (const held of device.elections) {
      const awaited = awaitedIn(device, held, last);
      if (held.copy.view && (!awaited || (awaited === 'all' && scope === 'over'))) continue;
      if (!held.copy.view && scope === 'over') continue;
      try {
        changes.push(...device.outbox.add(held.election, [await last.make(held)]));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        left.push({ name: device.nameOf(held), why: error.message });
      }
    }
    await device.save(together(changes));
    const reasons = [...groupBy(left, ({ why }) => why)].slice(0, 4);
    const problems = reasons.map(
      ([why, some]) =>
        `Not in ${listed(
          some.map(({ name }) => name),
          3,
        )}. ${why}`,
    );
    const text = [`${done} in ${counted(changes.length, 'election')}.`, ...problems].join(' ');
    return { text, isComplete: left.length === 0 };
  });
}
