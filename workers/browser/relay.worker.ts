import type { OnProgress } from '../../src/lib/base/progress';
import { openOutgoing } from '../../src/lib/exchange/outgoing';
import { httpNetwork } from '../../src/lib/relay/network';
import { relay } from '../../src/lib/relay/relay';
import { writeZip } from '../../src/lib/storage/zip';
import type { RelayOrder, RelayResult } from '../../src/lib/ui/relay/jobs';
import { serve } from './worker-side';
import { writtenFile } from './written-file';

const api = {
  async run(order: RelayOrder, onProgress: OnProgress): Promise<RelayResult> {
    const files = await Promise.all(order.files.map((file) => openOutgoing(file, file.name)));
    const { report, incoming, requests } = await relay({ ...order, files }, httpNetwork(), { onProgress });
    const zips = new Map<string, Blob>();
    for (const [fingerprint, source] of requests)
      zips.set(fingerprint, await writtenFile('requests.zip', (output) => writeZip(source, output)));
    return { report, incoming: new Blob([incoming]), requests: zips };
  },
};
export type RelayWorker = typeof api;

serve(api);
