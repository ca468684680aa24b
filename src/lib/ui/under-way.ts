// What the offer of an update waits for, in any tab: work in hand, and whatever a role is in the middle of.
import { updatesAreHeld } from './offline';

const LOCK = 'merge-vote-busy';
const MARK = 'merge-vote-under-way/';

export type UnderWay = 'a key ceremony' | 'voting' | 'an audit';

/** Runs work that an update of the app must not interrupt. It ends with its tab. */
export function whileBusy<T>(work: () => Promise<T>): Promise<T> {
  // The work does not wait for the lock, which browsers refuse where storage is blocked.
  const working = work();
  navigator.locks?.request(LOCK, { mode: 'shared' }, () => working).catch(() => undefined);
  return working;
}

/**
 * A mark outlasts its page, as a ceremony or an audit does. Unlike a kiosk's hold it pins no version, so work that is
 * abandoned cannot keep a browser from ever being updated.
 */
export function markUnderWay(role: string, what: UnderWay | null): void {
  try {
    if (what) localStorage.setItem(MARK + role, what);
    else localStorage.removeItem(MARK + role);
  } catch {
    // A browser that stores nothing keeps no version of the app either.
  }
}

export async function whatIsUnderWay(): Promise<string | null> {
  const mark = Object.keys(localStorage).find((key) => key.startsWith(MARK));
  if (mark) return localStorage.getItem(mark);
  if (await updatesAreHeld()) return 'voting';
  const { held = [] } = await navigator.locks.query();
  return held.some(({ name }) => name === LOCK) ? 'other work' : null;
}
