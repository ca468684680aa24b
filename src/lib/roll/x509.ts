// What certificates and revocation lists have in common: names, extensions and a signature.
import { concat, equal, type Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { cleanCell } from '../formats/decode/table';
import { bitsOf, contentOf, magnitudeOf, need, oidOf, only, partsOf, TAG, textOf, type Element } from './der';

export interface Name {
  /** Equal for names that differ only in case, spacing or kind of string. */
  key: string;
  attributes: { oid: string; value: string }[];
}

export function nameOf(element: Element | undefined): Name {
  const attributes = partsOf(element)
    .flatMap((set) => partsOf(set, 1, TAG.set))
    .map((attribute) => partsOf(attribute, 2))
    .map(([type, value]) => ({ oid: oidOf(type), value: textOf(value) }));
  const key = JSON.stringify(
    attributes.map(({ oid, value }) => [oid, value.toLowerCase().replace(/\s+/g, ' ').trim()]),
  );
  return { key, attributes };
}

export const commonName = ({ attributes }: Name): string | undefined =>
  attributes.findLast(({ oid }) => oid === '2.5.4.3')?.value;

export const shownName = (name: Name): string =>
  cleanCell(commonName(name) ?? name.attributes.at(-1)?.value ?? '').slice(0, 200) || 'No name';

/** By OID. */
export type Extensions = Map<string, { critical: boolean; value: Bytes }>;

export function extensionsOf(wrapper: Element | undefined): Extensions {
  const extensions: Extensions = new Map();
  for (const extension of wrapper ? partsOf(only(wrapper.content)) : []) {
    const [id, ...rest] = partsOf(extension, 2);
    const oid = oidOf(id);
    need(!extensions.has(oid), 'it has one extension twice');
    const critical = rest.length > 1 && contentOf(rest[0], TAG.boolean)[0] !== 0;
    extensions.set(oid, { critical, value: contentOf(rest.at(-1), TAG.octets) });
  }
  return extensions;
}

export interface Signed {
  signed: Bytes;
  /** An OID. */
  algorithm: string;
  signature: Bytes;
}

/** `fields` are those of the signed part. */
export function openSigned(der: Bytes): Signed & { fields: Element[] } {
  const [body, algorithm, signature, extra] = partsOf(only(der), 3);
  const fields = partsOf(body, 3);
  const inner = fields.find(({ tag }) => tag === TAG.sequence);
  need(!extra && inner && equal(inner.whole, algorithm.whole));
  return { fields, signed: body.whole, algorithm: oidOf(partsOf(algorithm)[0]), signature: bitsOf(signature) };
}

export interface PublicKey {
  spki: Bytes;
  kind: 'RSA' | keyof typeof CURVE_BYTES | 'other';
  /** An EC point, or an RSA modulus. */
  value: Bytes;
  exponent?: Bytes;
}

const CURVE_BYTES = { 'P-256': 32, 'P-384': 48, 'P-521': 66 };
const CURVES = { '1.2.840.10045.3.1.7': 'P-256', '1.3.132.0.34': 'P-384', '1.3.132.0.35': 'P-521' } as const;

export function publicKeyOf(element: Element): PublicKey {
  const [algorithm, bits] = partsOf(element, 2);
  const [id, parameters] = partsOf(algorithm, 1);
  const [spki, value] = [element.whole, bitsOf(bits)];
  if (oidOf(id) === '1.2.840.113549.1.1.1') {
    const [modulus, exponent] = partsOf(only(value), 2).map(magnitudeOf);
    return { spki, kind: 'RSA', value: modulus, exponent };
  }
  const curve = oidOf(id) === '1.2.840.10045.2.1' && parameters?.tag === TAG.oid ? oidOf(parameters) : '';
  return { spki, kind: CURVES[curve as keyof typeof CURVES] ?? 'other', value };
}

const RSA = 'RSASSA-PKCS1-v1_5';
const SMALLEST_MODULUS = 256;
const ALGORITHMS = new Map([
  ['1.2.840.113549.1.1.11', { name: RSA, hash: 'SHA-256' }],
  ['1.2.840.113549.1.1.12', { name: RSA, hash: 'SHA-384' }],
  ['1.2.840.113549.1.1.13', { name: RSA, hash: 'SHA-512' }],
  ['1.2.840.10045.4.3.2', { name: 'ECDSA', hash: 'SHA-256' }],
  ['1.2.840.10045.4.3.3', { name: 'ECDSA', hash: 'SHA-384' }],
  ['1.2.840.10045.4.3.4', { name: 'ECDSA', hash: 'SHA-512' }],
]);

export const isAcceptedSigning = ({ algorithm }: Signed, { kind, value }: PublicKey): boolean =>
  ALGORITHMS.has(algorithm) && kind !== 'other' && (kind !== 'RSA' || value.length >= SMALLEST_MODULUS);

export function padded(bytes: Bytes, width: number): Bytes {
  need(bytes.length <= width);
  return concat([new Uint8Array(width - bytes.length), bytes]);
}

/** An ECDSA signature in DER, as its two numbers side by side. Throws DecodeError. */
export const rawSignature = (der: Bytes, width: number): Bytes =>
  concat(partsOf(only(der)).map((half) => padded(magnitudeOf(half), width)));

/** One authority signs thousands of certificates, and importing its key costs more than checking one. */
const imported = new WeakMap<PublicKey, Map<string, Promise<CryptoKey>>>();

export async function isSignedWith(item: Signed, key: PublicKey): Promise<boolean> {
  const { kind, spki } = key;
  const algorithm = ALGORITHMS.get(item.algorithm);
  if (!algorithm || kind === 'other' || !isAcceptedSigning(item, key)) return false;
  const keys = imported.get(key) ?? new Map<string, Promise<CryptoKey>>();
  const importing =
    keys.get(item.algorithm) ??
    crypto.subtle.importKey('spki', spki, { ...algorithm, namedCurve: kind }, false, ['verify']);
  imported.set(key, keys.set(item.algorithm, importing));
  try {
    const verifier = await importing;
    const signature = kind === 'RSA' ? item.signature : rawSignature(item.signature, CURVE_BYTES[kind]);
    return await crypto.subtle.verify(algorithm, verifier, signature, item.signed);
  } catch (error) {
    if (error instanceof DecodeError || error instanceof DOMException) return false;
    throw error;
  }
}
