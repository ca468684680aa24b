// What a page can ask of a station.
import type { Bytes } from '../base/bytes';
import { countBox, recordBoxWriteIns } from './boxes';
import type { HandCount } from './counting';
import { checkEnvelope, countTrays, lookUp, markEnvelope, recordWithoutSticker, scanEnvelope } from './envelope-desk';
import { beginRescan, explainGroup, postTypes, typesOf } from './matching';
import { admit, adoptGroups, confirmMove, openGroups, postOpening, type Board } from './opening';
import * as papers from './paper-desk';
import { practiceEnvelopes, practicePapers } from './practice';
import { addStation, retireStation } from './roster';
import type { Merged, Station } from './station';

const AT_A_STATION = {
  ...{ scanEnvelope, recordWithoutSticker, lookUp, markEnvelope, countTrays, practiceEnvelopes, practicePapers },
  ...{ checkEnvelope, addStation, retireStation, confirmMove, adoptGroups, explainGroup, typesOf, beginRescan },
  ...{ beginBatch: papers.beginBatch, redoBatch: papers.redoBatch, closeBatch: papers.closeBatch },
  ...{ scanPaper: papers.scanPaper, showPaper: papers.showPaper, strikePaper: papers.strikePaper },
  ...{
    noteMissingPage: papers.noteMissingPage,
    recordWriteIns: papers.recordWriteIns,
    finishPapers: papers.finishPapers,
  },
  ...{ countBox, recordBoxWriteIns },
  setStyle: (lead: Station, serial: string, style: number): Promise<void> =>
    lead.write({ kind: 'style', serial, style }),
  save: (station: Station): Bytes => station.save(),
  merge: (station: Station, files: File[], restoring = false): Promise<Merged[]> => station.merge(files, { restoring }),
};

type Bound<Job> = Job extends (station: Station, ...rest: infer Rest) => infer Result
  ? (...rest: Rest) => Promise<Awaited<Result>>
  : never;

export type StationJobs = { [Name in keyof typeof AT_A_STATION]: Bound<(typeof AT_A_STATION)[Name]> } & {
  openGroups(isMoreExpected: boolean, counts: HandCount[]): Promise<void>;
  postOpening(): Promise<void>;
  admit(number: string, reason: string): Promise<void>;
  postTypes(): Promise<void>;
};

/** `use` hands each job the station when its turn comes. `board` throws where there is no key to post with. */
export function jobsOf(use: <T>(job: (station: Station) => T) => Promise<Awaited<T>>, board: () => Board): StationJobs {
  const all = {
    ...AT_A_STATION,
    openGroups: (lead: Station, more: boolean, counts: HandCount[]) => openGroups(lead, board(), more, counts),
    postOpening: (lead: Station) => postOpening(lead, board()),
    admit: (lead: Station, number: string, reason: string) => admit(lead, board(), number, reason),
    postTypes: (lead: Station) => postTypes(lead, board()),
  } as Record<string, (station: Station, ...rest: never[]) => unknown>;
  const bound = Object.entries(all).map(([name, job]) => [name, (...rest: never[]) => use((at) => job(at, ...rest))]);
  return Object.fromEntries(bound) as StationJobs;
}
