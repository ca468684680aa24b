import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

export const BUILD = fileURLToPath(new URL('../../../build', import.meta.url));

/** A plain static host on loopback, with the built app under `base`. */
export async function startSite(base) {
  const mounts = [];
  const mount = (path, handler) => mounts.unshift({ path, handler });
  const server = createServer((request, response) => {
    const found = mounts.find(({ path }) => request.url.startsWith(path));
    if (!found) return response.writeHead(404).end();
    request.url = `/${request.url.slice(found.path.length)}`;
    return found.handler(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  mount(base, sirv(BUILD, { dev: true }));

  return {
    origin,
    url: origin + base,
    mount,
    /** Publishes a folder to any origin, as a mirror does, and gives its address. */
    publish(folder) {
      const path = `/mirror-${mounts.length}/`;
      const setHeaders = (response) => response.setHeader('Access-Control-Allow-Origin', '*');
      const files = sirv(folder, { dev: true, extensions: [] });
      mount(path, (request, response) => files(request, setHeaders(response)));
      return origin + path;
    },
    /** The same for a map from paths to bytes. */
    publishFiles(files) {
      const path = `/mirror-${mounts.length}/`;
      mount(path, ({ url }, response) => {
        const bytes = files.get(url.slice(1));
        response.writeHead(bytes ? 200 : 404, { 'Access-Control-Allow-Origin': '*' }).end(bytes);
      });
      return origin + path;
    },
    /** Answers with other JavaScript for the files whose path starts with `path`. */
    replaceScript(path, script) {
      mount(base + path, (_, response) => response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(script));
    },
    release() {
      this.replaceScript('service-worker.js', `${readFileSync(join(BUILD, 'service-worker.js'))}\n// A new version`);
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
