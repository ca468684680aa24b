// Carries a centre's outgoing files to every board, and makes the file that goes back. It keeps nothing between runs.
import { sha256 } from '@noble/hashes/sha2.js';
import { keyOf, toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { OnProgress } from '../base/progress';
import { MemoryStore } from '../board/memory-store';
import type { Source } from '../board/store';
import { addressIn, type Listing } from '../directory/directory';
import { readDirectory, type DirectoryView } from '../directory/read';
import { parseFingerprint } from '../election/fingerprint';
import { MOST_INCOMING_BYTES, writeIncoming } from '../exchange/incoming';
import type { LogUpdate } from '../exchange/log-update';
import type { OutgoingFile, Searched } from '../exchange/outgoing';
import { Errand, remarkOf, usableAddress, type Allowance, type BoardResult } from './errand';
import { isBoardFault, searchFor, startFor, updateFrom } from './fetching';
import { Lanes, type Pace } from './lanes';
import type { Network } from './network';
import { parcelsIn, requireOneCentre } from './parcels';

export interface Order {
  files: OutgoingFile[];
  /** The directory's address and fingerprint, in place of those in the files. */
  url?: string;
  fingerprint?: string;
  /** With no files: the centre's code in the directory. */
  centre?: string;
  /** Sends back everything, whatever the devices say that they hold. */
  whole?: boolean;
}

export interface Report {
  centre: string | null;
  /** `unreached` names listed boards that could not be asked whether they have enrolled the centre. */
  directory: { title: string; listed: number; unreached: string[] } | null;
  directoryTrouble: string | null;
  /** Earliest deadline first, and then those that have newly enrolled the centre. */
  boards: BoardResult[];
}

export interface Relayed {
  report: Report;
  incoming: Bytes;
  /** By fingerprint: the registration requests that a board did not take, as files for its county. */
  requests: Map<string, Source>;
}

export interface Options extends Partial<Allowance> {
  pace?: Partial<Pace>;
  onProgress?: OnProgress;
}

/** Half of the file is left for the directory, the receipts and the remarks. */
const USUAL_ALLOWANCE: Allowance = { stepMs: 600_000, pauseMs: 2000, room: MOST_INCOMING_BYTES / 2 };

interface Followed extends DirectoryView {
  base: string;
  update: LogUpdate | null;
}

async function follow({ files, whole, ...given }: Order, network: Network): Promise<Followed | undefined> {
  const pins = files.flatMap(({ directory }) => directory ?? []);
  const [newest] = pins.toSorted((a, b) => (b.head?.size ?? 0) - (a.head?.size ?? 0));
  const [url, fingerprint] = [given.url?.trim() || newest?.url, given.fingerprint?.trim() || newest?.fingerprint];
  if (!url && !fingerprint) return undefined;
  if (!url || !fingerprint) throw new InputError(`Give the directory’s ${url ? 'fingerprint' : 'address'} too.`);
  if (newest && parseFingerprint(fingerprint) !== newest.fingerprint)
    throw new InputError('The centre follows another directory than the one with that fingerprint.');
  const base = usableAddress(url);
  // An older or forked directory must not decide where ballots go.
  const view = await readDirectory(network.boardAt(base), { fingerprint, head: newest?.head });
  const heads = whole ? [] : files.map(({ directory }) => directory?.head ?? null);
  const from = await startFor(view.log, heads);
  return { ...view, base, update: from < view.log.size ? await updateFrom(view.log, from, () => undefined) : null };
}

function centreIn({ files, centre }: Order, followed?: Followed): OutgoingFile['centre'] | undefined {
  if (files.length > 0) return files[0].centre;
  if (!followed) throw new InputError('Give the centre’s outgoing files, or the directory’s address and fingerprint.');
  const code = centre?.trim().normalize('NFC');
  const listed = code ? followed.directory.centres.get(code) : undefined;
  if (code && !listed)
    throw new InputError(`The directory lists no centre “${code}”. Check the code, or ask its office.`);
  return listed;
}

async function requestFiles(requests: readonly Bytes[]): Promise<Source> {
  const files = new MemoryStore();
  await files.write(
    requests.map((bytes) => ({ path: `${toHex(sha256(bytes) as Bytes).slice(0, 16)}.request`, bytes })),
  );
  return files;
}

/** What goes wrong with a board is in the report. Throws an InputError only if there is nothing that it can do. */
export async function relay(order: Order, network: Network, options: Options = {}): Promise<Relayed> {
  const { files, whole } = order;
  const { pace, onProgress, ...given } = options;
  requireOneCentre(files);
  let directoryTrouble: string | null = null;
  const followed = await follow(order, network).catch((error: unknown) => {
    if (!isBoardFault(error)) throw error;
    if (files.length === 0) throw new InputError(error.message, { cause: error });
    // The files have the addresses that the centre last saw signed.
    return void (directoryTrouble = error.message);
  });
  const centre = centreIn(order, followed);

  const [lanes, allowance] = [new Lanes(pace), { ...USUAL_ALLOWANCE, ...given }];
  const errands = parcelsIn(files, followed).map(
    (parcel) => new Errand(whole ? { ...parcel, heads: [null] } : parcel, network, allowance),
  );
  const held = new Set(errands.map(({ parcel }) => parcel.fingerprint));
  const others = [...(followed?.directory.elections.values() ?? [])].filter(
    (one) => centre && !held.has(one.fingerprint),
  );
  let done = 0;
  const total = 3 * errands.length + others.length;
  const turn = <T>(work: () => Promise<T>): Promise<T> => lanes.run(work).finally(() => onProgress?.(++done, total));

  const starts = whole ? [] : files.map((file) => new Map(file.searched.map((one) => [keyOf(one.election), one.size])));
  const [searched, unreached, newcomers]: [Searched, string[], Errand[]] = [[], [], []];
  async function search(listing: Listing, base: string, key: Bytes): Promise<void> {
    const { election, name } = listing;
    const from = starts.length > 0 ? Math.min(...starts.map((sizes) => sizes.get(keyOf(election)) ?? 0)) : 0;
    const url = addressIn(listing, base);
    const { found, size } = await searchFor(key, network.boardAt(url), from);
    if (!found) return void (size !== from && searched.push({ election, size }));
    const empty = { key: null, closes: null, heads: [null], letters: [], requests: [] };
    const errand = new Errand(
      { ...{ election, name, url, fingerprint: listing.fingerprint }, ...empty },
      network,
      allowance,
    );
    newcomers.push(errand);
    await errand.fetch();
  }

  // Every board's first step is in the queue before any board's second.
  await Promise.all([
    ...errands.map(async (errand) => {
      await turn(() => errand.sendEntries());
      await turn(() => errand.sendTheRest());
      await turn(() => errand.fetch());
    }),
    ...others.map((listing) =>
      turn(async () => followed && centre && search(listing, followed.base, centre.key)).catch((error: unknown) =>
        isBoardFault(error) ? unreached.push(listing.name) : Promise.reject(error),
      ),
    ),
  ]);

  const all = [...errands, ...newcomers];
  const requests = new Map<string, Source>();
  for (const { parcel, unsentRequests } of all)
    if (unsentRequests.length > 0) requests.set(parcel.fingerprint, await requestFiles(unsentRequests));
  const directory = followed && {
    ...{ title: followed.directory.charter.title, listed: followed.directory.elections.size, unreached },
  };
  return {
    requests,
    report: {
      ...{ centre: centre?.code ?? null, directory: directory ?? null, directoryTrouble },
      boards: all.map(({ result }) => result),
    },
    incoming: await writeIncoming({
      ...{ centre: centre?.key ?? null, directory: followed?.update ?? null, searched },
      directoryTrouble: remarkOf(directoryTrouble ?? ''),
      boards: all.map(({ incoming }) => incoming),
    }),
  };
}
