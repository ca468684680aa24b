import { transfer, wrap } from 'comlink';
import { STICKER_PREFIX } from '../../src/lib/election/sticker';
import type { StartScanner } from '../../src/lib/ui/check/jobs';
import type { ScanWorker } from './scan.worker';
import Reader from './scan.worker?worker';

const NOT_LOADED = 'The scanner needs a signal the first time that you use it. Typing or pasting the code needs none.';

export const startScanner: StartScanner = () => {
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
      const codes = await Promise.race([reader.read(frame, STICKER_PREFIX, patient), failure]);
      const sticker = codes.find((code) => code.startsWith(STICKER_PREFIX));
      return sticker ? { sticker } : { otherCode: codes.length > 0 };
    },
    stop: () => worker.terminate(),
  };
};
