/// <reference types="@sveltejs/kit" />
/// <reference lib="webworker" />
import { base, build, files, prerendered, version } from '$service-worker';
import { addPlugins, precacheAndRoute } from 'workbox-precaching';
import { policyText } from '../scripts/policy-text.js';
import policy from './csp.json';

declare const self: ServiceWorkerGlobalScope;

addPlugins([
  {
    // A worker obeys the header on its own script, not its page's meta tag, and a plain static host sends none.
    async handlerWillRespond({ request, response }) {
      if (request.destination !== 'worker') return response;
      const headers = new Headers(response.headers);
      headers.set('Content-Security-Policy', policyText(policy));
      return new Response(response.body, { status: response.status, headers });
    },
  },
]);

// A page's address without its final slash would break the page's relative links.
self.addEventListener('fetch', (event) => {
  const url = new URL(event.request.url);
  if (event.request.mode !== 'navigate' || !prerendered.includes(`${url.pathname}/`)) return;
  url.pathname += '/';
  event.respondWith(Response.redirect(url));
});

precacheAndRoute(
  [...build, ...files, ...prerendered, `${base}/merge-vote-verify.html`].map((url) => ({ url, revision: version })),
  { ignoreURLParametersMatching: [/.*/] },
);

// A new version waits until the user accepts it.
self.addEventListener('message', (event) => {
  if (event.data?.type === 'SKIP_WAITING') void self.skipWaiting();
});

self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
