import type { Bytes } from '../../base/bytes';

/** The way to one card, for one insertion. Once that card has left, `transmit` throws CardError('removed') for good. */
export interface CardLink {
  /** Takes a short APDU, and gives the reply with its two status bytes. */
  transmit(apdu: Bytes): Promise<Bytes>;
  /** True only in the app's own simulated reader. */
  simulated?: boolean;
}

/** `mute`: a card that does not answer, as when it is upside down. `lost`: the reader has gone, and will not be back. */
export type Slot = { is: 'empty' } | { is: 'card'; link: CardLink } | { is: 'mute' } | { is: 'lost' };

export interface CardReader {
  name: string;
  /** Tells the slot's state at once and then each change, until the function that it returns is called. */
  watch(listener: (slot: Slot) => void): () => void;
  close(): Promise<void>;
}

/** A slot's state and its listeners, for every kind of reader. */
export class WatchedSlot {
  #now: Slot = { is: 'empty' };
  readonly #listeners = new Set<(slot: Slot) => void>();
  readonly #untold: { listener: (slot: Slot) => void; slot: Slot }[] = [];

  get now(): Slot {
    return this.#now;
  }

  holds(link: CardLink): boolean {
    return this.#now.is === 'card' && this.#now.link === link;
  }

  watch(listener: (slot: Slot) => void): () => void {
    this.#listeners.add(listener);
    listener(this.#now);
    return () => void this.#listeners.delete(listener);
  }

  set(slot: Slot): void {
    if (this.#now.is === 'lost' || (slot.is === this.#now.is && slot.is !== 'card')) return;
    this.#now = slot;
    // A listener may change the slot itself, and the others must still hear of the changes in order.
    const telling = this.#untold.length > 0;
    for (const listener of this.#listeners) this.#untold.push({ listener, slot });
    for (; !telling && this.#untold.length > 0; this.#untold.shift()) {
      const next = this.#untold[0];
      try {
        if (this.#listeners.has(next.listener)) next.listener(next.slot);
      } catch (error) {
        // The listener's bug is reported, and is not taken for a fault of the reader.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
