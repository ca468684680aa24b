import { readEvidence } from '../../src/lib/protocol/evidence-file';
import { browserMemory } from '../../src/lib/storage/browser-memory';
import { openZip } from '../../src/lib/storage/zip';
import type { VerifyRequest } from '../../src/lib/ui/verify/request';
import { verifyEvidence } from '../../src/lib/verify/evidence';
import type { Report, VerifyProgress } from '../../src/lib/verify/report';
import { verifyRecord } from '../../src/lib/verify/verify';
import { createPool } from '../pool';
import type { Crew } from './crew';
import { openRecord } from './open-record';
import { serve, startKernel } from './worker-side';

const api = {
  async run(crew: Crew, request: VerifyRequest, onProgress: (progress: VerifyProgress) => void): Promise<Report> {
    const { record } = request;
    if (record.kind === 'zip') {
      const evidence = await readEvidence(record.file.name, record.file);
      if (evidence) return verifyEvidence(record.file.name, evidence, request.fingerprint);
    }
    return verifyRecord(await openRecord(record), {
      engine: createPool(await startKernel(crew.kernel), crew.ports),
      packet: request.packet && (await openZip(request.packet, request.packet.name)),
      fingerprint: request.fingerprint,
      memory: request.remember ? browserMemory : undefined,
      onProgress,
    });
  },
};

export type VerifyWorker = typeof api;
serve(api);
