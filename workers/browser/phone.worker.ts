import type { OnProgress } from '../../src/lib/base/progress';
import { inlineEngine } from '../../src/lib/crypto/engine';
import type { Pin } from '../../src/lib/election/poster';
import { checkEnvelopes, type Checked } from '../../src/lib/phone/check';
import { follow, type Followed } from '../../src/lib/phone/directory';
import { meet, type Meeting } from '../../src/lib/phone/meet';
import { scanSticker, type ScanProblem } from '../../src/lib/phone/scan';
import type { Envelope, KnownDirectory, KnownElection, Upload, Visit } from '../../src/lib/phone/types';
import { uploadSticker } from '../../src/lib/phone/upload';
import { SubmitError, submitEntry } from '../../src/lib/storage/board-client';
import { HttpSource } from '../../src/lib/storage/http-source';
import { openZip } from '../../src/lib/storage/zip-reader';
import type { UploadProblem } from '../../src/lib/ui/check/jobs';
import type { Crew } from './crew';
import { serve, startKernel } from './worker-side';

/** A board's address, or the record of a rehearsal in this browser. */
type Place = string | File;

/** Its files are small, and the board is not asked until it has answered or failed. */
const DIRECTORY_PATIENCE_MS = 30_000;

const visitTo = async (crew: Crew, place: Place, onProgress: OnProgress): Promise<Visit> => ({
  engine: inlineEngine(await startKernel(crew.kernel)),
  source: typeof place === 'string' ? new HttpSource(place) : await openZip(place, place.name),
  onProgress,
});

const api = {
  async meet(crew: Crew, place: Place, pin: Pin, known: KnownElection | undefined, tell: OnProgress): Promise<Meeting> {
    return meet(pin, known, await visitTo(crew, place, tell));
  },

  follow: (pin: Pin, known: KnownDirectory | undefined, onProgress: OnProgress): Promise<Followed> =>
    follow(pin, known, { source: new HttpSource(pin.url, { timeoutMs: DIRECTORY_PATIENCE_MS }), onProgress }),

  async scan(crew: Crew, pinned: string[], code: string): Promise<Envelope | ScanProblem> {
    return scanSticker(await startKernel(crew.kernel), pinned, code);
  },

  async check(
    crew: Crew,
    place: Place,
    { election, envelopes }: Checked,
    thorough: boolean,
    tell: OnProgress,
  ): Promise<Checked> {
    return checkEnvelopes(election, envelopes, await visitTo(crew, place, tell), thorough);
  },

  async upload(election: KnownElection, envelope: Envelope): Promise<Upload | UploadProblem> {
    try {
      return (await uploadSticker(election, envelope, submitEntry)) ?? { problem: 'bad-receipt', detail: '' };
    } catch (error) {
      if (error instanceof SubmitError) return { problem: error.kind, detail: error.message };
      throw error;
    }
  },
};

export type PhoneWorker = typeof api;
serve(api);
