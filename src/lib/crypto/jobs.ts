import type { Bytes } from '../base/bytes';
import { range } from '../base/lists';
import type { Group, Points, Scalars } from '../group/group';
import { item } from '../group/vectors';
import { encryptBallots } from './ballot-prover';
import { verifyBallots } from './ballot-verifier';
import { combineToCounts, combineToPoints } from './combine';
import { makeShare, verifyShare } from './decryption-share';
import { CIPHERTEXT, type Ciphertexts } from './elgamal';
import { openWithSeed } from './opening';
import { packRows } from './packing';
import { decompress, scaleRows, weighRows } from './public-points';
import { commitPairs, shuffleChunk, weighNonces, weighShuffleChunk } from './shuffle-chunks';

interface Rows {
  rows: Ciphertexts;
  width: number;
}

/** Everything that a worker can be asked to do. Inputs and outputs are plain data. */
const JOBS = {
  encryptBallots,
  verifyBallots,
  shuffleChunk,
  commitPairs,
  weighNonces,
  weighShuffleChunk,
  makeShare,
  verifyShare,
  combineToPoints,
  combineToCounts,
  packRows,
  openWithSeed,
  decompress,
  scaleRows,
  weighRows,
  mulBase: (group: Group, { base, scalars }: { base: Points; scalars: Scalars }): Points =>
    group.mulBase(base, scalars),
  sumRows: (group: Group, { rows, width }: Rows): Ciphertexts => group.sumColumns(rows, 2 * width),
  hashRows: (group: Group, { rows, width }: Rows): Bytes[] =>
    range(rows.length / width / CIPHERTEXT).map((row) => group.sha256([item(rows, width * CIPHERTEXT, row)])),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export async function runJob<Name extends JobName>(
  group: Group,
  name: Name,
  input: JobInput<Name>,
): Promise<JobOutput<Name>> {
  const job = JOBS[name] as (group: Group, input: JobInput<Name>) => JobOutput<Name> | Promise<JobOutput<Name>>;
  return job(group, input);
}
