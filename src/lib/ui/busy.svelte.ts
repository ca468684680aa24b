const LOCK = 'merge-vote-busy';

let tasks = $state(0);

export const isBusy = (): boolean => tasks > 0;

/** Runs work that an update of the app must not interrupt, from this tab or any other. */
export async function whileBusy<T>(work: () => Promise<T>): Promise<T> {
  tasks++;
  // The work does not wait for the lock, which browsers refuse where storage is blocked.
  const working = work();
  navigator.locks?.request(LOCK, { mode: 'shared' }, () => working).catch(() => undefined);
  try {
    return await working;
  } finally {
    tasks--;
  }
}

/** Runs `action` unless a tab is busy, and tells whether it ran. */
export const ifAllIdle = async (action: () => void): Promise<boolean> =>
  navigator.locks.request(LOCK, { ifAvailable: true }, (lock) => {
    if (lock) action();
    return lock !== null;
  });
