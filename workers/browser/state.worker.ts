import { InputError } from '../../src/lib/base/errors';
import type { Premises } from '../../src/lib/county/board';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { directoryZip, withStateOffice } from '../../src/lib/state-office/office';
import { StateRoom } from '../../src/lib/state-room/room';
import type { StateJobs } from '../../src/lib/ui/state/session';
import { createPool } from '../pool';
import type { Crew } from './crew';
import { serve, startKernel } from './worker-side';

let tools: StateRoom['tools'];

const inRoom = <T>(work: (room: StateRoom) => Promise<T>): Promise<T> =>
  withStateOffice((office) => {
    if (!office) throw new InputError('This browser no longer holds the directory.');
    return work(new StateRoom(office, tools));
  });

const jobs: StateJobs = {
  view: () => withStateOffice(async (office) => office && new StateRoom(office, tools).view()),
  directory: () => inRoom(({ office }) => directoryZip(office)),
  take: (files) => inRoom((room) => room.take(files)),
  fetchFreezes: (base) => inRoom((room) => room.fetchFreezes(base)),
  addPlain: (name) => inRoom((room) => room.addPlain(name)),
  removePlain: (county) => inRoom((room) => room.removePlain(county)),
  loadPlain: (county, inputs) => inRoom((room) => room.loadPlain(county, inputs)),
  removePlainFile: (county, name) => inRoom((room) => room.removePlainFile(county, name)),
  plan: (basis, mayLeaveOut) => inRoom((room) => room.plan(basis, mayLeaveOut)),
  seed: (dice) => inRoom((room) => room.seed(dice)),
  draw: (sizes) => inRoom((room) => room.draw(sizes)),
  sendToHandCount: (contests, reason) => inRoom((room) => room.sendToHandCount(contests, reason)),
  drawList: (county) => inRoom((room) => room.drawList(county)),
  drawLists: () => inRoom((room) => room.drawLists()),
  confirmKey: (county, mark) => inRoom((room) => room.confirmKey(county, mark)),
  score: (keepOpen) => inRoom((room) => room.score(keepOpen)),
  addUp: () => inRoom((room) => room.addUp()),
  packet: () => inRoom((room) => room.packet()),
  restore: (file) => inRoom((room) => room.restore(file)),
};

const api = {
  ...jobs,
  async start({ kernel, ports }: Crew, tell: Premises['tell']): Promise<void> {
    const group = await startKernel(kernel);
    tools = { engine: ports.length > 0 ? createPool(group, ports) : inlineEngine(group), tell };
  },
};

export type StateWorker = typeof api;
serve(api);
