import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError } from '../lib/base/errors';
import { LogReader } from '../lib/board/reader';
import { FolderStore } from '../lib/storage/folder-store';
import { statOf } from './files';
import type { Common, Output } from './output';

export interface ServeFlags extends Common {
  port?: number;
}

const BOARD = '/board/';
const USUAL_PORT = 4173;

function boardFiles(folder: string): RequestListener {
  const files = sirv(folder, {
    dev: true,
    extensions: [],
    setHeaders(response, path) {
      const isCheckpoint = path === '/checkpoint';
      response.setHeader('Content-Type', isCheckpoint ? 'text/plain; charset=utf-8' : 'application/octet-stream');
      response.setHeader('Cache-Control', isCheckpoint ? 'no-cache' : 'max-age=604800, immutable');
    },
  });
  return (request, response) => {
    // On a 404 too, or a browser on another origin could not tell a missing file from a network fault.
    response.setHeader('Access-Control-Allow-Origin', '*');
    request.url = request.url?.slice(BOARD.length - 1);
    files(request, response);
  };
}

/** Serves the app, and a record if one is given, to this computer alone. */
export async function serveCommand(folder: string | undefined, { port }: ServeFlags): Promise<Output> {
  const appFolder = fileURLToPath(new URL(/* @vite-ignore */ '../build/', import.meta.url));
  if (!existsSync(appFolder)) throw new InputError(`${appFolder} is missing. Build the app with: npm run build`);
  if (folder !== undefined) {
    if (!(await statOf(folder)).isDirectory()) throw new InputError(`${folder} is not a folder. Unpack it first.`);
    // A damaged record is served all the same, for a verifier to judge; some other folder is not.
    await LogReader.open(new FolderStore(folder)).catch((error: unknown) => {
      if (error instanceof InputError) throw error;
    });
  }

  const appFiles = sirv(appFolder, { dev: true });
  const board = folder === undefined ? null : boardFiles(folder);
  const server = createServer((request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    (board && request.url?.startsWith(BOARD) ? board : appFiles)(request, response);
  });
  const listen = (on: number): Promise<unknown> => once(server.listen(on, '127.0.0.1'), 'listening');
  await listen(port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(0);
    throw new InputError(`--port ${port} cannot be used (${error.code}). Choose another.`);
  });

  const app = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const url = board && new URL(BOARD, app).href;
  return {
    json: { url, app },
    lines: [`merge-vote is at ${app}${url ? ` and the record at ${url}` : ''} (Ctrl-C stops it)`],
  };
}
