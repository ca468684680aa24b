import type { Engine } from '../../src/lib/crypto/engine';
import { readReport } from '../../src/lib/formats/report-file';
import { readEvidence } from '../../src/lib/protocol/evidence-file';
import { browserMemory } from '../../src/lib/storage/browser-memory';
import { HttpSource } from '../../src/lib/storage/http-source';
import { openZip } from '../../src/lib/storage/zip';
import type { Changes, VerifyRequest } from '../../src/lib/ui/verify/request';
import type { BoardPage, BoardQuery } from '../../src/lib/verify/board-index';
import { mergeReports } from '../../src/lib/verify/directory-report';
import { verifyEvidence } from '../../src/lib/verify/evidence';
import { memoryOfOnly } from '../../src/lib/verify/history';
import { Observation, type Findings, type News } from '../../src/lib/verify/observation';
import type { PaperReading } from '../../src/lib/verify/observed';
import { countyOf } from '../../src/lib/verify/one-county';
import type { VerifyProgress } from '../../src/lib/verify/report';
import type { VerifyOptions } from '../../src/lib/verify/verify';
import { createPool } from '../pool';
import type { Crew } from './crew';
import { openRecord } from './open-record';
import { serve, startKernel } from './worker-side';

type OnProgress = (progress: VerifyProgress) => void;

const boardAt = (url: string): HttpSource => new HttpSource(url);
const openPacket = async (file?: File): Promise<VerifyOptions['packet']> => file && openZip(file, file.name);

let engine: Engine;
let observation: Observation;
let options: VerifyOptions;
let following: { controller: AbortController; ended: Promise<unknown> } | undefined;

const api = {
  async run(crew: Crew, request: VerifyRequest, onProgress: OnProgress): Promise<Findings> {
    const { record, fingerprint, county, share, observed, remembered, receipt } = request;
    if (record.kind === 'zip') {
      const evidence = await readEvidence(record.file.name, record.file);
      if (evidence) return { report: await verifyEvidence(record.file.name, evidence, fingerprint) };
    }
    engine = createPool(await startKernel(crew.kernel), crew.ports);
    const whole = { record: await openRecord(record), packet: await openPacket(request.packet), fingerprint };
    const { record: source, ...given } = county
      ? await countyOf(whole.record, county.fingerprint, { ...whole, boardAt })
      : whole;
    observation = new Observation(source);
    const memory = remembered ? memoryOfOnly(remembered) : request.remember ? browserMemory : undefined;
    options = { ...given, engine, memory, observed, receipts: receipt && [receipt] };
    const wider = county ? {} : { share, boardAt: request.elsewhere ? boardAt : undefined };
    return observation.open({ ...options, ...wider, onProgress });
  },

  async merge(files: File[]): Promise<Findings> {
    const reports = [];
    for (const file of files) reports.push({ name: file.name, report: await readReport(file.name, file) });
    return { report: mergeReports(reports) };
  },

  /** What cannot be used is not kept. */
  async again({ packet, ...changes }: Changes, onProgress: OnProgress): Promise<Findings> {
    await api.stopFollowing();
    const changed = { ...options, ...changes, ...(packet && { packet: await openPacket(packet) }) };
    const findings = await observation.again({ ...changed, onProgress });
    options = changed;
    return findings;
  },

  page: (query: BoardQuery): Promise<BoardPage> => observation.page(query),

  readings: (): PaperReading[] => observation.readings(),

  async follow(tell: (news: News) => void, onProgress: OnProgress): Promise<void> {
    await api.stopFollowing();
    const controller = new AbortController();
    const ended = observation.follow({ ...options, onProgress, signal: controller.signal }, tell);
    following = { controller, ended: ended.catch(() => undefined) };
    await ended;
  },

  async stopFollowing(): Promise<void> {
    following?.controller.abort();
    await following?.ended;
  },
};

export type VerifyWorker = typeof api;
serve(api);
