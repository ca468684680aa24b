// A centre's devices in a stopped rehearsal, whose keys all follow from its seed.
import { equal, utf8 } from '../base/bytes';
import { pathsIn } from '../board/folders';
import type { Group } from '../group/group';
import { castOf } from '../rehearsal/cast';
import type { Training } from '../rehearsal/training';
import { openZip } from '../storage/zip';
import { electionIn } from './carried';
import type { Member } from './codes';
import { Device, type Means } from './device';
import type { Identity } from './identity';

const MARK_PATH = 'training';

function identityIn(group: Group, seed: string, role: Member['role']): Omit<Identity, 'elections'> {
  const { centre, kiosks, pollWorker } = castOf(group, seed, { voters: 1 });
  const isKiosk = role === 'kiosk';
  return {
    ...{ role, directory: null, seed: (isKiosk ? kiosks[0] : pollWorker).seed },
    centre: { code: 'A', key: centre.signer.publicKey, seed: isKiosk ? null : centre.seed },
    members: [
      ...kiosks.map(({ signer }): Member => ({ role: 'kiosk', key: signer.publicKey })),
      { role: 'poll-worker', key: pollWorker.signer.publicKey },
    ],
  };
}

/** The rehearsal's first kiosk or its poll worker. What was stored for an earlier rehearsal is dropped. */
export async function trainingDevice(means: Means, role: Member['role'], training: Training): Promise<Device> {
  const { store, engine } = means;
  const mark = utf8(training.id);
  if (equal((await store.read(MARK_PATH, Infinity)) ?? new Uint8Array(), mark)) return Device.open(means, role);
  await store.remove(await pathsIn(store));
  const record = await openZip(training.record, training.record.name);
  const elections = [{ election: await electionIn(record), url: '' }];
  const device = await Device.open(means, role, { ...identityIn(engine.group, training.seed, role), elections });
  await device.update(device.elections[0], record);
  await store.write([{ path: MARK_PATH, bytes: mark }]);
  return device;
}
