import { existsSync, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../lib/base/errors';
import { httpWitness } from '../lib/board/witness-client';
import { createSigner, type Signer } from '../lib/crypto/ed25519';
import type { Engine } from '../lib/crypto/engine';
import { readKeyFile } from '../lib/storage/key-file';
import { startServer } from '../server/server';
import { withEngine } from './engine';
import { onPath, statOf } from './files';
import { note, type Common, type Output } from './output';
import { posterFor } from './poster';

export interface ServeFlags extends Common {
  port?: number;
  host: string;
  key?: string[];
  witness?: string[];
  behindProxy?: boolean;
}

const USUAL_PORT = 4173;

/** A key file, or each board's among the `.key` files of a folder. */
async function boardKeysAt(path: string): Promise<Signer[]> {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const { role, seed } = await readKeyFile(path);
    if (role !== 'board') throw new InputError(`${path} is a ${role}'s key, and --key takes a board's.`);
    return [createSigner(seed)];
  }
  const signers: Signer[] = [];
  for (const name of (await onPath(path, () => readdir(path))).filter((file) => /^[^.].*\.key$/.test(file))) {
    const { role, seed } = await readKeyFile(join(path, name));
    if (role === 'board') signers.push(createSigner(seed));
  }
  if (signers.length === 0) throw new InputError(`${path} holds no board's key in a file whose name ends in .key.`);
  return signers;
}

/** Its threads last as long as the process. */
const lastingEngine = (flags: Common): Promise<Engine> =>
  new Promise((resolve, reject) => {
    withEngine(flags, (engine) => new Promise(() => resolve(engine))).catch(reject);
  });

export async function serveCommand(folder: string | undefined, flags: ServeFlags): Promise<Output> {
  const { port, host, key = [], witness = [], behindProxy } = flags;
  const appFolder = fileURLToPath(new URL(/* @vite-ignore */ '../build/', import.meta.url));
  if (!existsSync(appFolder)) throw new InputError(`${appFolder} is missing. Build the app with: npm run build`);
  if (folder === undefined && key.length > 0)
    throw new InputError("--key needs a record's folder to write to. Name the folder before --key.");
  if (key.length === 0 && witness.length > 0)
    throw new InputError('--witness needs --key: a read-only board signs nothing.');
  if (folder !== undefined && !(await statOf(folder)).isDirectory()) {
    throw new InputError(`${folder} is not a folder. Unpack it first.`);
  }

  const keys: Signer[] = [];
  for (const path of key) keys.push(...(await boardKeysAt(path)));
  let engine: Promise<Engine> | undefined;
  const {
    app,
    url,
    holds = 'record',
  } = await startServer({
    ...{ appFolder, folder, host, behindProxy, report: note },
    ports: port === undefined ? [USUAL_PORT, 0] : [port],
    keys,
    witnesses: [...new Set(witness)].map((address) => httpWitness(address)),
    engine: () => (engine ??= lastingEngine(flags)),
  });
  if (port === undefined && keys.length > 0 && new URL(app).port !== String(USUAL_PORT)) {
    note(`Port ${USUAL_PORT} is in use, so this board's address will change at each start. Give it one with --port.`);
  }
  // The record is safe at every instant. Going through `exit` only tidies the lock away.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());

  const record = {
    record: ` and the record at ${url}`,
    records: ` and each record at ${url}NAME/`,
    directory: `, the directory at ${url} and each record at ${url}NAME/`,
  }[holds];
  const poster = folder && url && holds !== 'records' ? await posterFor(folder, app, url) : null;
  const lines = [`merge-vote is at ${app}${url ? record : ''} (Ctrl-C stops it)`];
  if (poster) lines.push(`A voter's phone starts from the poster's link: ${poster}`);
  return { json: { url, app, poster }, lines };
}
