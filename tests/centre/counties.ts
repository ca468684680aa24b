// Many counties under one directory, in memory or on a real server, and a centre that reaches them through a relay.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/lib/base/errors';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { directoryFile, loadFile } from '../../src/lib/centre/carried';
import { Device } from '../../src/lib/centre/device';
import { foundCentre, pinDirectory } from '../../src/lib/centre/lead';
import { PollDesk } from '../../src/lib/centre/poll-desk';
import { outgoingOf } from '../../src/lib/centre/relayed';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { systemRandom } from '../../src/lib/crypto/random';
import { DirectoryOffice } from '../../src/lib/directory/office';
import { openOutgoing } from '../../src/lib/exchange/outgoing';
import { relay } from '../../src/lib/relay/relay';
import { SubmitError } from '../../src/lib/storage/board-client';
import { writeKeyFile } from '../../src/lib/storage/key-file';
import { copyTo } from '../server/support/election';
import { serveProcess } from '../server/support/process';
import { newCounty, SMALL, zipOf } from './county';
import { meansIn } from './devices';

/** It is also a `world` for `meansIn`, in which the centre's own devices have no network. */
export async function newRegion({ url = 'https://boards.invalid/', mode = 'live', now = Date.UTC(2088, 9, 1) } = {}) {
  const signer = createSigner(systemRandom.bytes(32));
  const charter = { mode, title: 'General Election', office: 'the Secretary of State', origin: 'state.invalid' };
  const office = await DirectoryOffice.found(new MemoryStore('the directory'), signer, charter);
  const byUrl = new Map([[url, office]]);
  const at = (address) => [byUrl.get(address)].find((host) => host && !host.isDown);

  const region = {
    ...{ url, office, byUrl, now, counties: [], online: false, fingerprint: office.directory.fingerprint },
    /** As a connected computer finds them. */
    network: {
      boardAt: (address) => ({
        name: address,
        read: async (path, most) => at(address)?.store.read(path, most) ?? Promise.reject(new InputError('No answer.')),
      }),
      submit: async (address, entry, blobs) =>
        at(address)?.submit(entry, blobs) ?? Promise.reject(new SubmitError('unavailable', 'No answer.')),
      register: async (address, request) => Boolean(at(address)?.requests?.push(request)),
    },
    /** `centre` is enrolled there, if it is given. */
    async addCounty(name, lines, { centre, definition = SMALL, closes, ...options } = {}) {
      const folder = `county-${region.counties.length}`;
      const own = { ...definition, jurisdiction: name, ...(closes && { closes: closes / 1000 }) };
      const county = Object.assign(await newCounty(lines, { definition: own, ...options }), { name, folder });
      if (centre) await county.act('centre', centre);
      await office.post([{ type: 'listing', election: county.election, name, folder, url: '' }]);
      byUrl.set(`${url}${folder}/`, county);
      region.counties.push(county);
      return county;
    },
  };
  return region;
}

/** A lead poll worker whose centre the directory lists. It has pinned nothing yet. */
export async function listedCentre(region, code = 'A') {
  const lead = await Device.open(meansIn(region), 'poll-worker');
  await foundCentre(lead, code);
  const centre = { code, key: lead.identity.centre.key };
  await region.office.post([{ type: 'centre', ...centre }]);
  return { lead, centre, desk: await PollDesk.open(lead) };
}

export const outgoingFile = (device, isWhole) => zipOf(outgoingOf(device, isWhole), 'outgoing.zip');

/** One run of the relay, on these devices' files. */
export async function relayFor({ network }, devices, order = {}, options = {}) {
  const files = await Promise.all(devices.map(async (one) => openOutgoing(await outgoingFile(one), 'outgoing.zip')));
  const relayed = await relay({ files, ...order }, network, options);
  return { ...relayed, file: new File([relayed.incoming], 'day.incoming') };
}

/** With the relay's first file, as on a ship. */
export async function pinByFile(region, lead) {
  const { url, fingerprint } = region;
  const { file } = await relayFor(region, [], { url, fingerprint, centre: lead.identity.centre.code });
  await pinDirectory(lead, { url, fingerprint }, await directoryFile(file));
  await loadFile(lead, file);
  return file;
}

export const urlOnPort = (port) => `http://127.0.0.1:${port}/board/`;

/** Moves the directory and every board to one `merge-vote serve`, at the region's address. */
export async function serveRegion({ office, counties, url }, scratch) {
  const [folder, keys] = [join(scratch, 'directory'), join(scratch, 'keys')];
  await copyTo(folder, office.store);
  mkdirSync(keys);
  for (const county of counties) {
    await copyTo(join(folder, county.folder), county.store);
    await writeKeyFile(join(keys, `${county.folder}.key`), county.cast.board);
  }
  const server = await serveProcess([folder, '--key', keys, '--port', new URL(url).port]);
  if (server.error) throw new Error(server.error);
  return { ...server, folder };
}
