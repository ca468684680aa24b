// Holds a deployed copy of the app to a build's list of hashes.
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf } from '../lib/base/errors';
import { runsOf } from '../lib/base/lists';
import { readAtMost } from '../lib/base/streams';
import { counted } from '../lib/base/words';
import { wholeText } from '../lib/formats/decode/text';
import { isUrl, smallFileAt } from './files';
import type { Output } from './output';
import { withProgress } from './progress';

const MOST_LIST_BYTES = 2 ** 20;
const MOST_FILE_BYTES = 2 ** 25;
const TIMEOUT_MS = 120_000;
const AT_ONCE = 8;

/** It tells some hosts which headers to send, and those do not serve it. */
const HOSTS_OWN = '_headers';

interface Listed {
  path: string;
  sha256: string;
}

async function readList(file: string): Promise<Listed[]> {
  const bytes = await smallFileAt(file, MOST_LIST_BYTES);
  if (!bytes) throw new InputError(`${file} is not a list of hashes.`);
  const text = wholeText(file, bytes);
  const listed = text.split(/\r\n?|\n/).flatMap((line, i) => {
    if (line.trim() === '') return [];
    const [, sha256, path] = /^([0-9a-f]{64}) [ *](?:\.\/)?([\w@+-][\w@+./-]*)$/i.exec(line.trim()) ?? [];
    if (!path || path.split('/').includes('..')) {
      throw new InputError(
        `${file}, line ${i + 1}: this is not a SHA-256 and a file's path. Use the build's SHA256SUMS.`,
      );
    }
    return path === HOSTS_OWN ? [] : [{ path, sha256: sha256.toLowerCase() }];
  });
  if (listed.length === 0) throw new InputError(`${file} lists no file.`);
  return listed;
}

/** A page is asked for as a browser would: by its folder. */
async function problemWith(site: URL, { path, sha256 }: Listed): Promise<string | null> {
  const url = new URL(path.replace(/(^|\/)index\.html$/, '$1'), site);
  try {
    const response = await fetch(url, { cache: 'no-store', signal: AbortSignal.timeout(TIMEOUT_MS) });
    const bytes = response.body ? await readAtMost(response.body, MOST_FILE_BYTES) : new Uint8Array();
    if ([404, 410].includes(response.status)) return 'is missing';
    if (!response.ok) throw new Error(`the host answered with status ${response.status}`);
    return bytes && createHash('sha256').update(bytes).digest('hex') === sha256 ? null : 'differs';
  } catch (error) {
    throw new InputError(`Cannot fetch ${url.href}: ${messageOf((error instanceof Error && error.cause) || error)}.`);
  }
}

export async function checkSiteCommand(address: string, flags: { list?: string }): Promise<Output> {
  if (!isUrl(address) || !URL.canParse(address)) {
    throw new InputError(`${address} is not a web address. Give that of the app's first page.`);
  }
  const site = new URL(address.replace(/\/?$/, '/'));
  const list = flags.list ?? fileURLToPath(new URL(/* @vite-ignore */ '../build/SHA256SUMS', import.meta.url));
  const listed = await readList(list);
  const problems: { path: string; problem: string }[] = [];
  await withProgress(async (bar) => {
    for (const [i, files] of runsOf(listed, AT_ONCE).entries()) {
      bar.update('Fetching the files', i * AT_ONCE, listed.length);
      const found = await Promise.all(files.map((file) => problemWith(site, file)));
      found.forEach((problem, j) => problem && problems.push({ path: files[j].path, problem }));
    }
  });
  const ok = problems.length === 0;
  const verdict = ok
    ? `MATCHES: all ${counted(listed.length, 'file')} are those in ${list}. The host could still send others something else.`
    : `DIFFERS: ${problems.length} of ${counted(listed.length, 'file')}. It runs another version, or has been tampered with. Do not use it until you know which.`;
  const lines = [...problems.map(({ path, problem }) => `${path} ${problem}.`), verdict];
  return { json: { ok, files: listed.length, problems }, lines, failed: !ok };
}
