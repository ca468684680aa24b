// A journal, or a stretch of one, as it is stored and carried.
import { sha256 } from '@noble/hashes/sha2.js';
import { equal, type Bytes } from '../base/bytes';
import { encode, fixed, list, struct, uint, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { HASH } from '../crypto/transcript';
import { fingerprintOf } from '../election/fingerprint';
import { readTagged, writeTagged } from '../base/tagged';
import { isLeads, LINE, MOST_LINES, type Line } from './lines';
import { LEAD, MOST_STATIONS, stationName } from './names';

export const ID_BYTES = 16;
export const MOST_FILE_BYTES = 500_000_000;

/** `id` is random, and tells two computers apart that have both worked as one station. */
const JOURNAL = struct({ station: uint(MOST_STATIONS - 1), id: fixed(ID_BYTES), lines: list(LINE, MOST_LINES) });
export type Journal = Value<typeof JOURNAL>;

const CONTENTS = struct({ election: fixed(HASH), journals: list(JOURNAL, MOST_STATIONS) });
const FILE = struct({ contents: CONTENTS, checksum: fixed(HASH) });

/** A station carries its own journal to the lead. The lead's plan carries every journal back. */
export type FileKind = 'intake-journal' | 'intake-plan';

const checksumOf = (contents: Value<typeof CONTENTS>): Bytes => sha256(encode(CONTENTS, contents)) as Bytes;

export function writeJournals(kind: FileKind, election: Bytes, journals: Journal[]): Bytes {
  const contents = { election, journals };
  return writeTagged(kind, FILE, { contents, checksum: checksumOf(contents) });
}

export function readJournals(name: string, kind: FileKind, election: Bytes, bytes: Bytes): Journal[] {
  const { contents, checksum } = readTagged(name, kind, FILE, bytes);
  if (!equal(checksum, checksumOf(contents))) throw new InputError(`${name} is damaged. Save it again.`);
  if (!equal(contents.election, election)) {
    throw new InputError(`${name} is for another election, with the fingerprint ${fingerprintOf(contents.election)}.`);
  }
  if (new Set(contents.journals.map(({ station }) => station)).size < contents.journals.length) {
    throw new InputError(`${name} holds two journals of one station.`);
  }
  return contents.journals;
}

function faultIn({ station, lines }: Journal, i: number, latest: number): string | null {
  const line = lines[i];
  if (line.clock <= (lines[i - 1]?.clock ?? 0) || line.clock > latest) return 'is out of order';
  return station !== LEAD && isLeads(line) ? 'is one that only the lead may write' : null;
}

/** The lines of `offered` after `known`. Throws unless one is the start of the other, and no clock is past `latest`. */
export function newLines(name: string, known: Journal | undefined, offered: Journal, latest: number): Line[] {
  const station = `station ${stationName(offered.station)}`;
  if (known && !equal(known.id, offered.id)) {
    throw new InputError(
      `Two computers have worked as ${station}, and ${name} has the other one’s journal. Add a new station for the second computer, and scan its envelopes again.`,
    );
  }
  const had = known?.lines ?? [];
  offered.lines.forEach((line, i) => {
    const differs = i < had.length && !equal(encode(LINE, line), encode(LINE, had[i]));
    const fault = differs ? 'is not what it was before, and a journal may only grow' : faultIn(offered, i, latest);
    if (fault) throw new InputError(`In ${name}, line ${i + 1} of ${station} ${fault}.`);
  });
  return offered.lines.slice(had.length);
}
