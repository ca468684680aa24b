// Directories of invented elections. For Vitest and Playwright alike.
import { createHash } from 'node:crypto';
import { pathsIn } from '../../src/lib/board/folders';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { DirectoryOffice } from '../../src/lib/directory/office';

export const bytesOf = (text: string) => new Uint8Array(createHash('sha256').update(text).digest());

export const newOffice = (name = 'state', mode: 'rehearsal' | 'live' = 'rehearsal') =>
  DirectoryOffice.found(new MemoryStore(name), createSigner(bytesOf(name)), {
    ...{ mode, title: 'General election', office: 'Sample State', origin: 'state.example/directory' },
  });

export const listing = (n: number, changes = {}) => ({
  ...{ type: 'listing' as const, election: bytesOf(`county ${n}`), name: `Example County ${n}, State` },
  ...{ folder: `example-county-${n}-state`, url: '', ...changes },
});

export async function copyOf(store) {
  const copy = new MemoryStore('the copy');
  for (const path of await pathsIn(store)) await copy.write([{ path, bytes: await store.read(path, Infinity) }]);
  return copy;
}

/** The same key, going on from a copy of the directory as it now is. */
export const twinOf = async (office) => DirectoryOffice.open(await copyOf(office.store), office.signer);
