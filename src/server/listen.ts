import { once } from 'node:events';
import type { Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { InputError } from '../lib/base/errors';

/** Listens on the first of the ports that is free, and gives the server's address. */
export async function listen(server: Server, host: string, [port, ...others]: readonly number[]): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
    return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
  } catch (error) {
    if (others.length > 0) return listen(server, host, others);
    const { code } = error as NodeJS.ErrnoException;
    const option = code === 'EADDRINUSE' || code === 'EACCES' ? `--port ${port}` : `--host ${host}`;
    throw new InputError(`${option} cannot be used (${code}). Choose another.`);
  }
}
