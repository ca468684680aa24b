// The first entry, which fixes the format and the charter.
import { equal, type Bytes } from '../base/bytes';
import { decode, DecodeError, encode } from '../base/codec';
import { InputError, NewerFormat } from '../base/errors';
import type { Signer } from '../crypto/ed25519';
import type { BlobSink } from '../crypto/table';
import type { Group } from '../group/group';
import { load } from './blobs';
import { CHARTER, checkCharter, type Charter } from './charter';
import { decodeEntry, electionHash, FORMAT, hasValidSignature, isType, signEntry } from './entries';
import { index } from './fields';
import { demand, reading } from './findings';
import { initialState, type State } from './state';
import type { Tools } from './view';

export async function foundElection(
  group: Group,
  official: Signer,
  charter: Charter,
  outbox: BlobSink,
): Promise<Bytes> {
  checkCharter(group, charter);
  const body = { format: FORMAT, blob: await outbox.put(encode(CHARTER, charter)) };
  return signEntry(official, electionHash(body), 'election', body);
}

/** Every format, past and future, starts its first entry with a zero byte and its own number. */
function checkFormat(name: string, bytes: Bytes | undefined): asserts bytes {
  const format = bytes && bytes.length > 5 && bytes[0] === 0 ? decode(index, bytes.subarray(1, 5)) : 0;
  if (format === 0 && new TextDecoder().decode(bytes?.subarray(0, 21)) === 'merge-vote/directory/') {
    throw new InputError(`${name} is a directory of many elections. Give the record of one of them.`);
  }
  if (format === 0) throw new InputError(`${name} is a log, but not the record of a MERGE election.`);
  if (format > FORMAT) throw new NewerFormat(name, format);
}

/** Throws an InputError if what is called `name` is no record that can be read, and a Refusal if it is a bad one. */
export async function stateFromFirstEntry(
  name: string,
  bytes: Bytes | undefined,
  { engine, blobs }: Tools,
): Promise<State> {
  checkFormat(name, bytes);
  const place = { index: 0, type: 'election', author: { name: 'the county' } };
  return reading(place, 'charter', async () => {
    const entry = decodeEntry(bytes);
    if (!isType(entry, 'election')) throw new DecodeError('it is of the wrong kind');
    const charter = await load(blobs, CHARTER, entry.body.blob);
    try {
      checkCharter(engine.group, charter);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      demand(false, place, 'charter', error.message);
    }
    const election = electionHash(entry.body);
    const signed = equal(entry.signer, charter.official) && (await hasValidSignature(election, entry));
    demand(signed, place, 'charter', "it is not signed with the county's key");
    return initialState(election, charter);
  });
}
