// A board that `merge-vote serve` writes. The county reads it through a checked copy of its own.
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Source } from '../board/store';
import { blobsIn } from '../protocol/blobs';
import { Mirror } from '../protocol/mirror';
import { MirrorRefusal } from '../protocol/mirror-source';
import { readRecord } from '../protocol/record';
import type { View } from '../protocol/view';
import { SubmitError, submitEntryFrom } from '../storage/board-client';
import { HttpSource } from '../storage/http-source';
import type { Board, Premises } from './board';

const NO_ADDRESS = 'The board has been handed over, and this page does not have the server’s address yet.';

export const mirrorOf = (source: Source, { engine, store, staging, tell }: Premises, fingerprint?: string): Mirror =>
  new Mirror(source, { published: store, staging }, { engine, fingerprint, onProgress: tell });

export class ServedBoard implements Board {
  readonly #url: string;
  readonly #premises: Premises;
  readonly #mirror: Mirror | undefined;
  #view: View | undefined;
  #trouble: string | null = null;

  /** It has a view once it has been refreshed. `url` is empty while the server is not known. */
  constructor(premises: Premises, url: string) {
    this.#url = url;
    this.#premises = premises;
    this.#mirror = url ? mirrorOf(new HttpSource(url), premises) : undefined;
  }

  get view(): View {
    if (!this.#view) throw new Error('The board has not been read yet.');
    return this.#view;
  }

  async refresh(): Promise<string | null> {
    let trouble: string | null = this.#mirror ? null : NO_ADDRESS;
    try {
      await this.#mirror?.update();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof MirrorRefusal)) throw error;
      trouble = error.message;
    }
    // An update that failed may have replayed entries that the copy does not hold.
    const { store, engine } = this.#premises;
    this.#view = (!trouble && this.#mirror?.view) || (await readRecord(store, { engine, depth: 'proofs' }));
    return (this.#trouble = trouble);
  }

  async submit(entries: readonly Bytes[], blobs: Source): Promise<Map<Bytes, string>> {
    // Nothing is sent on the strength of an old copy, or to a server that shows another history.
    if (this.#trouble) throw new InputError(`Nothing was sent. ${this.#trouble}`);
    const refused = new Map<Bytes, string>();
    for (const [i, entry] of entries.entries()) {
      this.#premises.tell('Sending to the board', i, entries.length);
      try {
        await submitEntryFrom(this.#url, entry, blobsIn(blobs));
      } catch (error) {
        if (!(error instanceof Error) || !['SubmitError', 'LogError'].includes(error.name)) throw error;
        if (error instanceof SubmitError && error.kind !== 'refused') {
          throw new InputError(`${error.message} Nothing is lost by sending the same again.`);
        }
        refused.set(entry, error.message);
      }
    }
    return refused;
  }
}
