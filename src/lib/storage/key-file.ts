// Node only. The signing key of a board or a witness, which runs unattended and so has no passphrase.
import { mkdir, open, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fromHex } from '../base/bytes';
import { InputError, messageOf } from '../base/errors';
import { isKeyName } from '../board/note';
import { FORMAT, keyFileText, VERSION, type KeyFile } from './key-format';
import { requireKnown } from './versions';

export type { KeyFile };

const MOST_BYTES = 4096;

/** No fields unless the file is a JSON object. The parser's own message would quote the secret. */
async function fieldsIn(path: string): Promise<Record<string, unknown>> {
  try {
    const stats = await stat(path);
    return stats.isFile() && stats.size <= MOST_BYTES ? { ...JSON.parse(await readFile(path, 'utf8')) } : {};
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    const absent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(`Cannot read the key ${path}: ${absent ? 'there is no such file' : messageOf(error)}.`);
  }
}

export async function readKeyFile(path: string): Promise<KeyFile> {
  const { format, version, role, name, seed } = await fieldsIn(path);
  if (format !== FORMAT) throw new InputError(`${path} is not a key file. "merge-vote keygen" makes one.`);
  if (typeof version === 'number') requireKnown(path, version, VERSION);
  const hasSeed = typeof seed === 'string' && /^[0-9a-f]{64}$/.test(seed);
  const hasName = typeof name === 'string' && isKeyName(name);
  if (version !== VERSION || (role !== 'board' && role !== 'witness') || !hasName || !hasSeed) {
    throw new InputError(`The key file ${path} is damaged. Restore it from its backup.`);
  }
  return { role, name, seed: fromHex(seed) };
}

/** For its owner's eyes only, and never over another file. */
export async function writeKeyFile(path: string, { role, name, seed }: KeyFile): Promise<void> {
  if (!isKeyName(name) || Buffer.byteLength(name) > 200) {
    throw new InputError(`"${name}" cannot name a key: a name has 1 to 200 bytes, and no spaces or plus signs.`);
  }
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    const file = await open(path, 'wx', 0o600);
    try {
      await file.writeFile(keyFileText({ role, name, seed }));
      await file.sync();
    } finally {
      await file.close();
    }
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new InputError(
      taken
        ? `${path} already exists, and a key is never replaced. Choose another name.`
        : `Cannot write the key ${path}: ${messageOf(error)}.`,
    );
  }
}
