/** What the service worker keeps as a whole: the voter's page, its QR readers, and all the other pages. */
export type Part = 'phone' | 'scanner' | 'rest';

export const partFor = (url: string): Part => (new URL(url).pathname.endsWith('/check/') ? 'phone' : 'rest');

/** Tells whether the part now works offline. It never settles where the browser has refused the service worker. */
export async function keepOffline(part: Part): Promise<boolean> {
  const worker = (await navigator.serviceWorker?.ready)?.active;
  if (!worker) return false;
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ type: 'KEEP', part }, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data === true)));
}
