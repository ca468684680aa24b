// Node only. Node has no flock, and a process number in a file can be reused or belong to another container. So a claim
// is a listening socket in the folder, which the system itself stops answering when its process dies.
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../base/errors';

export interface FolderLock {
  release(): Promise<void>;
}

const CLAIM = '.lock-';
/** A socket's whole path may have about 100 bytes. */
const LONGEST_FOLDER = 70;
const [MOST_LOOKS, PAUSE_MS] = [100, 20];

const held = new Set<string>();
process.on('exit', () => held.forEach((claim) => fs.rmSync(claim, { force: true })));

async function listen(address: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(address), 'listening');
  return server;
}

async function isAlive(address: string): Promise<boolean> {
  const socket = connect(address);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes((error as NodeJS.ErrnoException).code ?? '');
  } finally {
    socket.destroy();
  }
}

/**
 * Each starter shows its claim before it looks for others, so of any two at least one sees the other. The later claim
 * gives way at once, and the earlier waits for that.
 */
async function isAlone(folder: string, own: string): Promise<boolean> {
  for (let look = 0; look < MOST_LOOKS; look++) {
    const rivals: string[] = [];
    for (const name of fs.readdirSync(folder)) {
      if (!name.startsWith(CLAIM) || name === own) continue;
      if (await isAlive(join(folder, name))) rivals.push(name);
      else fs.rmSync(join(folder, name), { force: true });
    }
    if (rivals.length === 0) return true;
    if (rivals.some((name) => name < own)) return false;
    await sleep(PAUSE_MS);
  }
  return false;
}

async function lockBySocket(folder: string, shortName: string): Promise<FolderLock | null> {
  const id = process.hrtime.bigint().toString(36).padStart(13, '0') + randomBytes(6).toString('hex');
  const claim = join(folder, CLAIM + id);
  // Under another name until it listens, or a rival could take it for a dead one.
  const server = await listen(join(shortName, `.new-${id}`));
  const release = async (): Promise<void> => {
    held.delete(claim);
    fs.rmSync(claim, { force: true });
    server.close();
  };
  try {
    fs.renameSync(join(folder, `.new-${id}`), claim);
    held.add(claim);
    if (await isAlone(shortName, CLAIM + id)) return { release };
  } catch (error) {
    await release();
    throw error;
  }
  await release();
  return null;
}

/** Windows lets one process at a time listen on a named pipe. */
async function lockByPipe(folder: string): Promise<FolderLock | null> {
  try {
    const server = await listen(`\\\\.\\pipe\\merge-vote-${createHash('sha256').update(folder).digest('hex')}`);
    return { release: async () => void server.close() };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return null;
    throw error;
  }
}

async function tryLock(folder: string): Promise<FolderLock | null> {
  if (process.platform === 'win32') return lockByPipe(folder);
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER) return lockBySocket(folder, folder);
  const link = join(tmpdir(), `mv-${randomBytes(6).toString('hex')}`);
  fs.symlinkSync(folder, link);
  return lockBySocket(folder, link).finally(() => fs.unlinkSync(link));
}

/** Makes the folder if need be, and keeps every other writer on this computer out of it. Throws an InputError. */
export async function lockFolder(folder: string): Promise<FolderLock> {
  let lock: FolderLock | null;
  try {
    fs.mkdirSync(folder, { recursive: true });
    lock = await tryLock(fs.realpathSync.native(folder));
  } catch (error) {
    const advice = 'It must be a folder that you may write to, on a local disk that can hold a socket.';
    throw new InputError(`Cannot lock ${folder}: ${messageOf(error)}. ${advice}`, { cause: error });
  }
  if (lock) return lock;
  throw new InputError(`${folder} is in use by another merge-vote process. Stop that one, or choose another folder.`);
}
