// The audit board's ledger again, from the files that it has kept. An observer, who trusts none of them, uses the verifier.
import { equal, type Bytes } from '../base/bytes';
import { decode, type Codec } from '../base/codec';
import { InputError } from '../base/errors';
import { AuditLedger } from './audit-ledger';
import { BatchLedger } from './batch-ledger';
import { placesIn } from './joined-cards';
import { unpackCards } from './packed-cards';
import { COUNTS, countsPath, CVRS, CVRS_PATH, MANIFEST, MANIFEST_PATH, ROUND, roundPath } from './packet';
import { BATCH_ROUND, BATCHES, BATCHES_PATH, JOINED, JOINED_PATH, type PacketFile } from './packet';
import { usesBatches } from './pools';
import type { View } from './view';

type Read = <T>(path: string, hash: Bytes, codec: Codec<T>) => T;

/** Files that the board does not name, such as those of an entry that was never posted, are passed over. */
const readerOf =
  ({ engine }: View, files: readonly PacketFile[]): Read =>
  (path, hash, codec) => {
    const file = files.find((own) => own.path === path && equal(engine.group.sha256([own.bytes]), hash));
    if (!file) throw new InputError(`The ${path} that the board names is not here. Load the latest observer's packet.`);
    return decode(codec, file.bytes);
  };

export async function openLedger(view: View, files: readonly PacketFile[]): Promise<AuditLedger> {
  const { audit, charter, join } = view.state;
  if (!audit) throw new InputError('The audit has not been frozen.');
  if (usesBatches(view.state)) throw new InputError('This election is audited by batch, and draws no single ballots.');
  const read = readerOf(view, files);
  const { freeze, rounds, handCounts } = audit;
  const { batches, writeIns } = read(MANIFEST_PATH, freeze.manifest, MANIFEST);
  const shelving = { contests: charter.definition.contests, localStyles: freeze.localStyles, manifest: batches };
  const joined = join ? placesIn(view.state, read(JOINED_PATH, join.places, JOINED)) : [];
  const cards = unpackCards(shelving, read(CVRS_PATH, freeze.cvrs, CVRS).cards);
  const ledger = new AuditLedger(view, cards, writeIns, joined);
  for (const [round, { result }] of rounds.entries()) {
    if (result) await ledger.enter(await ledger.retrievals(), read(roundPath(round), result.evidence, ROUND));
  }
  handCounts.forEach(({ evidence }, i) => ledger.handCounts.push(...read(countsPath(i), evidence, COUNTS).counts));
  return ledger;
}

export function openBatchLedger(view: View, files: readonly PacketFile[]): BatchLedger {
  const { audit } = view.state;
  if (!audit) throw new InputError('The audit has not been frozen.');
  const read = readerOf(view, files);
  const { freeze, rounds, handCounts } = audit;
  const { batches: manifest, writeIns } = read(MANIFEST_PATH, freeze.manifest, MANIFEST);
  const { totals } = read(BATCHES_PATH, freeze.cvrs, BATCHES);
  const ledger = new BatchLedger(view.state, { manifest, totals }, writeIns);
  for (const [round, { result }] of rounds.entries()) {
    if (result) ledger.enter(ledger.retrievals(), read(roundPath(round), result.evidence, BATCH_ROUND));
  }
  handCounts.forEach(({ evidence }, i) => ledger.handCounts.push(...read(countsPath(i), evidence, COUNTS).counts));
  return ledger;
}
