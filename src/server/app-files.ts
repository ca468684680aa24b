import type { RequestListener, ServerResponse } from 'node:http';
import sirv from 'sirv';
import { policyText } from '../../scripts/policy-text.js';
import policy from '../csp.json';
import { notFound, sendError } from './answers';
import { compressedFiles } from './compressed-files';

function setHeaders(response: ServerResponse, path: string): void {
  // A worker obeys the header on its own script, and not its page's policy.
  const own = path.startsWith('/_app/immutable/workers/') ? `${policyText(policy)}; ` : '';
  response.setHeader('Content-Security-Policy', `${own}frame-ancestors 'none'`);
  response.setHeader('Cache-Control', path.startsWith('/_app/immutable/') ? 'max-age=31536000, immutable' : 'no-cache');
}

/** The built app, with the headers that a page's own meta tag cannot stand in for. */
export function appFiles(folder: string): RequestListener {
  const files = sirv(folder, {
    // It looks for each file when asked, so a new build needs no restart.
    dev: true,
    etag: true,
    onNoMatch: (_, response) => sendError(response, notFound()),
    setHeaders,
  });
  const compressed = compressedFiles(folder, setHeaders);
  return (request, response) => {
    // The app has no use for ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    compressed(request, response)
      .then((sent) => sent || files(request, response))
      .catch(() => response.destroy());
  };
}
