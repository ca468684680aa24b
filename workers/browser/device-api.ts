// What the kiosk's and the poll worker's workers both do.
import type { Bytes } from '../../src/lib/base/bytes';
import type { OnProgress } from '../../src/lib/base/progress';
import type { Source } from '../../src/lib/board/store';
import { erase, loadFile } from '../../src/lib/centre/carried';
import { readCode, type Member } from '../../src/lib/centre/codes';
import { Device, type Means } from '../../src/lib/centre/device';
import { outgoingOf } from '../../src/lib/centre/relayed';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { systemRandom } from '../../src/lib/crypto/random';
import { writeDelivery } from '../../src/lib/exchange/delivery';
import { sendRequest, submitEntry } from '../../src/lib/storage/board-client';
import { HttpSource } from '../../src/lib/storage/http-source';
import { IdbStore } from '../../src/lib/storage/idb-store';
import type { Training } from '../../src/lib/rehearsal/training';
import { writeZip } from '../../src/lib/storage/zip';
import type { DeviceJobs, Opening } from '../../src/lib/ui/centre/jobs';
import { startKernel } from './worker-side';
import { writtenFile } from './written-file';

/** Chromium's policy for an Isolated Web App allows no `http:`, and reports that as if the network were down. */
const obstacleTo = (url: string): string | undefined =>
  location.protocol === 'isolated-app:' && url.startsWith('http:')
    ? `The installed kiosk needs a board on https, and ${url} is not. Change the address on the lead device, and load its new set-up here.`
    : undefined;

export async function openDevice(
  kernel: Bytes,
  role: Member['role'],
  training: Training | undefined,
  { onWait, onProgress }: Opening,
): Promise<Device> {
  const name = `the ${training ? 'training ' : ''}${role}’s storage`;
  const waiting = setTimeout(onWait, 1500);
  // Held until this worker ends: two of them would give two ballots one number.
  await new Promise((held) => void navigator.locks.request(name, () => new Promise(held)));
  clearTimeout(waiting);
  const means: Means = {
    ...{ store: await IdbStore.open(name), engine: inlineEngine(await startKernel(kernel)), random: systemRandom },
    ...{ now: Date.now, boardAt: (url) => new HttpSource(url), submit: submitEntry, register: sendRequest, obstacleTo },
  };
  if (!training) return Device.open(means, role, undefined, onProgress);
  return (await import('../../src/lib/centre/training')).trainingDevice(means, role, training);
}

export const zipOf = (files: Source, name: string): Promise<File> =>
  writtenFile(name, (output) => writeZip(files, output));

export const deviceApi = (device: () => Device): Omit<DeviceJobs<unknown>, 'status'> => ({
  sync: (isThorough) => device().sync(isThorough),
  outgoing: (isWhole, onProgress) =>
    writtenFile('outgoing.zip', (output) => writeZip(outgoingOf(device(), isWhole), output, onProgress)),
  load: (file: File, onProgress: OnProgress) => loadFile(device(), file, onProgress),
  takeKit: (code) => device().takeKit(readCode('K', code)),

  async delivery(fingerprint, isWhole) {
    const { election, copy } = device().held(fingerprint);
    const delivery = await device().outbox.delivery(election, copy, isWhole);
    return writtenFile('delivery.zip', (output) => writeDelivery(delivery, output));
  },

  evidence: async (fingerprint) => new Blob([device().held(fingerprint).evidence ?? '']),
  erase: () => erase(device()),
});
