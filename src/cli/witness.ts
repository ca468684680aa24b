import { equal } from '../lib/base/bytes';
import { decode, DecodeError } from '../lib/base/codec';
import { InputError } from '../lib/base/errors';
import { listed } from '../lib/base/words';
import { formatVerifierKey, parseVerifierKey, type NoteKey } from '../lib/board/note';
import { LogReader } from '../lib/board/reader';
import { LogError } from '../lib/board/store';
import { Witness } from '../lib/board/witness';
import { createSigner, isValidPublicKey } from '../lib/crypto/ed25519';
import { fingerprintOf, parseFingerprint } from '../lib/election/fingerprint';
import { CHARTER, type Charter } from '../lib/protocol/charter';
import { electionOf, readFounding, subjectOf } from '../lib/protocol/evidence';
import { lockFolder } from '../lib/storage/folder-lock';
import { FolderStore } from '../lib/storage/folder-store';
import { readKeyFile } from '../lib/storage/key-file';
import { listen } from '../server/listen';
import { witnessServer } from '../server/witness-server';
import { sourceAt } from './files';
import { note, type Common, type Output } from './output';

export interface WitnessFlags extends Common {
  key: string;
  log?: string[];
  record?: string[];
  fingerprint?: string[];
  host: string;
  port: number;
}

type Board = Charter['board'];

function boardFromKey(text: string): Board {
  const key = parseVerifierKey(text, 'log');
  if (key && isValidPublicKey(key.key)) return { origin: key.name, key: key.key };
  throw new InputError(`--log ${text} is not a log's verifier key, which reads origin+id+key. Copy it again.`);
}

async function boardFromRecord(place: string, fingerprint: string, own: NoteKey): Promise<Board> {
  const expected = parseFingerprint(fingerprint);
  const source = await sourceAt(place);
  try {
    const founding = await readFounding(source, await LogReader.open(source));
    const actual = fingerprintOf(electionOf(subjectOf(founding)));
    if (actual !== expected) throw new InputError(`${place} has the fingerprint ${actual}, not ${expected}.`);
    const { board, witnesses } = decode(CHARTER, founding.charter);
    if (!witnesses.some(({ name, key }) => name === own.name && equal(key, own.key))) {
      note(`Warning: the election in ${place} does not name this witness, so its signature will not count there.`);
    }
    return board;
  } catch (error) {
    if (!(error instanceof LogError || error instanceof DecodeError || error instanceof RangeError)) throw error;
    throw new InputError(`${place} is not a sound election record. "merge-vote verify" says what is wrong.`);
  }
}

async function boardsFrom({ log = [], record = [], fingerprint = [] }: WitnessFlags, own: NoteKey): Promise<Board[]> {
  if (record.length !== fingerprint.length) {
    throw new InputError("Give each --record its --fingerprint, from the county's notice, in the same order.");
  }
  const boards = log.map(boardFromKey);
  for (const [i, place] of record.entries()) boards.push(await boardFromRecord(place, fingerprint[i], own));
  if (boards.length === 0) throw new InputError('Name a log to follow, with --log or with --record and --fingerprint.');
  const clash = boards.find((a) => boards.some((b) => a.origin === b.origin && !equal(a.key, b.key)));
  if (clash) throw new InputError(`The log ${clash.origin} is given with two keys. Leave one out.`);
  return boards;
}

export async function witnessCommand(folder: string, flags: WitnessFlags): Promise<Output> {
  const { role, name, seed } = await readKeyFile(flags.key);
  if (role !== 'witness') throw new InputError(`${flags.key} is a ${role}'s key. A witness needs one of its own.`);
  const signer = createSigner(seed);
  const own: NoteKey = { type: 'witness', name, key: signer.publicKey };
  const boards = await boardsFrom(flags, own);

  await lockFolder(folder);
  const witness = new Witness({ name, signer, logs: boards, store: new FolderStore(folder) });
  const heads = await Promise.all(boards.map(({ origin }) => witness.head(origin)));
  const logs = heads.map(({ origin, size }) => ({ origin, size }));

  const url = await listen(witnessServer(witness, note), flags.host, [flags.port]);
  const followed = listed(logs.map(({ origin, size }) => `${origin} (at size ${size})`));
  return {
    json: { url, name, verifierKey: formatVerifierKey(own), logs },
    lines: [`The witness ${name} is at ${url} and follows ${followed}. Ctrl-C stops it.`],
  };
}
