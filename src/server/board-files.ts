// Serves a record. Only paths that the format defines lead to the disk, so nothing else in the folder can be had.
import { constants } from 'node:fs';
import { open, realpath } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { CHECKPOINT_PATH } from '../lib/board/checkpoint';
import { isWithin, parseTilePath } from '../lib/board/tiles';
import { indexFile } from '../lib/protocol/voter-index';
import { notFound, send } from './answers';
import type { Board } from './board';

const BLOB = /^blob\/[0-9a-f]{64}$/;
/** Without O_NONBLOCK, opening a FIFO waits for a writer. */
const READ_FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOFOLLOW ?? 0);

function absent(error: NodeJS.ErrnoException): never {
  throw ['ENOENT', 'ENOTDIR', 'ELOOP'].includes(error.code ?? '') ? notFound() : error;
}

async function sendFile(request: IncomingMessage, response: ServerResponse, file: string): Promise<void> {
  // A link could lead out of the folder.
  if ((await realpath(file).catch(absent)) !== file) throw notFound();
  const handle = await open(file, READ_FLAGS).catch(absent);
  try {
    const stats = await handle.stat();
    if (!stats.isFile()) throw notFound();
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Length': stats.size,
      'Cache-Control': 'max-age=604800, immutable',
    });
    if (request.method === 'HEAD') response.end();
    // A reader that leaves early is no fault of ours.
    else await pipeline(handle.createReadStream({ autoClose: false }), response).catch(() => response.destroy());
  } finally {
    await handle.close();
  }
}

export async function serveBoardFile(
  request: IncomingMessage,
  response: ServerResponse,
  board: Board,
  path: string,
): Promise<void> {
  if (BLOB.test(path)) return sendFile(request, response, join(board.folder, path));
  if (path.startsWith('index/')) {
    const bytes = await board.follower.read((state) => indexFile(state, path));
    if (!bytes) throw notFound();
    return send(response, 200, bytes);
  }
  if (path === CHECKPOINT_PATH) {
    const { bytes } = (await board.published()) ?? {};
    if (!bytes) throw notFound();
    const headers = {
      'Content-Type': 'text/plain; charset=utf-8',
      'Content-Length': bytes.length,
      'Cache-Control': 'no-cache',
    };
    return void response.writeHead(200, headers).end(bytes);
  }
  // After a crash a tile beyond the checkpoint is written again with other entries, and a cache would keep the first.
  const tile = parseTilePath(path);
  if (!tile || !isWithin(tile, (await board.published())?.size ?? Infinity)) throw notFound();
  return sendFile(request, response, join(board.folder, path));
}
