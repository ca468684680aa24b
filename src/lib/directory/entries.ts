// A directory's entries. Its office alone writes them, so the checkpoint's signature is the only one.
import { concat, utf8, type Bytes } from '../base/bytes';
import { decode, encode, list, oneOf, struct, text, type Codec, type Value } from '../base/codec';
import { LIMITS } from '../election/limits';
import { CONTEST_OUTCOMES } from '../protocol/entries';
import { contestList, hash, index, label, prose, signingKey } from '../protocol/fields';

export const DIRECTORY_FORMAT = 1;
export const MOST_LISTED = 5000;
export const MOST_DIRECTORY_ENTRIES = 100_000;

/** Everything that the directory's fingerprint covers. */
export const DIRECTORY_CHARTER = struct({
  mode: oneOf(['rehearsal', 'live']),
  title: label,
  /** Who publishes it. */
  office: label,
  origin: label,
  key: signingKey,
});
export type DirectoryCharter = Value<typeof DIRECTORY_CHARTER>;

export const firstEntryOf = (charter: DirectoryCharter): Bytes =>
  concat([utf8(`merge-vote/directory/${DIRECTORY_FORMAT}\n`), encode(DIRECTORY_CHARTER, charter)]);

/** An entry's first byte is its place in this list, so new kinds go at the end. */
const BODIES = {
  /** Adds an election, or changes where it is. An empty `url` means its `folder`, beside the directory's own files. */
  listing: struct({ election: hash, name: label, folder: label, url: text(2000) }),
  withdrawal: struct({ election: hash, reason: prose }),
  centre: struct({ code: label, key: signingKey }),
  'centre-withdrawal': struct({ key: signingKey, reason: prose }),
  plan: struct({ blob: hash }),
  seed: struct({ dice: text(200) }),
  draw: struct({ round: index, sizes: list(index, LIMITS.contests) }),
  round: struct({ round: index, evidence: hash, outcomes: list(oneOf(CONTEST_OUTCOMES), LIMITS.contests) }),
  escalation: struct({ contests: contestList, reason: prose }),
  'hand-count': struct({ blob: hash }),
};

type Kind = keyof typeof BODIES;

export type DirectoryEntry<Type extends Kind = Kind> = {
  [Each in Type]: { type: Each } & Value<(typeof BODIES)[Each]>;
}[Type];

export type AuditEntry = DirectoryEntry<'plan' | 'seed' | 'draw' | 'round' | 'escalation' | 'hand-count'>;

const TYPE = oneOf(Object.keys(BODIES) as Kind[]);

export const encodeDirectoryEntry = (entry: DirectoryEntry): Bytes =>
  concat([encode(TYPE, entry.type), encode(BODIES[entry.type] as Codec<object>, entry)]);

/** Throws a DecodeError. */
export function decodeDirectoryEntry(bytes: Bytes): DirectoryEntry {
  const type = decode(TYPE, bytes.subarray(0, 1));
  return { type, ...decode(BODIES[type] as Codec<object>, bytes.subarray(1)) } as DirectoryEntry;
}
