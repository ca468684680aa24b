import { messageOf } from '../../base/errors';
import { chooseScanners, hasHid, knownScanners, listenToHid } from '../../devices/hid-scanner';

/** The HID scanners that this page may use, followed as they are plugged in and out. */
export class HidScanners {
  /** The last thing worth telling the clerk. */
  news = $state('');
  readonly #oncode: (text: string) => void;
  #stops: (() => void)[] = [];
  #turn = 0;

  constructor(oncode: (text: string) => void) {
    this.#oncode = oncode;
  }

  /** Until the function that it returns is called. */
  watch(): () => void {
    if (!hasHid()) return () => undefined;
    const renew = (): void => void this.#renew();
    const events = ['connect', 'disconnect'];
    for (const event of events) navigator.hid.addEventListener(event, renew);
    renew();
    return () => {
      for (const event of events) navigator.hid.removeEventListener(event, renew);
      this.#release();
    };
  }

  async choose(): Promise<void> {
    const chosen = await chooseScanners().catch(() => []);
    if (chosen.length > 0) await this.#renew();
    else
      this.news =
        'No scanner was chosen. One is listed only in its “HID POS” mode; as a keyboard it needs no connecting.';
  }

  #release(): void {
    this.#turn++;
    for (const stop of this.#stops.splice(0)) stop();
  }

  async #renew(): Promise<void> {
    const had = this.#stops.length;
    this.#release();
    const mine = this.#turn;
    try {
      const devices = await knownScanners();
      for (const device of devices) {
        const stop = await listenToHid(device, this.#oncode);
        if (mine !== this.#turn) return stop();
        this.#stops.push(stop);
      }
      if (devices.length > 0) this.news = `Connected: ${devices.map(({ productName }) => productName).join(', ')}.`;
      else if (had > 0) this.news = 'The HID scanner is unplugged.';
    } catch (error) {
      this.news = messageOf(error);
    }
  }
}
