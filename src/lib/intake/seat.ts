// A station's copy of the record: only the files that an outline reads, so no ballot is fetched or kept.
import type { Bytes } from '../base/bytes';
import { decode, encode, struct, uint } from '../base/codec';
import { InputError } from '../base/errors';
import { LogReader } from '../board/reader';
import type { Source, Store } from '../board/store';
import { emptyStore, type Premises } from '../county/board';
import { fingerprintOf, parseFingerprint } from '../election/fingerprint';
import { asInput } from '../exchange/taking';
import { authenticate, catchUp, startReplay } from '../protocol/record';
import type { Replay } from '../protocol/replay';
import { hasReached } from '../protocol/state';
import type { View } from '../protocol/view';
import { requireKnown } from '../storage/versions';
import { parseStationCode } from './names';

const SEAT_PATH = 'seat';
const FORMAT = 1;
const SEAT = struct({ format: uint(), station: uint() });

export interface Seat {
  view: View;
  station: number;
}

export type SeatPremises = Pick<Premises, 'engine' | 'tell'> & { store: Store };

async function replayed(replay: Replay, log: LogReader, { tell }: SeatPremises, vouched: boolean): Promise<View> {
  async function* entries(from: number): AsyncIterable<Bytes[]> {
    for await (const bundle of log.entries(from)) {
      tell('Reading the record', replay.state.size, log.size);
      yield bundle;
    }
  }
  await catchUp(replay, { entries }, { vouched });
  return { ...replay.tools, state: replay.state, log };
}

/** Checks the record against the fingerprint, and keeps it for work offline. */
export async function takeSeat(place: SeatPremises, source: Source, fingerprint: string, code: string): Promise<Seat> {
  const wanted = parseFingerprint(fingerprint);
  const files = new Map<string, Bytes>();
  const noting: Source = {
    name: source.name,
    async read(path, maxBytes) {
      const bytes = files.get(path) ?? (await source.read(path, maxBytes));
      if (bytes) files.set(path, bytes);
      return bytes;
    },
  };
  try {
    const log = await LogReader.open(noting);
    const replay = await startReplay(noting, log, { engine: place.engine, depth: 'outline' });
    const actual = fingerprintOf(replay.state.election);
    if (actual !== wanted) throw new InputError(`${source.name} has the fingerprint ${actual}, not ${wanted}.`);
    const station = parseStationCode(replay.state.election, code);
    await authenticate(log, replay.state.charter);
    const view = await replayed(replay, log, place, false);
    if (!hasReached(view.state, 'sealed')) {
      throw new InputError(`${source.name} is from before the seal. Use a record that was saved after it.`);
    }
    await emptyStore(place.store);
    const seat = { path: SEAT_PATH, bytes: encode(SEAT, { format: FORMAT, station }) };
    await place.store.write([...[...files].map(([path, bytes]) => ({ path, bytes })), seat]);
    return { view, station };
  } catch (error) {
    return asInput(source.name, 'is not a sound record')(error);
  }
}

/** Null if this browser is no station. */
export async function resumeSeat(place: SeatPremises): Promise<Seat | null> {
  const stored = await place.store.read(SEAT_PATH, Infinity);
  if (!stored) return null;
  requireKnown('This station’s set-up', decode(uint(), stored.subarray(0, 4)), FORMAT);
  const log = await LogReader.open(place.store);
  const replay = await startReplay(place.store, log, { engine: place.engine, depth: 'outline' });
  return { view: await replayed(replay, log, place, true), station: decode(SEAT, stored).station };
}
