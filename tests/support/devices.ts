// Devices that work apart from the county: each reads a record, and gives a delivery back.
import { MemoryStore } from '../../src/lib/board/memory-store';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { systemRandom } from '../../src/lib/crypto/random';
import { writeDelivery } from '../../src/lib/exchange/delivery';
import { blobsTo } from '../../src/lib/protocol/blobs';
import { readRecord } from '../../src/lib/protocol/record';
import { Desk } from '../../src/lib/protocol/roles/desk';
import { writtenFile } from '../../workers/browser/written-file';

export const newSigner = () => createSigner(systemRandom.bytes(32));

/** `work` gets a function from a signer to its desk, and returns the entries. */
export async function deliveryFrom(record, engine, name, work): Promise<File> {
  const view = await readRecord(record, { engine, depth: 'proofs' });
  const blobs = new MemoryStore();
  const entries = await work((signer) => new Desk(view, signer, blobsTo(blobs), systemRandom));
  const delivery = { election: view.state.election, entries: await Promise.all([entries].flat()), blobs };
  return writtenFile(name, (output) => writeDelivery(delivery, output));
}
