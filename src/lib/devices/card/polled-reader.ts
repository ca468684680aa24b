import { CardError, ReaderError } from './errors';
import { WatchedSlot, type CardLink, type CardReader, type Slot } from './reader';
import { oneAtATime, within } from './waiting';

export type Transmit = CardLink['transmit'];

/** Its calls never overlap, except `close`. A CardError is the card's trouble; any other error loses the reader. */
export interface Driver {
  name: string;
  /** `connected`: the card of the last `connect` is still there. `waiting`: some other card is. */
  look(): Promise<'empty' | 'waiting' | 'connected'>;
  connect(): Promise<Transmit>;
  /** For a reader that tells of changes itself. Resolves at the next: true if the card that was in may have left. */
  nextChange?: () => Promise<boolean>;
  close(): Promise<void>;
}

const LOOK_EVERY_MS = 250;
/** A card that was half in may be pushed home without the reader noticing. */
const LOOKS_BETWEEN_TRIES_OF_MUTE_CARD = 8;
const CLOSING_MS = 3000;

/** A real reader: it keeps the slot's state, and ties each link to one insertion. */
export class PolledReader implements CardReader {
  readonly name: string;
  readonly #driver: Driver;
  readonly #slot = new WatchedSlot();
  readonly #inTurn = oneAtATime();
  #departures = 0;
  #looksToSkip = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #closing: Promise<void> | undefined;

  private constructor(driver: Driver) {
    this.#driver = driver;
    this.name = driver.name;
  }

  /** Resolves once the slot's state is known. */
  static async start(driver: Driver): Promise<PolledReader> {
    const reader = new PolledReader(driver);
    reader.#listen().catch(() => reader.close());
    await reader.#poll();
    if (!reader.lost) return reader;
    await reader.close();
    throw new ReaderError('none', 'a reader does not answer');
  }

  get lost(): boolean {
    return this.#slot.now.is === 'lost';
  }

  watch(listener: (slot: Slot) => void): () => void {
    return this.#slot.watch(listener);
  }

  close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#closing ??= within(CLOSING_MS, this.#driver.close(), () => new Error()).catch(() => undefined);
    this.#slot.set({ is: 'lost' });
    return this.#closing;
  }

  async #poll(): Promise<void> {
    await this.#check();
    if (!this.lost) this.#timer = setTimeout(() => void this.#poll(), LOOK_EVERY_MS);
  }

  async #listen(): Promise<void> {
    while (this.#driver.nextChange && !this.lost) {
      if (await this.#driver.nextChange()) this.#cardLeft();
      this.#looksToSkip = 0;
      void this.#check();
    }
  }

  #cardLeft(): void {
    this.#departures++;
    this.#slot.set({ is: 'empty' });
  }

  #check(): Promise<void> {
    return this.#inTurn(async () => {
      if (this.lost) return;
      const seen = await this.#driver.look();
      if (seen === 'empty' || (seen === 'waiting' && this.#slot.now.is === 'card')) this.#cardLeft();
      const { is } = this.#slot.now;
      if (seen !== 'empty' && (is === 'empty' || (is === 'mute' && this.#looksToSkip-- <= 0))) await this.#connect();
    }).catch(() => this.close());
  }

  async #connect(): Promise<void> {
    const departures = this.#departures;
    try {
      const link = this.#linkOver(await this.#driver.connect());
      if (departures !== this.#departures) return;
      this.#slot.set({ is: 'empty' });
      this.#slot.set({ is: 'card', link });
    } catch (error) {
      if (!(error instanceof CardError)) throw error;
      this.#looksToSkip = LOOKS_BETWEEN_TRIES_OF_MUTE_CARD;
      this.#slot.set({ is: (await this.#driver.look()) === 'empty' ? 'empty' : 'mute' });
    }
  }

  #linkOver(transmit: Transmit): CardLink {
    const link: CardLink = {
      transmit: (apdu) =>
        this.#inTurn(async () => {
          try {
            // A card may be swapped between two looks, and a PIN must not go to somebody else's.
            const connected = this.#slot.holds(link) && (await this.#driver.look()) === 'connected';
            if (!connected || !this.#slot.holds(link)) throw new CardError('removed');
            return await transmit(apdu);
          } catch (error) {
            if (!(error instanceof CardError)) void this.close();
            else if (error.kind !== 'removed') throw error;
            else if (this.#slot.holds(link)) this.#cardLeft();
            throw new CardError('removed', this.lost ? 'the reader has gone' : '');
          }
        }),
    };
    return link;
  }
}
