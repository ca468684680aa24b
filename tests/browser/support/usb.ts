// A simulated CCID reader behind a fake `navigator.usb`, so that a page runs its real CCID and PIV code.
import { fakeUsb, UsbPort } from '../../devices/support/usb-port';

function install(fakeUsb) {
  const load = (globalThis.simulatedUsbLoad = String(Math.random()));
  const usb = fakeUsb((...args) => globalThis.simulatedUsb(load, ...args));
  Object.defineProperty(Navigator.prototype, 'usb', { configurable: true, get: () => usb });
}

/**
 * Call it before the page loads. `options` are UsbPort's and CcidReader's: `level`, `protocol`, `protectedClass`,
 * `granted` and so on. The reader and its card outlive the browser: `attach` plugs them into the next one.
 */
export async function plugInReader(context, options = {}) {
  const port = new UsbPort(options);
  const frames = new Map();
  const isAlive = (load) =>
    frames
      .get(load)
      .evaluate((load) => globalThis.simulatedUsbLoad === load, load)
      .catch(() => false);

  async function attach(context) {
    port.release();
    await context.exposeBinding('simulatedUsb', async ({ frame }, load, generation, method, ...args) => {
      frames.set(load, frame);
      const { holder } = port;
      // A page that was reloaded or killed never let go.
      const contested = method === 'claim' && holder !== null && holder !== load;
      if (contested && !(await isAlive(holder)) && port.holder === holder) port.release();
      return port.call(load, generation, method, ...args);
    });
    await context.addInitScript(`(${install})(${fakeUsb})`);
  }

  await attach(context);
  return {
    attach,
    port,
    apdus: port.reader.apdus,
    /** `{ upsideDown: true }` makes the card mute. */
    insert: (card, how) => port.reader.insert(card, how),
    remove: () => port.reader.remove(),
    unplug: () => port.unplug(),
    plug: () => port.plug(),
  };
}
