import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { base64 } from '@scure/base';
import type { Bytes } from '../lib/base/bytes';
import { InputError } from '../lib/base/errors';
import { counted, listed } from '../lib/base/words';
import type { Source } from '../lib/board/store';
import { readingsCsv } from '../lib/formats/observed';
import { verifyEvidence } from '../lib/verify/evidence';
import { followRecord, type FollowEvent } from '../lib/verify/follow';
import type { VerifyOptions } from '../lib/verify/verify';
import type { Report } from '../lib/verify/report';
import { verifySource } from '../lib/verify/any-source';
import { HttpSource } from '../lib/storage/http-source';
import { withEngine } from './engine';
import { evidenceAt, memoryAt, receiptAt, saveEvidence } from './evidence';
import { onPath, requireFree, sourceAt } from './files';
import { observedFrom, type ObservedFlags } from './observed';
import { note, type Common, type Output } from './output';
import { withProgress, type ProgressBar } from './progress';
import { reportLines } from './report-lines';

export interface VerifyFlags extends Common, ObservedFlags {
  listReadings?: string;
  follow?: boolean;
  every?: number;
  packet?: string;
  fingerprint?: string;
  remember?: string;
  receipt?: string;
  part?: { part: number; of: number };
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

async function judgeEvidence(place: string, bytes: Bytes, flags: VerifyFlags): Promise<Output> {
  const stray = (['packet', 'remember', 'receipt', 'follow'] as const).find((flag) => flags[flag] !== undefined);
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

/** The report on the last look, once the election is finished, a look fails for good, or the user stops it. */
async function follow(
  source: Source,
  options: VerifyOptions,
  seconds: number | undefined,
  bar: ProgressBar,
): Promise<Report> {
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  const onEvent = (event: FollowEvent): void => {
    if (event.kind === 'unreachable') bar.finish(`No answer, so trying again. ${event.message}`);
    if (event.kind !== 'report') return;
    const { checks, complete, stage } = event.examined.report;
    const failed = checks.flatMap(({ id, status }) => (status === 'fail' ? [id] : []));
    const standing = failed.length > 0 ? `FAILED: ${listed(failed)}.` : 'No check has failed.';
    bar.finish(`${counted(event.added, 'more entry', 'more entries')} checked. ${standing} ${stage}`);
    if (complete) stop();
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    const last = await followRecord(source, {
      ...options,
      signal: stopping.signal,
      onEvent,
      everyMs: seconds && 1000 * seconds,
    });
    if (!last) throw new InputError('It was stopped before its first look ended, so nothing has been checked.');
    return last.report;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

async function saveReadings(path: string, readings: Report['readings']): Promise<void> {
  if (!readings) return note(`${path} was not written: it needs a packet that passes its checks.`);
  await onPath(path, () => writeFile(path, readingsCsv(readings), { flag: 'wx' }));
  note(`The packet's readings are in ${path}. They show single ballots, so keep the file as you keep the packet.`);
}

export async function verifyCommand(place: string, flags: VerifyFlags): Promise<Output> {
  const { listReadings } = flags;
  if (listReadings !== undefined && flags.packet === undefined) throw new InputError('--list-readings needs --packet.');
  requireFree(listReadings);
  if (flags.every !== undefined && !flags.follow) throw new InputError('--every needs --follow.');
  const observed = await observedFrom(flags);
  const evidence = await evidenceAt(place);
  if (evidence && observed)
    throw new InputError(`${place} is an evidence file. What you saw is checked against a record.`);
  if (evidence) return judgeEvidence(place, evidence, flags);
  const memory = flags.remember === undefined ? undefined : await memoryAt(flags.remember);
  const receipts = flags.receipt === undefined ? [] : [await receiptAt(flags.receipt)];
  const source = await sourceAt(place);
  const packet = flags.packet === undefined ? undefined : await sourceAt(flags.packet);
  const { readings, ...report } = await withEngine(flags, (engine) =>
    withProgress((bar) => {
      const options: VerifyOptions = {
        ...{ engine, packet, memory, receipts, fingerprint: flags.fingerprint },
        ...{ observed, listReadings: listReadings !== undefined },
        onProgress: ({ activity, done, total }) => bar.update(activity, done, total),
      };
      if (flags.follow) return follow(source, options, flags.every, bar);
      return verifySource(source, { ...options, share: flags.part, boardAt: (url) => new HttpSource(url) });
    }),
  );
  if (listReadings !== undefined) await saveReadings(listReadings, readings);
  return withEvidenceSaved(report, flags);
}
