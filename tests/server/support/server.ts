// A real server in this process, on a loopback port, with limits small enough to reach.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join, relative } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import type { Bytes } from '../../../src/lib/base/bytes';
import { encode } from '../../../src/lib/base/codec';
import { SUBMISSION } from '../../../src/lib/protocol/submission';
import { SubmitError, submitEntry } from '../../../src/lib/storage/board-client';
import { FolderStore } from '../../../src/lib/storage/folder-store';
import { verifyRecord } from '../../../src/lib/verify/verify';
import { startServer, type ServerOptions } from '../../../src/server/server';
import { scratch } from '../../support/cli';
import { engine } from './election';

/** Call it once in each test file. */
export function workspace() {
  const at = scratch();
  let count = 0;
  const appFolder = at('app');
  mkdirSync(join(appFolder, '_app/immutable/workers'), { recursive: true });
  writeFileSync(join(appFolder, 'index.html'), '<html></html>');
  writeFileSync(join(appFolder, '_app/immutable/workers/job.js'), '');

  async function serve(folder: string | undefined, options: Partial<ServerOptions> = {}) {
    const told: string[] = [];
    const server = await startServer({
      ...{ appFolder, folder, host: '127.0.0.1', ports: [0], keys: [], witnesses: [] },
      ...{ engine: async () => engine, report: (problem) => void told.push(problem) },
      ...options,
      limits: { retryMs: 20, ...options.limits },
    });
    onTestFinished(server.close);
    return { ...server, url: server.url, told };
  }
  return { at, fresh: () => at(`folder-${count++}`), serve };
}

export const sha256 = (bytes: Uint8Array) => new Uint8Array(createHash('sha256').update(bytes).digest());

/** Every name below a folder, with the hash of each file. */
export const snapshot = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .map((file) => {
      const path = join(file.parentPath, file.name);
      return `${relative(folder, path)} ${file.isFile() ? createHash('sha256').update(readFileSync(path)).digest('hex') : ''}`;
    })
    .sort();

export const bodyOf = (entry: Bytes, blobs: Bytes[] = []) => encode(SUBMISSION, { format: 1, entry, blobs });

export const post = (url: string, body: Bytes, headers = {}) =>
  fetch(`${url}submit`, { method: 'POST', body, headers });

export const cast = (url: string, { entry, blob }: { entry: Bytes; blob: Bytes }) => submitEntry(url, entry, [blob]);

export const sizeAt = async (url: string) => Number((await (await fetch(`${url}checkpoint`)).text()).split('\n')[1]);

export async function expectFailure(sending: Promise<unknown>, kind: SubmitError['kind'], message: string) {
  await expect(sending).rejects.toThrow(SubmitError);
  await expect(sending).rejects.toMatchObject({ kind, message: expect.stringContaining(message) });
}

export async function expectVerified(folder: string) {
  const { checks, ok } = await verifyRecord(new FolderStore(folder), { engine });
  expect(checks.filter(({ status }) => status === 'fail')).toEqual([]);
  expect(ok).toBe(true);
}

/** Sends bytes that `fetch` would not. `answer` is all that came back by the time the server closed the connection. */
export async function rawRequest(url: string, ...parts: (string | Uint8Array)[]) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  let text = '';
  socket.on('data', (data) => (text += data.toString('latin1'))).on('error', () => undefined);
  for (const part of parts) socket.write(part);
  return { socket, answer: new Promise<string>((resolve) => socket.once('close', () => resolve(text))) };
}

export const headOf = (length: number, connection = 'close') =>
  `POST /board/submit HTTP/1.1\r\nHost: x\r\nConnection: ${connection}\r\nContent-Length: ${length}\r\n\r\n`;
