import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { LogReader } from '../../src/lib/board/reader';
import { LogError } from '../../src/lib/board/store';
import { createSigner } from '../../src/lib/crypto/ed25519';

export const origin = 'vote.test/county';
export const signerOf = (n) => createSigner(new Uint8Array(32).fill(n));
export const signer = signerOf(1);
export const policy = { origin, key: signer.publicKey, witnesses: [], quorum: 0 };

export const entriesFrom = (start, end) => Array.from({ length: end - start }, (_, i) => utf8(`entry ${start + i}`));

/** A log that had a checkpoint at each of these sizes. */
export async function logOf(sizes, store = new MemoryStore()) {
  const log = await Log.open(store, origin, signer);
  for (const size of sizes) await log.append(entriesFrom(log.size, size));
  return { log, store };
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const pathsOf = async (source, folder) => (await collect(source.list(folder))).sort();
export const read = (source, path) => source.read(path, Infinity);
export const text = (bytes) => Buffer.from(bytes).toString();

export async function filesOf(source) {
  const files = [];
  for (const path of await pathsOf(source)) files.push({ path, bytes: await read(source, path) });
  return files;
}

export async function storeOf(files) {
  const store = new MemoryStore();
  await store.write(files);
  return store;
}

/** Everything that a verifier does with a log. Returns its entries. */
export async function verifyLog(source, rules = policy) {
  const reader = await LogReader.open(source);
  await reader.authenticate(rules);
  const entries = (await collect(reader.entries())).flat();
  await reader.checkLeftovers();
  return entries;
}

/** The LogError that a promise must reject with. */
export async function damage(promise) {
  const error = await promise.then(
    () => 'no error',
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(LogError);
  expect(error.message).toContain(error.file);
  return error;
}

export const sha256 = (...parts) => new Uint8Array(createHash('sha256').update(Buffer.concat(parts)).digest());

/** RFC 6962 section 2.1, word for word and on OpenSSL's hash. */
export function referenceRoot(entries) {
  if (entries.length === 0) return sha256();
  if (entries.length === 1) return sha256(Uint8Array.of(0), entries[0]);
  const k = 2 ** Math.ceil(Math.log2(entries.length) - 1);
  return sha256(Uint8Array.of(1), referenceRoot(entries.slice(0, k)), referenceRoot(entries.slice(k)));
}

/** A witness's signature line, built from the standard and not from the product's code. */
export async function cosign(checkpoint, name, witness, time = 1_700_000_000) {
  const body = `${text(checkpoint).split('\n\n')[0]}\n`;
  const id = sha256(utf8(`${name}\n\x04`), witness.publicKey).subarray(0, 4);
  const stamp = Buffer.alloc(8);
  stamp.writeBigUInt64BE(BigInt(time));
  const signature = await witness.sign(utf8(`cosignature/v1\ntime ${time}\n${body}`));
  return `— ${name} ${Buffer.concat([id, stamp, signature]).toString('base64')}\n`;
}
