// A centre's devices on the real library, with memory for storage and a county at the other end of the network.
import { InputError } from '../../src/lib/base/errors';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { loadFile, setupFiles } from '../../src/lib/centre/carried';
import { Device } from '../../src/lib/centre/device';
import { Kiosk } from '../../src/lib/centre/kiosk';
import { addDevice, addElection, enrolmentOf, foundCentre, kitOf } from '../../src/lib/centre/lead';
import { PollDesk } from '../../src/lib/centre/poll-desk';
import { systemRandom } from '../../src/lib/crypto/random';
import { softwareCards } from '../../src/lib/rehearsal/software-cards';
import { SubmitError } from '../../src/lib/storage/board-client';
import { engine, newCounty, zipOf } from './county';

export const urlOf = (county) => `https://boards.invalid/${county.fingerprint}/`;

/** `world` is `{ counties, online, now }`, and tests change it as they go. */
export function meansIn(world, store = new MemoryStore('the device')) {
  const countyAt = (url) => world.online && world.counties.find((county) => urlOf(county) === url && !county.isDown);
  return {
    ...{ store, engine, random: systemRandom, now: () => world.now },
    boardAt: (url) => ({
      name: url,
      read: async (path, most) =>
        countyAt(url)?.store?.read(path, most) ?? Promise.reject(new InputError('No network.')),
    }),
    submit: async (url, entry, blobs) =>
      countyAt(url)?.submit?.(entry, blobs) ?? Promise.reject(new SubmitError('unavailable', 'No network.')),
    register: async (url, request) => Boolean(countyAt(url)?.requests?.push(request)),
  };
}

/** Voter `i` is `V<i>`. Even ones have the first style. */
export function votersOf(count) {
  const cardOf = softwareCards(engine.group, systemRandom, count);
  const cards = Array.from({ length: count }, (_, i) => ({ ...cardOf(i), simulated: false }));
  return { cards, lines: cards.map(({ key }, i) => ({ voter: `V${i}`, style: i % 2, card: key })) };
}

export const setupFileOf = async (lead) => zipOf(setupFiles(lead, await kitOf(lead)), 'set-up.zip');

/** A lead poll worker whose centre every county has enrolled. */
export async function leadIn(world, code = 'A') {
  const lead = await Device.open(meansIn(world), 'poll-worker');
  await foundCentre(lead, code);
  for (const county of world.counties) {
    await county.act('centre', { code, key: enrolmentOf(lead).key });
    await addElection(
      lead,
      { fingerprint: county.fingerprint, url: county.url ?? urlOf(county) },
      await sourceOf(county),
    );
  }
  return PollDesk.open(lead);
}

const sourceOf = async (county) => county.source?.() ?? county.store;

export async function joined(world, { device: lead }, role) {
  const device = await Device.open(meansIn(world), role);
  await addDevice(lead, device.self);
  await loadFile(device, await setupFileOf(lead));
  return device;
}

export async function kioskIn(world, desk) {
  const kiosk = await Kiosk.open(await joined(world, desk, 'kiosk'));
  await kiosk.loadTracking(Array.from({ length: 20 }, (_, i) => `T${i}`));
  return kiosk;
}

/** The same kiosk after a power cut. */
export const restarted = async ({ device }) => Kiosk.open(await Device.open(device.means, 'kiosk'));

/** One county with four voters, a poll worker and a kiosk, all offline. */
export async function newCentre(options = {}) {
  const { cards, lines } = votersOf(5);
  const county = await newCounty(lines.slice(0, 4), options);
  const world = { counties: [county], online: false, now: Date.UTC(2088, 9, 1) };
  const desk = await leadIn(world);
  return { county, world, desk, cards, lines, kiosk: await kioskIn(world, desk) };
}

/** Marks the option at `choice` in each contest, and has the card sign. */
export function sign(kiosk, card, choice = 0) {
  const [offer] = kiosk.admit(card.key).offers;
  const contests = offer.definition.styles[offer.style].contests;
  const marks = Uint8Array.from(contests.flatMap(() => [0, 1].map((option) => Number(option === choice))));
  return kiosk.cast(offer, marks, card, engine);
}

export async function vote(kiosk, card, choice = 0) {
  const signed = await sign(kiosk, card, choice);
  await kiosk.beginSticker(signed.id);
  await kiosk.finish(signed.id);
  return signed;
}
