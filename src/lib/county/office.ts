// The county at work on one election. It keeps the replay between tasks, and must be the only writer of its stores.
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { counted, listed } from '../base/words';
import { Log, readCommitted, UNPUBLISHED_PATH } from '../board/log';
import { MemoryStore } from '../board/memory-store';
import { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import { httpWitness, type WitnessLink } from '../board/witness-client';
import { createSigner } from '../crypto/ed25519';
import { systemRandom } from '../crypto/random';
import { fingerprintOf } from '../election/fingerprint';
import { openDelivery } from '../exchange/delivery';
import { blobsTo } from '../protocol/blobs';
import { foundElection } from '../protocol/founding';
import { MirrorRefusal } from '../protocol/mirror-source';
import { Desk } from '../protocol/roles/desk';
import type { State } from '../protocol/state';
import type { View } from '../protocol/view';
import { indexFiles } from '../protocol/voter-index';
import { writeZip } from '../storage/zip';
import { entriesFor, type Act } from './acts';
import type { Backup } from './backup';
import { emptyStore, type Premises } from './board';
import { charterFrom } from './drafting';
import { LocalBoard } from './local-board';
import type { CountyKeys, Papers } from './papers';
import { Posting, type Posted } from './posting';
import { mirrorOf, ServedBoard } from './served-board';
import { standingOf, type Standing } from './standing';

export type Delivered = Posted & { name: string };

export type Access = Pick<Papers, 'keys' | 'server' | 'witnessUrls'>;

const isInputFault = (error: unknown): error is Error =>
  error instanceof InputError || error instanceof LogError || error instanceof MirrorRefusal;

export class Office {
  readonly #premises: Premises;
  readonly #keys: CountyKeys;
  readonly #posting: Posting;

  private constructor(premises: Premises, keys: CountyKeys, posting: Posting) {
    this.#premises = premises;
    this.#keys = keys;
    this.#posting = posting;
  }

  /** Null until the election is founded. */
  static async open(
    premises: Premises,
    { keys, server, witnessUrls }: Access,
    witnesses: WitnessLink[] = witnessUrls.map((url) => httpWitness(url)),
  ): Promise<Office | null> {
    const committed = keys && (await readCommitted(premises.store));
    if (!keys || !committed?.size) return null;
    const board =
      server === null
        ? await LocalBoard.open(premises, committed, createSigner(keys.board), witnesses)
        : new ServedBoard(premises, server);
    const posting = new Posting(board, premises.store);
    await posting.refresh();
    return new Office(premises, keys, posting);
  }

  /** Writes the first entry. The papers' keys must be safely stored by now. */
  static async found({ engine, store }: Premises, papers: Papers): Promise<void> {
    if ((await readCommitted(store))?.size) throw new InputError('This browser already holds an election.');
    const charter = charterFrom(papers);
    const { official, board } = papers.keys as CountyKeys;
    await emptyStore(store);
    const first = await foundElection(engine.group, createSigner(official), charter, blobsTo(store));
    const witnessed = charter.witnesses.length > 0;
    await (await Log.open(store, charter.board.origin, createSigner(board), { witnessed })).append([first]);
  }

  /** Replaces what the stores hold with a checked copy of the backup's board. */
  static async copy(premises: Premises, source: Source, { fingerprint, size }: Omit<Backup, 'papers'>): Promise<void> {
    await Promise.all([premises.store, premises.staging].map(emptyStore));
    try {
      const has = (await LogReader.open(source)).size;
      if (has < size) {
        const gap = `has ${counted(has, 'entry', 'entries')}, and the board had ${size} when the backup was made`;
        throw new InputError(`${source.name} ${gap}. Use the newest copy.`);
      }
      await mirrorOf(source, premises, fingerprint).update();
    } catch (error) {
      if (error instanceof InputError || !isInputFault(error)) throw error;
      throw new InputError(`${source.name} is not the board of this backup. ${error.message}`);
    }
  }

  get view(): View {
    return this.#posting.board.view;
  }

  get state(): State {
    return this.view.state;
  }

  get standing(): Standing {
    return standingOf(this.state, this.#posting.trouble, this.#posting.readAt);
  }

  refresh(): Promise<void> {
    return this.#posting.refresh();
  }

  act(act: Act): Promise<void> {
    return this.post((desk) => entriesFor(desk, act));
  }

  /** Throws an InputError unless every entry that `make` signs is then on the published board. */
  async post(make: (desk: Desk) => Promise<Bytes[]>): Promise<void> {
    await this.refresh();
    const outbox = new MemoryStore();
    const desk = new Desk(this.view, createSigner(this.#keys.official), blobsTo(outbox), systemRandom);
    const { refused, unconfirmed } = await this.#posting.post(await make(desk), outbox);
    if (refused.length > 0) throw new InputError(`The board refused it. ${listed(refused, 3)}`);
    if (unconfirmed > 0) {
      const cause = this.#posting.trouble ?? 'Its witnesses may not have signed yet.';
      throw new InputError(`The board has taken it, and does not show it yet. ${cause}`);
    }
  }

  /** Files may come in any order, so those with refused entries are tried again while others add something. */
  async take(files: readonly File[]): Promise<Delivered[]> {
    await this.refresh();
    const results = files.map(({ name }): Delivered => ({ name, added: 0, already: 0, unconfirmed: 0, refused: [] }));
    for (let due = [...files.keys()], isFirst = true; due.length > 0; isFirst = false) {
      const before = this.state.size;
      for (const i of due) {
        const { added, already, ...rest } = await this.#deliver(files[i]);
        Object.assign(results[i], rest, { added: results[i].added + added }, isFirst && { already });
      }
      due = this.state.size > before ? due.filter((i) => results[i].refused.length > 0) : [];
    }
    return results;
  }

  async #deliver(file: File): Promise<Posted> {
    const unusable = (reason: string): Posted => ({ added: 0, already: 0, unconfirmed: 0, refused: [reason] });
    const delivery = await openDelivery(file, file.name).catch((error: unknown) =>
      isInputFault(error) ? error.message : Promise.reject(error),
    );
    if (typeof delivery === 'string') return unusable(delivery);
    if (!equal(delivery.election, this.state.election)) {
      return unusable(
        `${file.name} is for another election, with the fingerprint ${fingerprintOf(delivery.election)}.`,
      );
    }
    return this.#posting.post(delivery.entries, delivery.blobs);
  }

  /** The public record with the phones' index, as a ZIP. */
  async writeRecord(output: WritableStream<Uint8Array>): Promise<void> {
    const { store, tell } = this.#premises;
    await this.refresh();
    if (await store.read(UNPUBLISHED_PATH, Infinity)) {
      throw new InputError(`The record cannot be saved until its witnesses have signed it. ${this.#posting.trouble}`);
    }
    await store.write([...indexFiles(this.state)]);
    await writeZip(store, output, (done, total) => tell('Packing the record', done, total));
  }
}
