import { toHex } from '../lib/base/bytes';
import { formatVerifierKey } from '../lib/board/note';
import { publicKeyOf } from '../lib/crypto/ed25519';
import { systemRandom } from '../lib/crypto/random';
import { shortFingerprint } from '../lib/exchange/enrolment';
import { writeKeyFile, type KeyFile } from '../lib/storage/key-file';
import type { Common, Output } from './output';

export type KeygenFlags = Common & Omit<KeyFile, 'seed'>;

export async function keygenCommand(file: string, { role, name }: KeygenFlags): Promise<Output> {
  const seed = systemRandom.bytes(32);
  await writeKeyFile(file, { role, name, seed });
  const key = publicKeyOf(seed);
  const [publicKey, verifierKey] = [
    toHex(key),
    formatVerifierKey({ type: role === 'board' ? 'log' : role, name, key }),
  ];
  return {
    json: { file, role, name, publicKey, verifierKey },
    lines: [
      `The ${role}'s secret key is in ${file}. Back it up, and keep it out of the record's folder.`,
      'Give the county these, to name in the election:',
      ...[`  Name          ${name}`, `  Public key    ${publicKey}`, `  Verifier key  ${verifierKey}`],
      ...(role === 'witness' ? [`When the county calls, read out ${shortFingerprint({ role, name, key })}.`] : []),
    ],
  };
}
