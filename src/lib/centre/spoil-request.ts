// The code that asks a poll worker to spoil an attempt. It is signed, or anyone could have another voter's spoiled.
import { ed25519 } from '@noble/curves/ed25519.js';
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { verifySignature } from '../crypto/ed25519';
import { frame } from '../crypto/transcript';
import { readCode, writeCode, type AttemptName, type Message } from './codes';
import type { Device } from './device';

const signedPart = ({ election, kiosk, voter, attempt }: AttemptName, finished: boolean): Bytes =>
  frame('spoil-request', election, kiosk, voter, attempt, Number(finished));

/** `finished` tells that the voter may have left with the paper. */
export function writeRequest({ identity, self }: Device, name: AttemptName, finished: boolean): string {
  const signature = ed25519.sign(signedPart(name, finished), identity.seed) as Bytes;
  return writeCode('H', { ...name, finished, signer: self.key, signature });
}

/** Whose key signed it is for the caller to check. */
export async function requireSigned(request: Message<'H'>): Promise<void> {
  if (await verifySignature(request.signer, signedPart(request, request.finished), request.signature)) return;
  throw new InputError('The signature on this request is not valid. Scan the code from the kiosk’s own screen.');
}

export function asksFor(code: string, { election, kiosk, voter, attempt }: AttemptName): boolean {
  const asked = readCode('H', code);
  return (
    equal(asked.election, election) && equal(asked.kiosk, kiosk) && asked.voter === voter && asked.attempt === attempt
  );
}
