// A passphrase comes from a prompt or a file. An argument would show in the process list and the shell's history.
import { isCancel, password } from '@clack/prompts';
import { InputError } from '../lib/base/errors';
import { passphraseProblem } from '../lib/exchange/passphrase';
import { smallFileAt } from './files';

const MOST_FILE_BYTES = 4096;

async function ask(message: string): Promise<string> {
  if (!process.stdin.isTTY)
    throw new InputError('There is no terminal to ask for the passphrase: use --passphrase-file.');
  const typed = await password({ message, output: process.stderr, withGuide: false });
  if (isCancel(typed)) throw new InputError('Cancelled. Nothing was changed.');
  return typed ?? '';
}

/** The file's first line. */
async function readFrom(file: string): Promise<string> {
  const bytes = await smallFileAt(file, MOST_FILE_BYTES);
  if (!bytes) throw new InputError(`${file} is not a passphrase file.`);
  return new TextDecoder().decode(bytes).split(/\r?\n/)[0];
}

export const passphraseFrom = (file: string | undefined): Promise<string> =>
  file === undefined ? ask('Passphrase') : readFrom(file);

export async function newPassphrase(file: string | undefined): Promise<string> {
  const passphrase = await passphraseFrom(file);
  const problem = passphraseProblem(passphrase);
  if (problem) throw new InputError(problem);
  if (file === undefined && (await ask('The same passphrase again')) !== passphrase) {
    throw new InputError('The two passphrases differ. Nothing was changed.');
  }
  return passphrase;
}
