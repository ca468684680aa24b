import { directoryFile, loadFile, setupFiles } from '../../src/lib/centre/carried';
import { markOf, readCode, writeCode } from '../../src/lib/centre/codes';
import { isMember } from '../../src/lib/centre/identity';
import { addDevice, addElection, enrolmentOf, foundCentre, kitOf } from '../../src/lib/centre/lead';
import { pinDirectory, restoreCentre, writeCentreKey } from '../../src/lib/centre/lead';
import { PollDesk } from '../../src/lib/centre/poll-desk';
import { statusOf } from '../../src/lib/centre/poll-status';
import { writeEnrolment } from '../../src/lib/exchange/enrolment';
import { lockedBytesOf } from '../../src/lib/exchange/locked-file';
import { openZip } from '../../src/lib/storage/zip';
import type { PollJobs } from '../../src/lib/ui/poll/jobs';
import { deviceApi, openDevice, zipOf } from './device-api';
import type { DeviceWorker } from './device-jobs';
import { serve } from './worker-side';

let desk: PollDesk;

const api: DeviceWorker<PollJobs> = {
  ...deviceApi(() => desk.device),

  async start(crew, training, onWait, onProgress) {
    desk = await PollDesk.open(await openDevice(crew.kernel, 'poll-worker', training, { onWait, onProgress }));
  },

  status: async () => statusOf(desk),

  foundCentre: (code) => foundCentre(desk.device, code),
  enrolmentFile: async () => new Blob([writeEnrolment(enrolmentOf(desk.device))]),
  addElection: async (notice, record, onProgress) =>
    addElection(desk.device, notice, record && (await openZip(record, record.name)), onProgress),

  async pinDirectory(notice, file, onProgress) {
    await pinDirectory(desk.device, notice, file && (await directoryFile(file)));
    return file ? loadFile(desk.device, file, onProgress) : undefined;
  },

  async readDevice(code) {
    const member = readCode('D', code);
    return { role: member.role, mark: markOf(member.key), isKnown: isMember(desk.device.identity.members, member) };
  },

  addDevice: async (code) => addDevice(desk.device, readCode('D', code)),
  kitCode: async () => writeCode('K', await kitOf(desk.device, 'short')),
  setupFile: async () => zipOf(setupFiles(desk.device, await kitOf(desk.device)), 'set-up.zip'),
  centreKey: async (passphrase) => new Blob([await writeCentreKey(desk.device, passphrase)]),

  async restore(file, passphrase) {
    desk = await PollDesk.open(await restoreCentre(desk.device, file.name, await lockedBytesOf(file), passphrase));
  },

  checkSticker: (code) => desk.checkSticker(code),
  countByHand: (fingerprint, style, step) => desk.countByHand(fingerprint, style, step),
  postCount: (fingerprint) => desk.postCount(fingerprint),
  postCounts: (scope) => desk.postCounts(scope),
  uncount: (help) => desk.uncount(help),
  readRequest: (code) => desk.readRequest(code),
  spoil: (code) => desk.spoil(code),
  unlock: (code) => desk.unlock(code),
};

serve(api);
