/// <reference types="@sveltejs/kit" />
/// <reference lib="webworker" />
// Keeps the app for offline use, a part at a time, so that a voter's phone fetches only what it needs.
import { base, version } from '$service-worker';
import { PrecacheController } from 'workbox-precaching';
import { policyText } from '../scripts/policy-text.js';
import policy from './csp.json';
import { heldVersion, partFor, type Part } from './lib/ui/offline';

declare const self: ServiceWorkerGlobalScope & {
  /** Put in front of this script by scripts/build-app.js. Kit's own list of files changes its order from build to build. */
  PARTS: Record<Part, string[]>;
};

const inApp = (paths: string[]): string[] => paths.map((path) => `${base}/${path.replace(/index\.html$/, '')}`);
const [phone, scanner] = [inApp(self.PARTS.phone), inApp(self.PARTS.scanner)];
const singleFiles = ['verify', 'guardian'].map((name) => `${base}/merge-vote-${name}.html`);
const rest = [...inApp(self.PARTS.rest), ...singleFiles];
const PATHS: Record<Part, string[]> = { phone, scanner, rest };
const PARTS = Object.keys(PATHS) as Part[];
const partOf = (path: string): Part | undefined => PARTS.find((part) => PATHS[part].includes(path));

/** Several copies of the app may share an origin. */
const OURS = `merge-vote ${base}/ `;
const cacheOf = (part: Part, of = version): string => `${OURS}${part} ${of}`;
const held = (): Promise<string | undefined> => heldVersion(self.registration.scope);

/** Workbox would download a file with a revision a second time. This only asks the host whether it has changed. */
const revalidating = {
  requestWillFetch: async ({ request }: { request: Request }): Promise<Request> =>
    request.url.includes('/immutable/') ? request : new Request(request, { cache: 'no-cache' }),
};

function precacheOf(part: Part): PrecacheController {
  const precache = new PrecacheController({ cacheName: cacheOf(part), plugins: [revalidating] });
  precache.addToCacheList(PATHS[part].map((url) => ({ url, revision: null })));
  return precache;
}
const PRECACHES = { phone: precacheOf('phone'), scanner: precacheOf('scanner'), rest: precacheOf('rest') };

const isWhole = async (part: Part): Promise<boolean> =>
  (await caches.has(cacheOf(part))) && (await (await caches.open(cacheOf(part))).keys()).length === PATHS[part].length;

/** All of a part at one go, and none of it is used before then, so that files of two versions are never mixed. */
async function fill(part: Part): Promise<void> {
  if (await isWhole(part)) return;
  await caches.delete(cacheOf(part));
  // Workbox stores files only for an install event, and a part may be asked for later. The caller does the waiting.
  await PRECACHES[part].install(Object.assign(new ExtendableEvent('install'), { waitUntil: () => undefined }));
}

const filling: Partial<Record<Part, Promise<void>>> = {};
const fillOnce = (part: Part): Promise<void> =>
  (filling[part] ??= fill(part).finally(() => (filling[part] = undefined)));

/** The other pages scan codes too, and a kiosk may first do so when it has no network. */
const keep = (part: Part): Promise<unknown> => Promise.all([fillOnce(part), part === 'rest' && fillOnce('scanner')]);

/** The parts that the open pages need, and those that an earlier version kept. */
async function install(): Promise<void> {
  if (self.registration.active && (await held())) throw new Error('Updates are held while the polls are open.');
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  const open = pages.filter(({ url }) => url.startsWith(self.registration.scope)).map(({ url }) => partFor(url));
  const names = await caches.keys();
  const wasKept = (part: Part): boolean => names.some((name) => name.startsWith(`${OURS}${part} `));
  await Promise.all(PARTS.filter((part) => part === 'phone' || open.includes(part) || wasKept(part)).map(keep));
}

/** What a hold spares here goes with the update after it. */
async function dropOtherVersions(): Promise<void> {
  if (await held()) return;
  const current = PARTS.map((part) => cacheOf(part));
  const old = (await caches.keys()).filter((name) => name.startsWith(OURS) && !current.includes(name));
  await Promise.all(old.map((name) => caches.delete(name)));
}

/**
 * A version that was waiting when a hold began takes over at the browser's next start, and nothing can prevent that.
 * It then serves the held version's files in place of its own.
 */
async function fromHeldVersion(path: string): Promise<Response | undefined> {
  const of = await held();
  if (!of || of === version) return undefined;
  const found = await Promise.all(PARTS.map((part) => caches.match(path, { cacheName: cacheOf(part, of) })));
  return found.find(Boolean);
}

async function fromThisVersion(path: string): Promise<Response | undefined> {
  const part = partOf(path);
  return part && (await isWhole(part)) ? PRECACHES[part].matchPrecache(path) : undefined;
}

/** A page that outlasts its hold still asks for its own version's scripts, whose names no other version uses. */
const fromAnyVersion = async (path: string): Promise<Response | undefined> =>
  partOf(path) ? undefined : caches.match(path);

async function answer(request: Request, path: string): Promise<Response> {
  const kept = (await fromHeldVersion(path)) ?? (await fromThisVersion(path)) ?? (await fromAnyVersion(path));
  const response = kept ?? (await fetch(request));
  if (request.destination !== 'worker') return response;
  // A worker obeys the header on its own script, not its page's meta tag, and a plain static host sends none.
  const headers = new Headers(response.headers);
  headers.set('Content-Security-Policy', policyText(policy));
  return new Response(response.body, { status: response.status, headers });
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(dropOtherVersions().then(() => self.clients.claim())));

self.addEventListener('fetch', (event) => {
  const { request } = event;
  const url = new URL(request.url);
  if (request.method !== 'GET' || url.origin !== self.location.origin) return;
  // A page's address without its final slash would break the page's relative links.
  if (request.mode === 'navigate' && partOf(`${url.pathname}/`)) {
    url.pathname += '/';
    return event.respondWith(Response.redirect(url));
  }
  const path = url.pathname.replace(/\/index\.html$/, '/');
  if (partOf(path) || path.startsWith(`${base}/_app/immutable/`)) event.respondWith(answer(request, path));
});

self.addEventListener('message', (event) => {
  // A new version waits until the user accepts it, which nobody can do during a hold.
  if (event.data?.type === 'SKIP_WAITING') event.waitUntil(held().then((of) => (of ? undefined : self.skipWaiting())));
  if (event.data?.type === 'VERSION') event.ports[0].postMessage(version);
  if (event.data?.type !== 'KEEP' || !PARTS.includes(event.data.part)) return;
  const reply = (kept: boolean) => () => event.ports[0].postMessage(kept);
  event.waitUntil(keep(event.data.part).then(reply(true), reply(false)));
});
