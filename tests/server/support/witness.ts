import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { WitnessLink } from '../../../src/lib/board/witness-client';

/** Puts a witness in this process on a loopback port, for a server in another. */
export async function overHttp(link: WitnessLink) {
  const server = createServer(async (request, response) => {
    try {
      const { status, body } = await link(new Uint8Array(await buffer(request)));
      response.writeHead(status).end(body);
    } catch {
      response.destroy();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close };
}
