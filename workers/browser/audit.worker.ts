import { joinedAlone, keepFiles } from '../../src/lib/audit-room/packet';
import { Room } from '../../src/lib/audit-room/room';
import { Shelf } from '../../src/lib/audit-room/shelf';
import { practiceBatch, practiceFiles, practicePaper, practiceShares } from '../../src/lib/audit-room/training';
import { InputError } from '../../src/lib/base/errors';
import type { Office } from '../../src/lib/county/office';
import type { CountyKeys } from '../../src/lib/county/papers';
import { loadPapers } from '../../src/lib/county/shelf';
import { journalName } from '../../src/lib/intake/journal-store';
import { recordedWriteIns } from '../../src/lib/intake/write-ins';
import { drawLog } from '../../src/lib/protocol/draw-log';
import { HttpSource } from '../../src/lib/storage/http-source';
import { loadTraining, type Training } from '../../src/lib/rehearsal/training';
import { openZip, writeZip } from '../../src/lib/storage/zip';
import type { AuditJobs } from '../../src/lib/ui/audit/session';
import { founded, officeApi, premises } from './office-api';
import { serve } from './worker-side';
import { writtenFile } from './written-file';

interface Sitting {
  room: Room;
  training: Training | undefined;
}

const sittings = new WeakMap<Office, Promise<Sitting>>();

async function sit(office: Office): Promise<Sitting> {
  const { training: id, keys } = await loadPapers(premises().place);
  const shelf = new Shelf(office.state.election, id);
  const training = id === null ? undefined : await loadTraining();
  if (training) await keepFiles(shelf, office.view, training.paper.packet);
  return { room: new Room(office, premises(), shelf, (keys as CountyKeys).official), training };
}

function sitting(): Promise<Sitting> {
  const office = founded();
  const opening = sittings.get(office) ?? sit(office);
  sittings.set(office, opening);
  return opening;
}

const room = async (): Promise<Room> => (await sitting()).room;

async function inTraining(): Promise<[Room, Training]> {
  const { room, training } = await sitting();
  if (!training) throw new InputError('Only a stopped rehearsal has practice papers.');
  return [room, training];
}

const jobs: Omit<AuditJobs, keyof typeof officeApi> = {
  view: async () => (await room()).view(),
  load: async (inputs) => (await room()).load(inputs),
  remove: async (name) => (await room()).remove(name),
  forecast: async (choices) => (await room()).forecast(choices),
  arlo: async () => (await room()).arlo(),
  offerJoin: async (basis, batching) => (await room()).offerJoin(basis, batching),
  join: async (basis, batching) => (await room()).join(basis, batching),
  joinedFile: async () => (await room()).joinedFile(),

  async freeze(basis) {
    const { room, training } = await sitting();
    const { view, state } = room.office;
    await room.freeze(basis, await recordedWriteIns(view, journalName(state, premises().place, training?.id ?? null)));
  },

  async follow(from, typed) {
    if (typeof from === 'string') return (await room()).follow(new HttpSource(from), typed, from);
    return (await room()).follow(await openZip(from, from.name), typed);
  },

  closeWithState: async () => (await room()).closeWithState(),
  seed: async (dice) => (await room()).seed(dice),
  draw: async (sizes) => (await room()).draw(sizes),
  draws: async () => new Blob([JSON.stringify(drawLog(founded().state), null, 1)], { type: 'application/json' }),
  takeShares: async (files) => (await room()).takeShares(files),
  bearsSerial: async (position, serial) => (await room()).bearsSerial(position, serial),
  close: async (auditors) => (await room()).close(auditors),
  sendToHandCount: async (contests) => (await room()).sendToHandCount(contests),
  postHandCount: async (count) => (await room()).postHandCount(count),

  async packet() {
    const packet = await (await room()).packet();
    const tell = (done: number, total: number): void => premises().tell('Packing the packet', done, total);
    return writtenFile('packet.zip', (output) => writeZip(packet, output, tell));
  },

  restore: async (file) =>
    (await room()).restore(/\.bin$/i.test(file.name) ? joinedAlone(file) : await openZip(file, file.name)),
  practiceFiles: async () => practiceFiles(...(await inTraining())),
  practiceShares: async () => practiceShares(...(await inTraining())),
  practiceBatch: async (batch) => practiceBatch(...(await inTraining()), batch),
  practicePaper: async (position) => practicePaper(...(await inTraining()), position),
};

const api = { ...officeApi, ...jobs };

export type AuditWorker = typeof api;
serve(api);
