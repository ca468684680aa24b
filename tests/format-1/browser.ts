// A browser's storage in Node, and each role opened on it as its worker opens it.
import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { Room } from '../../src/lib/audit-room/room';
import { Shelf } from '../../src/lib/audit-room/shelf';
import { equal } from '../../src/lib/base/bytes';
import { putBlob } from '../../src/lib/board/blobs';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { Office } from '../../src/lib/county/office';
import { loadPapers } from '../../src/lib/county/shelf';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { writeDelivery } from '../../src/lib/exchange/delivery';
import { jobsOf } from '../../src/lib/intake/jobs';
import { browserJournals, journalName, stationJournalName } from '../../src/lib/intake/journal-store';
import { resumeSeat } from '../../src/lib/intake/seat';
import { Station } from '../../src/lib/intake/station';
import { signReceipt } from '../../src/lib/protocol/receipt';
import { IdbStore } from '../../src/lib/storage/idb-store';
import { openDevice } from '../../workers/browser/device-api';
import { openPremises } from '../../workers/browser/premises';
import { writtenFile } from '../../workers/browser/written-file';
import { kernelBytes, loadGroup } from '../support/groups';

const kernel = await kernelBytes();
export const tools = { engine: inlineEngine(await loadGroup()), tell() {} };
export const PASSPHRASE = 'these keys protect nothing';
export const PASSCODE = '271828';
export const BOARD_URL = 'https://board.invalid/';

const define = (name, value) => Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });

/** Empty, or holding what `storedNow` gave. */
export async function newBrowser({ databases = [], local = {} } = {}) {
  const items = { ...local };
  define('navigator', { locks: { request: async (_, work) => work() } });
  define('localStorage', { items, getItem: (key) => items[key] ?? null, setItem: (key, text) => (items[key] = text) });
  define('indexedDB', new IDBFactory());
  for (const { name, version, stores } of databases) {
    const upgrade = (database) => {
      for (const [store, pairs] of stores) {
        const made = database.createObjectStore(store);
        for (const [key, value] of pairs) made.put(value, key);
      }
    };
    (await openDB(name, version, { upgrade })).close();
  }
}

/** Everything that this browser holds, whatever wrote it. */
export async function storedNow() {
  const databases = [];
  for (const { name, version } of await indexedDB.databases()) {
    const [database, stores] = [await openDB(name), []];
    for (const store of database.objectStoreNames) {
      const [keys, values] = [await database.getAllKeys(store), await database.getAll(store)];
      stores.push([store, keys.map((key, i) => [key, values[i]])]);
    }
    database.close();
    databases.push({ name, version, stores });
  }
  return { databases, local: localStorage.items };
}

export const countyPremises = async () => ({
  ...(await openPremises({ kernel, ports: [] }, 'county', tools.tell)),
  ...tools,
});

export async function openCounty() {
  const [premises, papers] = [await countyPremises(), await loadPapers('county')];
  return { premises, papers, office: await Office.open(premises, papers) };
}

/** The county's board as a server would offer it. */
export function networkTo({ premises, papers, office }) {
  async function submit(_, entry, blobs = []) {
    const delivery = { election: office.state.election, entries: [entry], blobs: new MemoryStore() };
    for (const blob of blobs) await putBlob(delivery.blobs, blob);
    const [{ refused }] = await office.take([await writtenFile('sent', (output) => writeDelivery(delivery, output))]);
    if (refused.length > 0) throw new Error(refused[0]);
    const logged = [];
    for await (const bundle of office.view.log.entries(0)) logged.push(...bundle);
    const index = logged.findIndex((other) => equal(other, entry));
    return signReceipt(createSigner(papers.keys.board), office.state.election, index, entry);
  }
  return { boardAt: () => premises.store, submit, register: async () => false, obstacleTo: undefined };
}

export async function openCentreDevice(role, network) {
  const device = await openDevice(kernel, role, undefined, { onWait() {} });
  Object.assign(device.means, network);
  return device;
}

const withJobs = (station, board) => ({
  station,
  ...jobsOf(
    async (job) => job(station),
    () => board,
  ),
});

export const openLead = async ({ office }) =>
  withJobs(await Station.open(office, 0, browserJournals(journalName(office.state, 'county', null))), office);

export const seatPremises = async () => ({ ...tools, store: await IdbStore.open('the intake station’s record') });

export async function openStation() {
  const { view, station } = await resumeSeat(await seatPremises());
  return withJobs(await Station.open({ view }, station, browserJournals(stationJournalName(view.state, station))));
}

export function openRoom({ premises, papers, office }) {
  const shelf = new Shelf(office.state.election, null);
  return { shelf, room: new Room(office, premises, shelf, papers.keys.official) };
}

/** What a centre's device has in memory of all that it stores. */
export function heldBy(device) {
  const [{ election, copy }] = device.elections;
  const postings = device.outbox.postings(election, copy);
  return {
    ...{ identity: device.identity, requests: device.requests.items, searched: device.searched.value },
    ...{ board: copy.view.log.root, directory: device.directory.view.log.root },
    outbox: postings.map(({ entry: { type, signature }, progress }) => ({ type, signature, progress })),
  };
}

export const heldByKiosk = ({ device, attempts, settings, day, tracking }) => ({
  ...heldBy(device),
  ...{ attempts: attempts.items, settings: settings.value, day: day.value, tracking: tracking.value },
});
