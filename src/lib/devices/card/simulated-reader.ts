import { CardError } from './errors';
import { WatchedSlot, type CardLink, type CardReader, type Slot } from './reader';
import type { SimulatedCard } from './simulated-card';

/** For rehearsals. Its links say that they are simulated, so a live election refuses their cards. */
export class SimulatedReader implements CardReader {
  readonly name = 'Simulated reader';
  readonly #slot = new WatchedSlot();

  watch(listener: (slot: Slot) => void): () => void {
    return this.#slot.watch(listener);
  }

  /** Takes out any card that is in. */
  insert(card: SimulatedCard): void {
    this.remove();
    card.reset();
    const link: CardLink = {
      simulated: true,
      transmit: async (apdu) => {
        if (!this.#slot.holds(link)) throw new CardError('removed');
        return card.answer(apdu);
      },
    };
    this.#slot.set({ is: 'card', link });
  }

  remove(): void {
    this.#slot.set({ is: 'empty' });
  }

  async close(): Promise<void> {
    this.#slot.set({ is: 'lost' });
  }
}
