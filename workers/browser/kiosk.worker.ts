import type { Bytes } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { Kiosk } from '../../src/lib/centre/kiosk';
import { statusOf } from '../../src/lib/centre/kiosk-status';
import { Passcode } from '../../src/lib/centre/passcode';
import { inlineEngine } from '../../src/lib/crypto/engine';
import type { KioskJobs } from '../../src/lib/ui/kiosk/jobs';
import { deviceApi, openDevice, zipOf } from './device-api';
import type { DeviceWorker } from './device-jobs';
import { serve, startKernel } from './worker-side';

let kernel: Bytes;
let kiosk: Kiosk;
let passcode: Passcode;

const api: DeviceWorker<KioskJobs> = {
  ...deviceApi(() => kiosk.device),

  async start(crew, training, onWait, onProgress) {
    kernel = crew.kernel;
    const device = await openDevice(kernel, 'kiosk', training, { onWait, onProgress });
    [kiosk, passcode] = await Promise.all([Kiosk.open(device), Passcode.open(device)]);
    if (!training || kiosk.settings.value.practiceSeed) return;
    await kiosk.loadTracking(range(1000).map((i) => `REHEARSAL${String(i + 1).padStart(4, '0')}`));
    await device.save(kiosk.settings.set({ ...kiosk.settings.value, practiceSeed: training.seed }));
  },

  status: async () => ({ ...statusOf(kiosk), hasPasscode: passcode.isSet }),
  admit: async (card, options) => kiosk.admit(card, options),

  // A kernel of its own, so that no later voter shares a memory with this one's nonces.
  cast: async (offer, marks, card, sign) =>
    kiosk.cast(offer, marks, { ...card, sign }, inlineEngine(await startKernel(kernel))),

  beginSticker: (id) => kiosk.beginSticker(id),
  finish: (id) => kiosk.finish(id),
  takeSpoil: (code, help) => kiosk.takeSpoil(code, help),
  register: (fingerprint, registration, card, sign) => kiosk.register(fingerprint, { ...card, sign }, registration),
  requests: async (fingerprint) => zipOf(await kiosk.requestFiles(kiosk.device.held(fingerprint)), 'requests.zip'),
  signOff: (fingerprint) => kiosk.signOff(fingerprint),
  signOffMany: (scope) => kiosk.signOffMany(scope),

  loadTracking: (numbers) => kiosk.loadTracking(numbers),
  readTracking: async (file) =>
    (await import('../../src/lib/formats/tracking-list')).readTrackingList({ name: file.name, blob: file }),
  change: (settings) =>
    kiosk.device.serially(() => kiosk.device.save(kiosk.settings.set({ ...kiosk.settings.value, ...settings }))),
  hasRoom: () => kiosk.hasRoom(),
  setPolls: (openWith) => kiosk.setPolls(openWith),

  setPasscode: (digits) => passcode.set(digits),
  checkPasscode: (digits) => passcode.check(digits),
  challenge: async () => passcode.challenge(),
  checkAnswer: (code) => passcode.checkAnswer(code),

  async practiceSecret(voter) {
    const [{ randomFor }, { softwareSecret }] = await Promise.all([
      import('../../src/lib/rehearsal/cast'),
      import('../../src/lib/rehearsal/software-cards'),
    ]);
    const { group } = kiosk.device.means.engine;
    return softwareSecret(group, randomFor(group, kiosk.settings.value.practiceSeed, 'cards'), voter);
  },
};

serve(api);
