import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url';
import { expose } from 'comlink';
import { readWithScript, startWasmReader, type Frame, type WasmReader } from '../../src/lib/devices/qr-reader';

let loading: Promise<WasmReader | undefined> | undefined;
let loaded: WasmReader | undefined;

/** Without a network the first reader carries on alone. */
async function load(): Promise<WasmReader | undefined> {
  try {
    return (loaded = await startWasmReader(await (await fetch(wasmUrl)).arrayBuffer()));
  } catch {
    return undefined;
  }
}

const api = {
  /**
   * The codes in a picture. A camera has more frames to come, so only a photo is `patient` enough to wait for the
   * second reader, which is a long download on a poor network.
   */
  async read(frame: Frame, prefix: string, patient: boolean): Promise<string[]> {
    const first = readWithScript(frame);
    if (first?.startsWith(prefix)) return [first];
    loading ??= load();
    const second = (await (patient ? await loading : loaded)?.(frame)) ?? [];
    return first === undefined ? second : [first, ...second];
  },
};

export type ScanWorker = typeof api;
expose(api);
