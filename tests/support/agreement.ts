// Runs both verifiers on one record. The second never sees any of this.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { verifySource } from '../../src/lib/verify/any-source';
import { type Files, readFiles } from '../second-verifier/files';
import { verify } from '../second-verifier/verify';
import { BIN } from './cli';
import { engine, storeOf } from './election';

export interface Pair {
  record: Files;
  packet?: Files;
}

export type Rehearsed = Pair & { boardSeed: Buffer; sticker: string };

export const TINY = {
  format: 1,
  title: 'Tiny',
  contests: [{ name: 'Mayor', options: ['A', 'B'] }],
  riskLimit: 0.3,
  minimumGroup: 3,
  mixers: 1,
};

/** What `rehearse` writes for this definition and these options. */
export function rehearsed(definition: object, options: string): Rehearsed {
  const folder = mkdtempSync(join(tmpdir(), 'agreement-'));
  const [election, record, packet] = ['election.json', 'record', 'packet.zip'].map((name) => join(folder, name));
  try {
    writeFileSync(election, JSON.stringify(definition));
    const command = ['rehearse', '--out', folder, '--election', election, '--workers', '1', ...options.split(' ')];
    execFileSync(process.execPath, [BIN, ...command], { stdio: 'pipe' });
    const keys = readFiles(join(folder, 'keys'));
    const boardSeed = Buffer.from(JSON.parse(String(keys.get('board.key') ?? keys.get('directory.key'))).seed, 'hex');
    const sticker = String(readFiles(folder).get('sticker.txt') ?? '').trim();
    return {
      record: readFiles(record),
      packet: existsSync(packet) ? readFiles(packet) : undefined,
      boardSeed,
      sticker,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const sourceOf = (files: Files) => storeOf([...files].map(([path, bytes]) => ({ path, bytes: new Uint8Array(bytes) })));

export const firstReport = async ({ record, packet }: Pair) =>
  verifySource(await sourceOf(record), { engine, packet: packet && (await sourceOf(packet)) });

export async function verdicts({ record, packet }: Pair) {
  const report = await firstReport({ record, packet });
  const failures = report.checks.filter(({ status }) => status === 'fail');
  const { ok, complete, ballots, tally } = report;
  const { failed, ...second } = verify(record, packet);
  return {
    first: { ok, complete, ballots, tally, failed: failures.map(({ id }) => id).sort() },
    second: { ...second, failed: Object.keys(failed).sort() },
    reasons: JSON.stringify([failures.map(({ detail }) => detail), failed]),
  };
}
