// The kiosk's card reader, found again whenever it is lost, beside the practice reader of a rehearsal.
import { messageOf } from '../../base/errors';
import { findReader } from '../../devices/card/find-reader';
import type { CardReader, Slot } from '../../devices/card/reader';
import { SimulatedReader } from '../../devices/card/simulated-reader';

const RETRY_MS = 2000;

export class Readers {
  #real: Slot = $state.raw({ is: 'lost' });
  #simulated: Slot = $state.raw({ is: 'empty' });
  name = $state('');
  /** Why there is no reader, and what to do. */
  trouble = $state('Looking for a card reader…');

  readonly practice = new SimulatedReader();
  readonly hasPracticeCard = $derived(this.#simulated.is === 'card');
  readonly slot: Slot = $derived(this.hasPracticeCard ? this.#simulated : this.#real);
  readonly isConnected = $derived(this.#real.is !== 'lost');

  #reader: CardReader | undefined;
  #looking: Promise<void> | undefined;
  #isOver = false;

  /** For `onMount`. */
  begin(): () => void {
    this.practice.watch((slot) => (this.#simulated = slot));
    const timer = setInterval(() => void this.look(false), RETRY_MS);
    void this.look(false);
    return () => {
      this.#isOver = true;
      clearInterval(timer);
      void this.#reader?.close();
    };
  }

  /** With `ask`, which needs a click, the browser lets the poll worker choose one. */
  async look(ask: boolean): Promise<void> {
    if (ask) await this.#looking;
    if (!this.#reader) await (this.#looking ??= this.#find(ask).finally(() => (this.#looking = undefined)));
  }

  async #find(ask: boolean): Promise<void> {
    try {
      const reader = (this.#reader = await findReader({ ask }));
      if (this.#isOver) return await reader.close();
      [this.name, this.trouble] = [reader.name, ''];
      reader.watch((slot) => {
        this.#real = slot;
        if (slot.is !== 'lost') return;
        [this.#reader, this.trouble] = [undefined, 'The card reader was unplugged, or has stopped answering.'];
        void reader.close();
      });
    } catch (error) {
      this.trouble = messageOf(error);
    }
  }
}
