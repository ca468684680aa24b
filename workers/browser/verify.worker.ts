import type { Source } from '../../src/lib/board/store';
import { filesSource } from '../../src/lib/storage/files-source';
import { HttpSource } from '../../src/lib/storage/http-source';
import { openZip } from '../../src/lib/storage/zip';
import type { RecordInput, VerifyRequest } from '../../src/lib/ui/verify/request';
import type { Report, VerifyProgress } from '../../src/lib/verify/report';
import { verifyRecord } from '../../src/lib/verify/verify';
import { createPool } from '../pool';
import type { Crew } from './crew';
import { serve, startKernel } from './worker-side';

async function open(record: RecordInput): Promise<Source> {
  switch (record.kind) {
    case 'zip':
      return openZip(record.file, record.file.name);
    case 'folder':
      return filesSource(record.name, record.files);
    case 'url':
      return new HttpSource(record.url);
  }
}

const api = {
  async run(crew: Crew, request: VerifyRequest, onProgress: (progress: VerifyProgress) => void): Promise<Report> {
    return verifyRecord(await open(request.record), {
      engine: createPool(await startKernel(crew.kernel), crew.ports),
      packet: request.packet && (await openZip(request.packet, request.packet.name)),
      fingerprint: request.fingerprint,
      onProgress,
    });
  },
};

export type VerifyWorker = typeof api;
serve(api);
