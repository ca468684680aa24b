// The whole of a test page's script.
import { findReader } from '../../../src/lib/devices/card/find-reader';
import { openCard } from '../../../src/lib/devices/card/piv';

const slots = [];

Object.assign(globalThis, {
  seen: () => slots.map(({ is }) => is),
  connect: () =>
    findReader({ ask: false }).then(
      (reader) => (reader.watch((slot) => slots.push(slot)), 'connected'),
      ({ kind }) => kind,
    ),
  sign: async (message, pin) => [...(await (await openCard(slots.at(-1).link)).sign(Uint8Array.from(message), pin))],
});
