// Which kiosks may sign stickers: the county signs for a centre, and the centre for its kiosks.
import { equal, toHex, type Bytes } from '../base/bytes';
import { unlessMalformed } from '../base/codec';
import { LogError } from '../board/store';
import { decodeEntry, hasValidSignature, isType, type Entry } from '../protocol/entries';
import { isRevoked, type State } from '../protocol/state';
import { KIOSKS, KIOSKS_PATH } from '../protocol/voter-index';
import { readEveryEntry, readIndex, type Board } from './board';
import type { KnownElection } from './types';

const forged = (): LogError => new LogError(KIOSKS_PATH, 'lists a kiosk or a centre that was not enrolled');

async function opened(election: Bytes, bytes: Bytes): Promise<Entry> {
  const entry = unlessMalformed(() => decodeEntry(bytes));
  if (!entry || !(await hasValidSignature(election, entry))) throw forged();
  return entry;
}

type Kiosks = Required<Pick<KnownElection, 'kiosks' | 'revoked'>>;

async function certified({ election, charter }: State, entries: Bytes[]): Promise<Kiosks> {
  const byCentre = new Map<string, string[]>();
  const revoked: string[] = [];
  for (const entry of await Promise.all(entries.map((bytes) => opened(election, bytes)))) {
    const [byCounty, own] = [equal(entry.signer, charter.official), byCentre.get(toHex(entry.signer))];
    if (isType(entry, 'centre') && byCounty) byCentre.set(toHex(entry.body.key), []);
    else if (isType(entry, 'centre-revocation') && byCounty) revoked.push(toHex(entry.body.centre));
    else if (isType(entry, 'device') && entry.body.role === 'kiosk' && own) own.push(toHex(entry.body.key));
    else throw forged();
  }
  return { kiosks: [...byCentre.values()].flat(), revoked: revoked.flatMap((centre) => byCentre.get(centre) ?? []) };
}

export const kiosksIn = (state: State): Kiosks => ({
  kiosks: state.kiosks.map(({ actor }) => toHex(actor.key)),
  revoked: state.kiosks.filter(({ actor }) => isRevoked(state, actor)).map(({ actor }) => toHex(actor.key)),
});

/** Adds to the election's kiosks and revocations, so that a host cannot take one away by leaving it out. */
export async function learnKiosks(election: KnownElection, board: Board): Promise<void> {
  const entries = await readIndex(board, KIOSKS_PATH, KIOSKS);
  if (!entries) await readEveryEntry(board);
  const found = entries ? await certified(board.state, entries) : kiosksIn(board.state);
  election.kiosks = [...new Set([...election.kiosks, ...found.kiosks])];
  election.revoked = [...new Set([...(election.revoked ?? []), ...found.revoked])];
}
