// The county's files, read and hashed.
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, utf8 } from '../base/bytes';
import type { Premises } from '../county/board';
import type { Definition } from '../election/definition';
import { loadAuditFile, type AuditFile } from '../formats/audit/load';
import { blobSource } from '../formats/decode/source';
import type { Input, InputFile } from '../formats/read';

export type InputSummary = Pick<AuditFile, 'name' | 'kind' | 'format' | 'warnings' | 'cards' | 'batchCount'> & {
  /** In hex. Of a folder, it is the hash of the lines that `sha256sum` prints for its files, sorted by path. */
  sha256: string;
};

/** With the other records in hand, anyone could try out the joined cards' votes until a file's hash fitted. */
export const withPublicHashes = (inputs: readonly InputSummary[], isJoined: boolean): InputSummary[] =>
  inputs.filter(({ kind }) => !isJoined || kind === 'manifest');

/** A page is told of progress at most this often, in milliseconds. */
const PAUSE = 100;

async function hashOf(files: readonly InputFile[], onBytes: (bytes: number) => void): Promise<string> {
  const lines: string[] = [];
  for (const { name, blob } of files.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const hash = sha256.create();
    for await (const chunk of blobSource(name, blob, onBytes).chunks()) hash.update(chunk);
    if (files.length === 1) return toHex(hash.digest());
    lines.push(`${toHex(hash.digest())}  ${name}\n`);
  }
  return toHex(sha256(utf8(lines.join(''))));
}

export async function readInput(
  input: Input,
  election: Definition,
  tell: Premises['tell'],
): Promise<{ summary: InputSummary; file: AuditFile }> {
  let [told, hashed, size] = [0, 0, 1];
  const report = (activity: string, done: number): void => {
    if (Date.now() - told < PAUSE) return;
    told = Date.now();
    tell(`${activity} ${input.name}`, done, size);
  };
  const onProgress = (done: number, total: number): void => {
    size = total;
    report('Reading', done);
  };
  const file = await loadAuditFile(input, { election, onProgress });
  const hash = await hashOf(input.files, (bytes) => report('Taking the hash of', (hashed += bytes)));
  const { name, kind, format, warnings, cards, batchCount } = file;
  return { file, summary: { name, kind, format, warnings, cards, batchCount, sha256: hash } };
}
