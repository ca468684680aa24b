import type { RequestListener } from 'node:http';
import { Bundle } from 'wbn';

/** The files of the kiosk's web bundle, for a Chromium that installs Isolated Web Apps only from an address. */
export function kioskFiles(unsigned: Uint8Array): RequestListener {
  const bundle = new Bundle(unsigned);
  const files = new Map(bundle.urls.map((path) => [path, bundle.getResponse(path)]));
  return (request, response) => {
    const file = files.get((request.url ?? '').split('?')[0]);
    if (file) response.writeHead(200, { ...file.headers, 'cache-control': 'no-store' }).end(file.body);
    else response.writeHead(404).end();
  };
}
