// Voters load the app over poor networks, and gzip takes two thirds off it. sirv sends only copies made beforehand.
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

/** Named after their contents, so a compressed copy never goes stale. No part of such a path can be `..`. */
const BUILT = /^\/_app\/immutable\/(?:\w+\/)+[\w-][\w.-]*\.(js|css|wasm)$/;
const TYPES: Record<string, string> = { js: 'text/javascript', css: 'text/css', wasm: 'application/wasm' };

type SetHeaders = (response: ServerResponse, path: string) => void;

/** Gives a function that answers a request if it can, and tells whether it did. */
export function compressedFiles(
  folder: string,
  setHeaders: SetHeaders,
): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  const copies = new Map<string, Promise<Buffer>>();
  return async ({ url = '', headers }, response) => {
    const extension = BUILT.exec(url)?.[1];
    if (!extension) return false;
    response.setHeader('Vary', 'Accept-Encoding');
    if (!/\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(String(headers['accept-encoding']))) return false;
    const copy = copies.get(url) ?? readFile(join(folder, url)).then((bytes) => promisify(gzip)(bytes));
    copies.set(url, copy);
    const bytes = await copy.catch(() => void copies.delete(url));
    if (!bytes) return false;
    setHeaders(response, url);
    const described = { 'Content-Type': TYPES[extension], 'Content-Encoding': 'gzip', 'Content-Length': bytes.length };
    response.writeHead(200, described).end(bytes);
    return true;
  };
}
