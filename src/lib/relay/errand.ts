// All that the relay does with one board, in steps that take their turns among the other boards'.
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { getBlob } from '../board/blobs';
import { LogReader } from '../board/reader';
import { boardAddress } from '../election/poster';
import { MOST_REMARK_CHARACTERS, type IncomingBoard } from '../exchange/incoming';
import type { LogUpdate } from '../exchange/log-update';
import type { OutgoingFile } from '../exchange/outgoing';
import { decodeEntry } from '../protocol/entries';
import { ownBlobOf } from '../protocol/named-blobs';
import { isSignedBy, type Receipt } from '../protocol/receipt';
import { SubmitError } from '../storage/board-client';
import { blobsFor, checkpointAt, isBoardFault, startFor, updateFrom } from './fetching';
import type { Network } from './network';
import type { Letter, Parcel } from './parcels';

export interface Allowance {
  /** For one step with one board. */
  stepMs: number;
  /** Before trying a board again that asks for a slower pace. */
  pauseMs: number;
  /** Bytes left in the incoming file, which all the errands share. */
  room: number;
}

export interface BoardResult {
  fingerprint: string;
  name: string;
  url: string;
  /** In milliseconds since 1970. */
  closes: number | null;
  /** `ballots` are those among the delivered. */
  entries: { delivered: number; ballots: number; refused: number; waiting: number };
  refusal: string | null;
  /** `byHand` are those that must go to the county as a file. */
  requests: { delivered: number; byHand: number };
  /** Entries in the incoming file. */
  fetched: number;
  trouble: string | null;
}

/** So that one board cannot fill the file. */
const MOST_BOARD_BYTES = 2 ** 27;

/** A board may have no room for more requests, and those can go by hand. */
const REQUEST_TRIES = 10;

export const remarkOf = (text: string): string => text.slice(0, MOST_REMARK_CHARACTERS);

export function usableAddress(url: string): string {
  if (!url) throw new InputError('This board has no address. Save a delivery file for it on each device.');
  return boardAddress(url, (problem) => new InputError(`The address ${url} ${problem}.`));
}

export class Errand {
  readonly #receipts = new Map<Letter, Receipt>();
  readonly #refusals = new Map<Letter, string>();
  readonly #filed = new Set<Bytes>();
  #update: LogUpdate | null = null;
  #trouble: string | undefined;
  #deadline = 0;

  constructor(
    readonly parcel: Parcel,
    private readonly network: Network,
    private readonly allowance: Allowance,
  ) {}

  /** What the county's count waits for. */
  sendEntries(): Promise<void> {
    return this.#step(() => this.#send(this.parcel.letters.filter(({ type }) => type !== 'sticker')));
  }

  /** A board takes these only at a set pace. */
  async sendTheRest(): Promise<void> {
    if (this.#trouble) return;
    await this.#step(async () => {
      await this.#send(this.parcel.letters.filter(({ type }) => type === 'sticker'));
      for (const request of this.parcel.requests) {
        const answer = await this.#patiently((url) => this.network.register(url, request), REQUEST_TRIES);
        if (answer === false) return;
        if (answer === true) this.#filed.add(request);
      }
    });
  }

  /** A board that takes nothing may still be read. */
  fetch(): Promise<void> {
    const { allowance, parcel } = this;
    let spent = 0;
    const spend = (bytes: number): void => {
      this.#requireTime();
      if (bytes > allowance.room || spent + bytes > MOST_BOARD_BYTES)
        throw new InputError('What is new on this board does not fit in this file. Load it, and relay again.');
      spent += bytes;
      allowance.room -= bytes;
    };
    return this.#step(async () => {
      const source = this.network.boardAt(usableAddress(parcel.url));
      const checkpoint = await checkpointAt(source);
      const { heads } = parcel;
      if (heads.every((head) => head?.size === checkpoint.size && equal(head.root, checkpoint.root))) return;
      if (heads.some((head) => head && head.size > checkpoint.size))
        this.#trouble ??= 'The board shows less than this centre has seen. Call the county.';
      const log = await LogReader.open(source, checkpoint);
      try {
        const update = await updateFrom(log, await startFor(log, heads), spend);
        this.#update = { ...update, blobs: await blobsFor(update.entries, source, spend) };
      } catch (error) {
        allowance.room += spent;
        throw error;
      }
    });
  }

  get unsentRequests(): Bytes[] {
    return this.parcel.requests.filter((request) => !this.#filed.has(request));
  }

  get incoming(): IncomingBoard {
    const update = this.#update;
    const isShown = ([{ entry }, { index }]: [Letter, Receipt]): boolean =>
      update !== null && equal(update.entries[index - update.from] ?? new Uint8Array(), entry);
    return {
      ...{ election: this.parcel.election, update, trouble: remarkOf(this.#trouble ?? '') },
      receipts: [...this.#receipts].filter((pair) => !isShown(pair)).map(([, receipt]) => receipt),
      refusals: [...this.#refusals].map(([{ leaf }, reason]) => ({ leaf, reason: remarkOf(reason) })),
    };
  }

  get result(): BoardResult {
    const { fingerprint, name, url, closes, letters, requests } = this.parcel;
    const [delivered, refused] = [this.#receipts.size, this.#refusals.size];
    const ballots = [...this.#receipts.keys()].filter(({ type }) => type === 'ballot').length;
    return {
      ...{ fingerprint, name, url, closes: closes && closes * 1000, trouble: this.#trouble ?? null },
      entries: { delivered, ballots, refused, waiting: letters.length - delivered - refused },
      refusal: [...this.#refusals.values()].at(0) ?? null,
      requests: { delivered: this.#filed.size, byHand: requests.length - this.#filed.size },
      fetched: this.#update?.entries.length ?? 0,
    };
  }

  async #step(work: () => Promise<void>): Promise<void> {
    this.#deadline = performance.now() + this.allowance.stepMs;
    try {
      await work();
    } catch (error) {
      if (!isBoardFault(error)) throw error;
      this.#trouble ??= error.message;
    }
  }

  #requireTime(): void {
    if (performance.now() > this.#deadline) throw new InputError('The board is too slow. Relay the same files again.');
  }

  /** The board's answer, or its reason for refusing. */
  async #patiently<T>(ask: (url: string) => Promise<T>, tries = Infinity): Promise<T | string> {
    for (let tried = 1; ; tried++) {
      this.#requireTime();
      try {
        return await ask(usableAddress(this.parcel.url));
      } catch (error) {
        if (!(error instanceof SubmitError) || error.kind === 'unavailable') throw error;
        if (error.kind === 'refused') return error.message;
        if (tried === tries) throw error;
      }
      await new Promise((resolve) => setTimeout(resolve, this.allowance.pauseMs));
    }
  }

  async #send(letters: readonly Letter[]): Promise<void> {
    const { election, key } = this.parcel;
    const stuck = new Set<OutgoingFile>();
    for (const letter of letters) {
      const { entry, type, files } = letter;
      // The seal waits for the sign-off and the ballots, and would go ahead without a spoil.
      if (type === 'sign-off' && files.some((file) => stuck.has(file))) continue;
      const blobs = await blobsOf(letter);
      const answer = Array.isArray(blobs)
        ? await this.#patiently((url) => this.network.submit(url, entry, blobs))
        : blobs;
      if (typeof answer === 'string') {
        this.#refusals.set(letter, answer);
        for (const file of files) stuck.add(file);
      } else if (equal(answer.election, election) && (!key || (await isSignedBy(key, answer)))) {
        this.#receipts.set(letter, answer);
      } else throw new InputError('The receipt is not the board’s, so nothing counts as sent.');
    }
  }
}

/** Or why it cannot be sent. One damaged ballot must not keep the others back. */
async function blobsOf({ entry, files: [{ blobs }] }: Letter): Promise<Bytes[] | string> {
  try {
    const name = ownBlobOf(decodeEntry(entry));
    return name ? [await getBlob(blobs, name)] : [];
  } catch (error) {
    if (!isBoardFault(error)) throw error;
    return `${blobs.name} is damaged, so save it again on its device. ${error.message}`;
  }
}
