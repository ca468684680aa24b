import { sha256 } from '@noble/hashes/sha2.js';
import { concat, toHex, type Bytes } from '../base/bytes';
import { isWellFormedCardKey, type CardKey } from '../crypto/card-signature';
import { bitsOf, magnitudeOf, need, only, partsOf, serialOf, TAG, tagged, timeOf } from './der';
import { extensionsOf, nameOf, openSigned, padded, publicKeyOf } from './x509';
import type { Extensions, Name, PublicKey, Signed } from './x509';

/** No card holds a longer one. */
export const MOST_CERTIFICATE_BYTES = 16_384;

export const OID = {
  keyUsage: '2.5.29.15',
  altName: '2.5.29.17',
  basicConstraints: '2.5.29.19',
  nameConstraints: '2.5.29.30',
  policies: '2.5.29.32',
} as const;

/** Bits of a key usage's first byte. */
export const USAGE = { nonRepudiation: 0x40, signCertificates: 0x04, signLists: 0x02 } as const;

export interface Certificate extends Signed {
  der: Bytes;
  serial: string;
  issuer: Name;
  subject: Name;
  /** In milliseconds since 1970. */
  notBefore: number;
  notAfter: number;
  publicKey: PublicKey;
  extensions: Extensions;
  /** Null if it states none. */
  usage: number | null;
  isAuthority: boolean;
  /** How many authorities may stand between this one and a card. */
  pathLength: number;
}

/** Throws DecodeError. Nothing is checked but the layout. */
export function parseCertificate(der: Bytes): Certificate {
  need(der.length <= MOST_CERTIFICATE_BYTES, `it is longer than ${MOST_CERTIFICATE_BYTES} bytes`);
  const { fields, ...signed } = openSigned(der);
  const [serial, , issuer, validity, subject, key, ...rest] = fields.slice(fields[0].tag === tagged(0) ? 1 : 0);
  need(key);
  const [notBefore, notAfter] = partsOf(validity, 2).map(timeOf);
  const extensions = extensionsOf(rest.find(({ tag }) => tag === tagged(3)));
  const [usage, basic] = [extensions.get(OID.keyUsage), extensions.get(OID.basicConstraints)];
  const [authority, length] = basic ? partsOf(only(basic.value)) : [];
  return {
    ...{ ...signed, der, serial: serialOf(serial), issuer: nameOf(issuer), subject: nameOf(subject) },
    ...{ notBefore, notAfter, publicKey: publicKeyOf(key), extensions },
    usage: usage ? (bitsOf(only(usage.value)).at(0) ?? 0) : null,
    isAuthority: authority?.tag === TAG.boolean && authority.content[0] > 0,
    pathLength: length ? magnitudeOf(length).reduce((sum, byte) => sum * 256 + byte, 0) : Infinity,
  };
}

export const thumbprintOf = (der: Bytes): string => toHex(sha256(der) as Bytes);

/** Null for a key that cannot sign a ballot. */
export function cardKeyOf({ publicKey: { kind, value, exponent } }: Certificate): CardKey | null {
  let key: CardKey | null = null;
  if (exponent && exponent.length <= 4) key = { algorithm: 'rsa', key: concat([padded(exponent, 4), value]) };
  if (kind === 'P-256' || kind === 'P-384') key = { algorithm: kind === 'P-256' ? 'p256' : 'p384', key: value.slice() };
  return key && isWellFormedCardKey(key) ? key : null;
}
