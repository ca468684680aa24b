// Writes what was witnessed in an attacked rehearsal as the files and flags that `verify` takes.
import { resolve } from 'node:path';
import { utf8, type Bytes } from '../lib/base/bytes';
import { encode } from '../lib/base/codec';
import { announcedCsv, readingsCsv } from '../lib/formats/observed';
import { RECEIPT } from '../lib/protocol/receipt';
import type { Witnessed } from '../lib/rehearsal/attacks/plot';
import type { SeenEnvelope, SeenSticker } from '../lib/verify/observed';
import { FolderStore } from '../lib/storage/folder-store';

const stickerLines = (stickers: SeenSticker[]): string | undefined =>
  stickers.map(({ code, voter }) => `${[code, voter].filter(Boolean).join(' ')}\n`).join('') || undefined;

const stackLines = (stack?: SeenEnvelope[]): string | undefined =>
  stack?.map(({ code, badInk }) => `${code}${badInk ? ' ink' : ''}\n`).join('');

/** The arguments to add, and the files among them. */
export async function saveWitnessed(
  folder: string,
  witnessed: Witnessed,
): Promise<{ flags: string[]; files: string[] }> {
  const { observed = {}, remembered, receipt, fingerprint } = witnessed;
  const { stickers = [], stacks = {}, totals, readings } = observed;
  const contents: [flag: string, name: string, content: string | Bytes | undefined][] = [
    ['--sticker', 'stickers.txt', stickerLines(stickers.filter(({ uploaded }) => !uploaded))],
    ['--uploaded-sticker', 'uploaded.txt', stickerLines(stickers.filter(({ uploaded }) => uploaded))],
    ['--accepted', 'accepted.txt', stackLines(stacks.accepted)],
    ['--eligibility', 'eligibility.txt', stackLines(stacks['eligibility-problem'])],
    ['--rejected', 'rejected.txt', stackLines(stacks.rejected)],
    ['--announced', 'announced.csv', totals && announcedCsv(totals)],
    ['--readings', 'readings.csv', readings && readingsCsv(readings)],
    ['--remember', 'checkpoint', remembered],
    ['--receipt', 'receipt', receipt && encode(RECEIPT, receipt)],
  ];
  const flags = Object.entries({
    '--fingerprint': fingerprint,
    '--dice': observed.dice,
    '--wrong-paper': observed.wrongPapers?.join(','),
    '--ballot-box': observed.ballotBox?.map(({ style, papers }) => `${style}=${papers}`).join(','),
  }).flatMap(([flag, value]) => (value === undefined ? [] : [flag, value]));
  const files: string[] = [];
  for (const [flag, path, content] of contents) {
    if (content === undefined) continue;
    await new FolderStore(folder, { durable: false }).write([
      { path, bytes: typeof content === 'string' ? utf8(content) : content },
    ]);
    files.push(resolve(folder, path));
    flags.push(flag, resolve(folder, path));
  }
  return { flags, files };
}
