/** What the service worker keeps as a whole: the voter's page, its QR readers, and all the other pages. */
export type Part = 'phone' | 'scanner' | 'rest';

declare const __VERSION__: string;

export const partFor = (url: string): Part => (new URL(url).pathname.endsWith('/check/') ? 'phone' : 'rest');

function ask(worker: ServiceWorker, question: object): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(question, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
}

/** Tells whether the part now works offline. It never settles where the browser has refused the service worker. */
export async function keepOffline(part: Part): Promise<boolean> {
  const worker = (await navigator.serviceWorker?.ready)?.active;
  return worker ? (await ask(worker, { type: 'KEEP', part })) === true : false;
}

/** A hold is an empty cache, named by this and the version held. Pages and service workers of any version read it. */
const holdPrefix = (scope: string): string => `merge-vote-hold ${scope} `;

export async function heldVersion(scope: string): Promise<string | undefined> {
  const prefix = holdPrefix(scope);
  return (await caches.keys()).find((name) => name.startsWith(prefix))?.slice(prefix.length);
}

/** There is none in the Isolated Web App, or where the browser refuses service workers. */
const installed = async (): Promise<ServiceWorkerRegistration | undefined> =>
  navigator.serviceWorker?.getRegistration().catch(() => undefined);

/** Keeps every tab on this page's version until the hold is lifted, however often the browser restarts. */
export async function holdUpdates(on: boolean): Promise<void> {
  const scope = (await installed())?.scope;
  if (!scope) return;
  const held = await heldVersion(scope);
  if (on && !held) await caches.open(holdPrefix(scope) + __VERSION__);
  if (!on && held) await caches.delete(holdPrefix(scope) + held);
}

export async function updatesAreHeld(): Promise<boolean> {
  const scope = (await installed())?.scope;
  return scope !== undefined && (await heldVersion(scope)) !== undefined;
}

/** Whether restarting the browser would bring another version than this page's. Never so during a hold. */
export async function updateIsWaiting(): Promise<boolean> {
  const registration = await installed();
  if (!registration?.active || (await heldVersion(registration.scope)) === __VERSION__) return false;
  return registration.waiting !== null || (await ask(registration.active, { type: 'VERSION' })) !== __VERSION__;
}
