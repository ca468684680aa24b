import { InputError } from '../../src/lib/base/errors';
import { emptyStore } from '../../src/lib/county/board';
import { loadPapers } from '../../src/lib/county/shelf';
import { jobsOf } from '../../src/lib/intake/jobs';
import { browserJournals, journalName, stationJournalName } from '../../src/lib/intake/journal-store';
import { LEAD } from '../../src/lib/intake/names';
import { overviewOf, type Overview } from '../../src/lib/intake/overview';
import { resumeSeat, takeSeat, type Seat, type SeatPremises } from '../../src/lib/intake/seat';
import { Station } from '../../src/lib/intake/station';
import { IdbStore } from '../../src/lib/storage/idb-store';
import type { RecordInput } from '../../src/lib/ui/verify/request';
import { founded, isFounded, officeApi, premises } from './office-api';
import { openRecord } from './open-record';
import { serve } from './worker-side';

let station: Station | null = null;
let seatStore: Promise<IdbStore> | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Scans can come faster than the disk takes them. */
function inTurn<T>(job: () => T): Promise<Awaited<T>> {
  const result = queue.then(job) as Promise<Awaited<T>>;
  queue = result.catch(() => undefined);
  return result;
}

const seatPremises = async (): Promise<SeatPremises> => ({
  ...premises(),
  store: await (seatStore ??= IdbStore.open('the intake station’s record')),
});

const stationAt = ({ view, station: number }: Seat): Promise<Station> =>
  Station.open({ view }, number, browserJournals(stationJournalName(view.state, number)));

/** The browser that holds the county's election is the lead. */
async function openStation(): Promise<Station | null> {
  const { place } = premises();
  if (isFounded()) {
    const name = journalName(founded().state, place, (await loadPapers(place)).training);
    const board = {
      get view() {
        return founded().view;
      },
    };
    return Station.open(board, LEAD, browserJournals(name));
  }
  const seat = place === 'county' ? await resumeSeat(await seatPremises()) : null;
  return seat && stationAt(seat);
}

async function atStation<T>(job: (station: Station) => T): Promise<T> {
  station ??= await openStation();
  if (!station) throw new InputError('This browser is not an intake station.');
  return job(station);
}

const api = {
  ...officeApi,
  ...jobsOf((job) => inTurn(() => atStation(job)), founded),

  overview: (): Promise<Overview | null> =>
    inTurn(async () => {
      station ??= await openStation();
      return station && overviewOf(station);
    }),

  join: (record: RecordInput, fingerprint: string, code: string): Promise<void> =>
    inTurn(async () => {
      station = await stationAt(await takeSeat(await seatPremises(), await openRecord(record), fingerprint, code));
    }),

  /** Its journal stays, and comes back with the same code. */
  leave: (): Promise<void> =>
    inTurn(async () => {
      await emptyStore((await seatPremises()).store);
      station = null;
    }),
};

export type IntakeWorker = typeof api;
serve(api);
