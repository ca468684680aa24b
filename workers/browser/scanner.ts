import { transfer, wrap } from 'comlink';
import type { StartScanner } from '../../src/lib/ui/scanner';
import type { ScanWorker } from './scan.worker';
import Reader from './scan.worker?worker';

const NOT_LOADED = 'The scanner needs a signal the first time that you use it. Typing or pasting the code needs none.';

export const startScanner: StartScanner = (prefix) => {
  const worker = new Reader();
  const reader = wrap<ScanWorker>(worker);
  const failure = new Promise<never>((_, reject) => {
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      reject(new Error(NOT_LOADED));
    });
  });
  // Whoever reads next is told.
  failure.catch(() => undefined);
  return {
    async read({ data, width, height }, patient) {
      const frame = transfer({ data, width, height }, [data.buffer]);
      const codes = await Promise.race([reader.read(frame, prefix, patient), failure]);
      const code = codes.find((each) => each.startsWith(prefix));
      return code ? { code } : { otherCode: codes.length > 0 };
    },
    stop: () => worker.terminate(),
  };
};
