// Following the poster's link: all that a phone needs to check stickers later, with no network.
import { encode } from '../base/codec';
import { fingerprintOf } from '../election/fingerprint';
import type { Pin } from '../election/poster';
import { blobsIn } from '../protocol/blobs';
import { CHARTER } from '../protocol/charter';
import { stateFromFirstEntry } from '../protocol/founding';
import { authenticate } from '../protocol/record';
import { openLog, reopen, type Board } from './board';
import { learnKiosks } from './kiosks';
import { BoardTrouble, troubleFrom } from './trouble';
import type { KnownElection, Trouble, Visit } from './types';

async function firstContact(pin: Pin, visit: Visit): Promise<{ election: KnownElection; board: Board }> {
  const log = await openLog(visit);
  if (log.size === 0) throw new BoardTrouble('other-election', 'The board is empty.');
  const entry = (await log.entryAt(0)).slice();
  const state = await stateFromFirstEntry(pin.url, entry, { ...visit, blobs: blobsIn(visit.source), depth: 'outline' });
  const { charter } = state;
  const found = fingerprintOf(state.election);
  if (found !== pin.fingerprint) throw new BoardTrouble('other-election', `Its fingerprint is ${found}.`);
  await authenticate(log, charter);
  const { title, jurisdiction, returnAddress: address } = charter.definition;
  const election: KnownElection = {
    ...{ ...pin, title, jurisdiction, address, rehearsal: charter.mode === 'rehearsal' },
    ...{ founding: { entry, charter: encode(CHARTER, charter) }, kiosks: [], checkpoint: log.note },
  };
  return { election, board: { ...visit, log, state } };
}

export interface Meeting {
  election?: KnownElection;
  trouble?: Trouble;
}

/** `known` is what the phone already holds of this election. A new address replaces the old once it has proved good. */
export async function meet(pin: Pin, known: KnownElection | undefined, visit: Visit): Promise<Meeting> {
  const held = known && { ...known };
  try {
    const { election, board } = held
      ? { election: held, board: await reopen(held, visit) }
      : await firstContact(pin, visit);
    await learnKiosks(election, board);
    return { election: { ...election, url: pin.url } };
  } catch (error) {
    return { election: held, trouble: troubleFrom(error) };
  }
}
