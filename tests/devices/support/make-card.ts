import { gzipSync } from 'node:zlib';
import { generateKeyPairSync } from 'node:crypto';
import { SimulatedCard } from '../../../src/lib/devices/card/simulated-card';
import { DAY, issueCard, newAuthority, newKeys } from '../../support/authority';

export const PIN = '123456';
export const ALGORITHMS = ['rsa2048', 'rsa3072', 'p256', 'p384'];

/** It issues every card here, unless `issuer` is another. */
export const cardAuthority = newAuthority('Test card authority');

export const keysFor = (algorithm) =>
  algorithm.startsWith('rsa')
    ? { algorithm: 'rsa', ...generateKeyPairSync('rsa', { modulusLength: Number(algorithm.slice(3)) }) }
    : newKeys(algorithm);

let made = 0;

/** The holder's ID is 1000000000 + `n`. `certificate` is DER. Pass `keys` on to a second card to save making more. */
export function makeCard({
  algorithm = 'p256',
  pin = PIN,
  expired = false,
  tries = 3,
  gzip = false,
  keys = keysFor(algorithm),
  issuer = cardAuthority,
  n = ++made,
  ...rest
} = {}) {
  const dates = expired ? { from: Date.now() - 400 * DAY, until: Date.now() - 30 * DAY } : {};
  const { certificate, cardId, card: software } = issueCard(issuer, n, { keys, ...dates, ...rest });
  const { d, n: modulus } = keys.privateKey.export({ format: 'jwk' });
  const bytes = (text) => new Uint8Array(Buffer.from(text ?? '', 'base64url'));
  const card = new SimulatedCard({
    key: { algorithm: keys.algorithm, secret: bytes(d), modulus: bytes(modulus) },
    certificate: gzip ? new Uint8Array(gzipSync(certificate)) : certificate,
    pin,
    tries,
  });
  return { card, key: software.key, certificate, cardId, keys };
}

/** Of the APDUs that reached a card, those that could cost a try. A VERIFY without data only asks, or logs out. */
export const pinsIn = (apdus) => apdus.filter((apdu) => apdu[1] === 0x20 && apdu.length > 5);
