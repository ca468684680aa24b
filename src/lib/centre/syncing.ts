// A device that has a network: it follows the directory, reads each board and sends it what is due.
import { keyOf } from '../base/bytes';
import { addressIn } from '../directory/directory';
import type { Searched } from '../exchange/outgoing';
import { isBoardFault, searchFor } from '../relay/fetching';
import { Lanes } from '../relay/lanes';
import { byDeadline } from '../relay/parcels';
import { SubmitError } from '../storage/board-client';
import { isRollback } from './board-copy';
import type { Device, Held } from './device';
import { adopt, certify, tryOut, unheld } from './following';

/** With more elections than this, a board that the device has nothing for is read only now and then. */
const FEW_ELECTIONS = 8;
const READ_MS = 300_000;
/** Between searches of the other listed boards for the centre's enrolment. */
const SEARCH_MS = 900_000;

export class Syncer {
  readonly #device: Device;
  /** Apart, so that a ballot never waits behind hundreds of boards that are only being read. */
  readonly #lanes = { sending: new Lanes(), reading: new Lanes() };
  readonly #visits = new Map<Held, Promise<void>>();
  readonly #queued = { sending: new Map<Held, Promise<void>>(), reading: new Map<Held, Promise<void>>() };
  readonly #triedAt = new WeakMap<Held, number>();
  /** The requests that a board has had since the device started, by their number. */
  readonly #filed = new Set<number>();
  #search = { at: -Infinity, size: 0 };
  #round: Promise<void> | undefined;

  constructor(device: Device) {
    this.#device = device;
  }

  /** One board that cannot be reached holds up no other. `isThorough` leaves no board for later. */
  async sync(isThorough: boolean): Promise<void> {
    const round = this.#device.identity.directory?.url
      ? (this.#round ??= this.#follow(isThorough).finally(() => (this.#round = undefined)))
      : undefined;
    await Promise.all([this.#visitAll(isThorough), round]);
  }

  async #visitAll(isThorough: boolean, elections = this.#device.elections): Promise<void> {
    const device = this.#device;
    const isEager = isThorough || device.elections.length <= FEW_ELECTIONS;
    const deadlineOf = ({ copy }: Held): { closes?: number } => copy.view?.state.charter.definition ?? {};
    const visits = elections
      .filter(({ url }) => url)
      .sort((a, b) => byDeadline(deadlineOf(a), deadlineOf(b)))
      .map((held) => {
        if (device.outbox.due(held.election, held.copy).entries.length + this.#unfiled(held).length > 0)
          return this.#queue('sending', held);
        const since = device.means.now() - (this.#triedAt.get(held) ?? -Infinity);
        return isEager || Math.abs(since) >= READ_MS ? this.#queue('reading', held) : undefined;
      });
    await Promise.all(visits);
    await certify(device);
  }

  #queue(lane: 'sending' | 'reading', held: Held): Promise<void> {
    const visit = (): Promise<void> => {
      const under = this.#visits.get(held) ?? this.#visit(held).finally(() => this.#visits.delete(held));
      this.#visits.set(held, under);
      return under;
    };
    const queued = this.#queued[lane];
    const turn = queued.get(held) ?? this.#lanes[lane].run(visit).finally(() => queued.delete(held));
    queued.set(held, turn);
    return turn;
  }

  async #visit(held: Held): Promise<void> {
    const device = this.#device;
    const { boardAt, submit, now, obstacleTo } = device.means;
    this.#triedAt.set(held, now());
    const obstacle = obstacleTo?.(held.url);
    if (obstacle) return void (held.trouble = obstacle);
    const troubles: string[] = [];
    const trying = <T>(work: () => Promise<T>): Promise<T | undefined> =>
      work().catch((error: unknown) =>
        isBoardFault(error) ? void troubles.push(error.message) : Promise.reject(error),
      );
    const read = (): Promise<void> =>
      trying(async () => {
        await device.update(held, boardAt(held.url)).catch((error: unknown) => {
          held.isRolledBack ||= isRollback(error);
          throw error;
        });
        held.isRolledBack = false;
      });
    await read();
    // A board that cannot be read may still give receipts, and those are worth having.
    if (held.copy.view && (await trying(() => device.outbox.send(held.copy, held.url, submit, now())))) await read();
    if (troubles.length === 0) await trying(() => this.#fileRequests(held));
    held.trouble = troubles.at(0);
    if (troubles.length === 0) held.reached = now();
  }

  hasFiled(request: number): boolean {
    return this.#filed.has(request);
  }

  #unfiled(held: Held): ReturnType<Device['openRequests']> {
    return held.takesRequests === false ? [] : this.#device.openRequests(held).filter(({ id }) => !this.#filed.has(id));
  }

  async #fileRequests(held: Held): Promise<void> {
    for (const { id, file } of this.#unfiled(held).reverse()) {
      held.takesRequests = await this.#device.means
        .register(held.url, file)
        .catch((error: unknown) =>
          error instanceof SubmitError && error.kind === 'refused' ? false : Promise.reject(error),
        );
      if (!held.takesRequests) return;
      this.#filed.add(id);
    }
  }

  async #follow(isThorough: boolean): Promise<void> {
    const device = this.#device;
    const { directory, identity, means } = device;
    if (!directory || !identity.directory) return;
    const { url } = identity.directory;
    const addresses = new Map(device.elections.map((held) => [held, held.url]));
    try {
      directory.trouble = means.obstacleTo?.(url);
      if (directory.trouble) return;
      if ((await device.follow(means.boardAt(url))) === 'older')
        directory.trouble = `${url} shows an older directory than this device has seen. Tell its office.`;
      const isDue = Math.abs(means.now() - this.#search.at) >= SEARCH_MS || this.#search.size < directory.size;
      if (isThorough || isDue) await device.following(() => this.#searchBoards(url));
    } catch (error) {
      if (!isBoardFault(error)) throw error;
      directory.trouble = `This device goes on with the copy that it has. With no network, load incoming files. ${error.message}`;
    }
    await certify(device);
    await this.#visitAll(
      true,
      device.elections.filter((held) => addresses.get(held) !== held.url),
    );
  }

  async #searchBoards(base: string): Promise<void> {
    const device = this.#device;
    const { identity, means, directory } = device;
    const key = identity.centre?.key;
    if (!key || !directory) return;
    this.#search = { at: means.now(), size: directory.size };
    const starts = new Map(device.searched.value.map(({ election, size }) => [keyOf(election), size]));
    const [newcomers, searched]: [Held[], Searched] = [[], []];
    const unreached: string[] = [];
    await this.#lanes.reading.map(unheld(device), async (listing) => {
      const { election, name } = listing;
      try {
        const [source, from] = [means.boardAt(addressIn(listing, base)), starts.get(keyOf(election)) ?? 0];
        const { found, size } = await searchFor(key, source, from);
        if (found) newcomers.push(await tryOut(device, election, source));
        else if (size !== from) searched.push({ election, size });
      } catch (error) {
        if (!isBoardFault(error)) throw error;
        unreached.push(name);
      }
    });
    directory.unreached = unreached;
    await adopt(device, newcomers, searched);
  }
}
