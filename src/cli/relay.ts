import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../lib/base/errors';
import { figure } from '../lib/base/words';
import { markOf } from '../lib/centre/codes';
import { isTagged } from '../lib/exchange/incoming';
import { openOutgoing, type OutgoingFile } from '../lib/exchange/outgoing';
import { httpNetwork } from '../lib/relay/network';
import { relay } from '../lib/relay/relay';
import { isComplete, resultText, summaryOf } from '../lib/relay/words';
import { writeZip } from '../lib/storage/zip';
import { blobOf, fileAt, onPath, statOf, streamTo } from './files';
import type { Output } from './output';
import { withProgress } from './progress';

export interface RelayFlags {
  out: string;
  directory?: string;
  fingerprint?: string;
  centre?: string;
  whole?: boolean;
  timeout: number;
}

const outgoingAt = async (path: string): Promise<OutgoingFile> =>
  openOutgoing((await fileAt(path, 'an outgoing file')).blob, path);

/** A slip of the hand must not put the incoming file in place of the only copy of something else. */
async function requireReplaceable(out: string): Promise<void> {
  const stats = await statOf(out).catch(() => undefined);
  if (stats && !(stats.isFile() && (stats.size === 0 || (await isTagged(await blobOf(out), 'incoming')))))
    throw new InputError(`${out} is there already, and is no incoming file. Give --out another name.`);
}

export async function relayCommand(paths: string[], flags: RelayFlags): Promise<Output> {
  const { out, directory: url, fingerprint, centre, whole, timeout } = flags;
  const files = await Promise.all(paths.map(outgoingAt));
  await requireReplaceable(out);
  const partial = `${out}.partial`;
  // Before anything is sent, so that a bad path costs no run.
  await onPath(out, () => writeFile(partial, '').then(() => rm(partial)));
  const { report, incoming, requests } = await withProgress((bar) =>
    relay({ files, url, fingerprint, centre, whole }, httpNetwork(timeout * 1000), {
      onProgress: (done, total) => bar.update('Going to each board', done, total),
    }),
  );
  await onPath(out, () => writeFile(partial, incoming).then(() => rename(partial, out)));

  const saved = new Map<string, string>();
  for (const [election, source] of requests) {
    // With the centre's mark, as one computer may relay for several.
    const path = join(dirname(out), `registration-requests-${election.slice(0, 9)}-${markOf(files[0].centre.key)}.zip`);
    await onPath(path, () => writeZip(source, streamTo(path)));
    saved.set(election, path);
  }
  const boards = report.boards.map((board) => ({ ...board, requestsFile: saved.get(board.fingerprint) ?? null }));
  const ok = isComplete(report);
  return {
    json: { ok, incoming: out, bytes: incoming.length, ...report, boards },
    lines: [
      ...boards.map((one) => `${one.name}: ${resultText(one)}${one.requestsFile ? ` See ${one.requestsFile}` : ''}`),
      ...summaryOf(report),
      `Load ${out} (${figure(incoming.length)} bytes) on every device of the centre.`,
    ],
    failed: !ok,
  };
}
