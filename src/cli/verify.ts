import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { base64 } from '@scure/base';
import type { Bytes } from '../lib/base/bytes';
import { InputError } from '../lib/base/errors';
import { readingsCsv } from '../lib/formats/observed';
import { verifyEvidence } from '../lib/verify/evidence';
import type { Report } from '../lib/verify/report';
import { verifySource } from '../lib/verify/any-source';
import { HttpSource } from '../lib/storage/http-source';
import { withEngine } from './engine';
import { evidenceAt, memoryAt, receiptAt, saveEvidence } from './evidence';
import { onPath, sourceAt } from './files';
import { observedFrom, type ObservedFlags } from './observed';
import { note, type Common, type Output } from './output';
import { withProgress } from './progress';
import { reportLines } from './report-lines';

export { reportLines };

export interface VerifyFlags extends Common, ObservedFlags {
  listReadings?: string;
  packet?: string;
  fingerprint?: string;
  remember?: string;
  receipt?: string;
  part?: { part: number; of: number };
}

async function judgeEvidence(place: string, bytes: Bytes, flags: VerifyFlags): Promise<Output> {
  const stray = (['packet', 'remember', 'receipt'] as const).find((flag) => flags[flag] !== undefined);
  if (stray) throw new InputError(`${place} is an evidence file, and --${stray} is for a record. Leave it out.`);
  const report = await verifyEvidence(place, bytes, flags.fingerprint);
  return { json: report, lines: reportLines(report), failed: true };
}

/** Each piece of evidence is saved beside the file that the board contradicts. */
async function withEvidenceSaved(report: Report, { remember, receipt }: VerifyFlags): Promise<Output> {
  const lines = reportLines(report);
  const evidence: object[] = [];
  for (const item of report.evidence ?? []) {
    const folder = dirname((item.check === 'history' ? remember : receipt) ?? '.');
    const file = await saveEvidence(folder, item.name, base64.decode(item.base64) as Bytes);
    evidence.push({ ...item, file });
    if (file) lines.push(`Evidence that anyone can confirm with "merge-vote verify": ${file}`);
  }
  return { json: report.evidence ? { ...report, evidence } : report, lines, failed: !report.ok };
}

async function saveReadings(path: string, readings: Report['readings']): Promise<void> {
  if (!readings) return note(`${path} was not written: it needs a packet that passes its checks.`);
  await onPath(path, () => writeFile(path, readingsCsv(readings), { flag: 'wx' }));
  note(`The packet's readings are in ${path}. They show single ballots, so keep the file as you keep the packet.`);
}

export async function verifyCommand(place: string, flags: VerifyFlags): Promise<Output> {
  const { listReadings } = flags;
  if (listReadings !== undefined && flags.packet === undefined) throw new InputError('--list-readings needs --packet.');
  if (listReadings !== undefined && existsSync(listReadings)) {
    throw new InputError(`${listReadings} already exists. Choose another name, or move it away.`);
  }
  const observed = await observedFrom(flags);
  const misplaced = new InputError(
    `What you saw is checked against one county's MERGE record, and ${place} is not one.`,
  );
  const evidence = await evidenceAt(place);
  if (evidence && observed) throw misplaced;
  if (evidence) return judgeEvidence(place, evidence, flags);
  const memory = flags.remember === undefined ? undefined : await memoryAt(flags.remember);
  const receipts = flags.receipt === undefined ? [] : [await receiptAt(flags.receipt)];
  const source = await sourceAt(place);
  const packet = flags.packet === undefined ? undefined : await sourceAt(flags.packet);
  const { readings, ...report } = await withEngine(flags, (engine) =>
    withProgress((bar) =>
      verifySource(source, {
        ...{ engine, packet, memory, receipts, fingerprint: flags.fingerprint, share: flags.part },
        ...{ observed, listReadings: listReadings !== undefined },
        boardAt: (url) => new HttpSource(url),
        onProgress: ({ activity, done, total }) => bar.update(activity, done, total),
      }),
    ),
  );
  if ((observed || listReadings) && (report.directory || report.format !== 'merge')) throw misplaced;
  if (listReadings !== undefined) await saveReadings(listReadings, readings);
  return withEvidenceSaved(report, flags);
}
