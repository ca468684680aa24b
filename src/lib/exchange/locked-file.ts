// Secrets under a passphrase, in the age format. Locking and unlocking each take a second or so: use a worker.
import { Decrypter, Encrypter } from 'age-encryption';
import { equal, type Bytes } from '../base/bytes';
import { encode, sized, struct, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { label as labelText } from '../protocol/fields';
import { readTagged, writeTagged } from '../base/tagged';

/** scrypt's N is 2 to this power, which takes 256 MB. A file that asks for more is refused before any work. */
const WORK_FACTOR = 18;
export const MOST_LOCKED_BYTES = 2 ** 28;

const START_BYTES = 128;

const LABEL = struct({ role: labelText, name: labelText });
/** The label is outside the encryption, so that a wrong file is named without its passphrase, and again inside. */
const LABELLED = struct({ label: LABEL, contents: sized(MOST_LOCKED_BYTES) });

export type Label = Value<typeof LABEL>;

export async function lockFile(contents: Bytes, passphrase: string, label: Label): Promise<Bytes> {
  if (passphrase === '') throw new InputError('The passphrase is empty.');
  const encrypter = new Encrypter();
  // Keyboards differ in how they spell an accented letter.
  encrypter.setPassphrase(passphrase.normalize('NFC'));
  encrypter.setScryptWorkFactor(WORK_FACTOR);
  const encrypted = await encrypter.encrypt(writeTagged('locked', LABELLED, { label, contents }));
  return writeTagged('locked', LABELLED, { label, contents: new Uint8Array(encrypted) });
}

/** For `unlockFile`. Of any other kind of file, which may be huge, it reads only enough to say what that is. */
export async function lockedBytesOf(file: Blob): Promise<Bytes> {
  const isLocked = (await file.slice(0, START_BYTES).text()).startsWith('merge-vote/locked/');
  return new Uint8Array(await file.slice(0, isLocked ? MOST_LOCKED_BYTES + 2 ** 10 : START_BYTES).arrayBuffer());
}

export async function unlockFile(name: string, bytes: Bytes, passphrase: string, role: string): Promise<Bytes> {
  const { label, contents } = readTagged(name, 'locked', LABELLED, bytes);
  const whose = `${label.role} "${label.name}"`;
  if (label.role !== role) {
    throw new InputError(`${name} is the key file of ${whose}. The ${role}'s key file is needed here.`);
  }
  const damaged = new InputError(`The key file ${name} is damaged. Use another copy.`);
  const header = new TextDecoder().decode(contents.subarray(0, START_BYTES));
  const workFactor = /^age-encryption\.org\/v1\n-> scrypt \S{22} (\d+)\n/.exec(header)?.[1];
  if (!workFactor) throw damaged;
  if (Number(workFactor) > WORK_FACTOR) {
    throw new InputError(`${name} asks for more work to unlock than any key file from this program. Use another copy.`);
  }

  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase.normalize('NFC'));
  const decrypted = await decrypter.decrypt(contents).catch((error: Error) => {
    if (!error.message.includes('no identity matched')) throw damaged;
    throw new InputError(`That is not the passphrase of ${name}, the key file of ${whose}.`);
  });
  const inner = readTagged(name, 'locked', LABELLED, new Uint8Array(decrypted));
  if (!equal(encode(LABEL, inner.label), encode(LABEL, label))) throw damaged;
  return inner.contents;
}
