// Encryption to one recipient: X25519 with a fresh key for each message, and ChaCha20-Poly1305.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { x25519 } from '@noble/curves/ed25519.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, type Bytes } from '../base/bytes';
import type { Random } from './random';
import { frame } from './transcript';

export const BOX_KEY = 32;

export const boxKeyOf = (secret: Bytes): Bytes => x25519.getPublicKey(secret) as Bytes;

/** False for a key of small order, under which anyone could read the box. */
export function isValidBoxKey(key: Bytes): boolean {
  try {
    x25519.getSharedSecret(new Uint8Array(BOX_KEY), key);
    return true;
  } catch {
    return false;
  }
}

/** Each key seals one message, so the nonce can be fixed. */
const cipherOf = (context: Bytes, sender: Bytes, to: Bytes, shared: Uint8Array): ReturnType<typeof chacha20poly1305> =>
  chacha20poly1305(sha256(frame('sealed-box', context, sender, to, shared as Bytes)), new Uint8Array(12));

export function sealBox(to: Bytes, context: Bytes, message: Bytes, random: Random): Bytes {
  const secret = random.bytes(BOX_KEY);
  const sender = boxKeyOf(secret);
  return concat([sender, cipherOf(context, sender, to, x25519.getSharedSecret(secret, to)).encrypt(message)]);
}

/** Null if the box was changed, or is for another key or context. */
export function openBox(secret: Bytes, context: Bytes, box: Bytes): Bytes | null {
  const sender = box.subarray(0, BOX_KEY);
  try {
    const cipher = cipherOf(context, sender, boxKeyOf(secret), x25519.getSharedSecret(secret, sender));
    return cipher.decrypt(box.subarray(BOX_KEY)) as Bytes;
  } catch {
    return null;
  }
}
