// The Web Smart Card API, which puts the system's PC/SC service in front of the reader.
import { forT0 } from './apdu';
import { CardError, fault } from './errors';
import { PolledReader, type Driver, type Transmit } from './polled-reader';
import { within } from './waiting';

interface Connection {
  transmit(apdu: BufferSource): Promise<ArrayBuffer>;
  disconnect(disposition: 'reset'): Promise<void>;
}

interface Context {
  listReaders(): Promise<string[]>;
  getStatusChange(
    readers: { readerName: string; currentState: { unaware: true } }[],
  ): Promise<{ eventState: { present?: boolean; unknown?: boolean; unavailable?: boolean }; eventCount: number }[]>;
  connect(
    readerName: string,
    mode: 'exclusive',
    options: { preferredProtocols: string[] },
  ): Promise<{ connection: Connection; activeProtocol?: string }>;
  release?(): Promise<void>;
}

export interface SmartCardApi {
  establishContext(): Promise<Context>;
}

const PATIENCE_MS = 25_000;
const CARD_GONE = ['removed-card', 'reset-card', 'unpowered-card', 'no-smartcard'];

const inTime = <T>(work: Promise<T>): Promise<T> => within(PATIENCE_MS, work, () => new Error('PC/SC is silent.'));
const ignore = (): void => undefined;

/** If it is the reader that has gone, the next look finds that out. */
function cardTrouble(error: unknown): never {
  const { name, responseCode = '' } = error as { name?: string; responseCode?: string };
  // InvalidStateError: the browser has closed the connection.
  if (name === 'InvalidStateError' || CARD_GONE.includes(responseCode)) throw new CardError('removed');
  throw fault(`PC/SC reports ${responseCode || name}`);
}

function driverFor(context: Context, readerName: string): Driver {
  /** PC/SC counts insertions and removals, so a swap between two looks shows. */
  let events = 0;
  let held: { connection: Connection; events: number } | undefined;

  async function letGo(): Promise<void> {
    const connection = held?.connection;
    held = undefined;
    if (connection) await inTime(connection.disconnect('reset').catch(ignore));
  }

  return {
    name: readerName,
    async look() {
      const asking = context.getStatusChange([{ readerName, currentState: { unaware: true } }]);
      const [{ eventState, eventCount }] = await inTime(asking);
      if (eventState.unknown || eventState.unavailable) throw new Error('The reader has gone.');
      events = eventCount;
      return !eventState.present ? 'empty' : held?.events === events ? 'connected' : 'waiting';
    },
    async connect(): Promise<Transmit> {
      await letGo();
      // Exclusive, or another program could have the card sign between our PIN and our signature.
      const connecting = context.connect(readerName, 'exclusive', { preferredProtocols: ['t0', 't1'] });
      const { connection, activeProtocol } = await inTime(connecting.catch(cardTrouble));
      held = { connection, events };
      return async (apdu) =>
        new Uint8Array(
          await inTime(connection.transmit(activeProtocol === 't0' ? forT0(apdu) : apdu).catch(cardTrouble)),
        );
    },
    async close() {
      await letGo();
      await context.release?.();
    },
  };
}

/** The first reader that the system lists, or null if it lists none or the service fails. */
export async function openPcscReader(api: SmartCardApi): Promise<PolledReader | null> {
  try {
    const context = await inTime(api.establishContext());
    const [name] = await inTime(context.listReaders());
    if (name !== undefined) return await PolledReader.start(driverFor(context, name));
    await context.release?.();
    return null;
  } catch {
    return null;
  }
}
