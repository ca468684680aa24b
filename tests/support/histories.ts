// One election's board at several moments, and the other histories that its key can sign.
import { after, filesOf, fork, storeOf, vote } from './election';
import { blobPath } from '../../src/lib/board/blobs';
import { LogReader } from '../../src/lib/board/reader';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { readFounding } from '../../src/lib/protocol/evidence';
import { signReceipt } from '../../src/lib/protocol/receipt';
import { bodyOf } from './election';

async function withVotes(from, voters) {
  const election = await fork(from);
  await vote(election, voters);
  return election;
}

const open = await after('roll');
export const early = await withVotes(open, [0, 1]);
/** Extends `early`. */
export const later = await withVotes(early, [2, 3]);
/** These part from `early` at its first ballot. */
export const forks = {
  shorter: await withVotes(open, [5]),
  equal: await withVotes(open, [5, 4]),
  longer: await withVotes(open, [5, 4, 3]),
};

export const fingerprint = fingerprintOf(open.view.state.election);
export const logOf = ({ store }) => LogReader.open(store);
export const founding = await readFounding(open.store, await logOf(open));
export const sizeOf = ({ view }) => view.state.size;

/** The board's receipt for its last entry. */
export async function lastReceipt(election) {
  const index = sizeOf(election) - 1;
  const entry = await (await logOf(election)).entryAt(index);
  return signReceipt(election.cast.board.signer, election.view.state.election, index, entry);
}

export const lastBlob = blobPath(bodyOf(await (await logOf(later)).entryAt(sizeOf(later) - 1)).blob);
export const lastBundle = `tile/entries/000.p/${sizeOf(later)}`;

/** `later` as a bad mirror serves it: with one file changed, or gone if `change` gives nothing. */
export async function tampered(path, change = () => undefined) {
  const files = (await filesOf(later.store)).map((file) =>
    file.path === path ? { path, bytes: change(file.bytes) } : file,
  );
  return storeOf(files.filter(({ bytes }) => bytes));
}
