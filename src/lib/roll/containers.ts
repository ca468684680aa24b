// Finds certificates and revocation lists in the files that they come in: PEM, DER and PKCS #7.
import type { Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { elementsIn, isTime, need, oidOf, only, partsOf, TAG, tagged, type Element } from './der';

/** A certificate or a list whose inside is still unread, or why a part of the file is neither. */
export type Found = { kind: 'certificate' | 'list'; der: Bytes } | { kind: 'unreadable'; problem: string };

const SIGNED_DATA = '1.2.840.113549.1.7.2';
const NONE = 'it holds no certificate or revocation list in PEM, DER or PKCS #7';
const PRIVATE = 'it holds a private key. The county needs only the certificate, so delete this key';

function fromDer(element: Element): Found[] {
  const [first, second] = partsOf(element, 2);
  need(first.tag !== TAG.integer, PRIVATE);
  if (first.tag === TAG.sequence)
    return [{ kind: partsOf(first).some(isTime) ? 'list' : 'certificate', der: element.whole.slice() }];
  need(oidOf(first) === SIGNED_DATA, NONE);
  const sets = partsOf(only(second.content)).filter(({ tag }) => tag === tagged(0) || tag === tagged(1));
  const members = sets.flatMap(({ content }) => [...elementsIn(content)]);
  need(members.length > 0, NONE);
  // Members are told apart by their own layout, and never opened as bundles again.
  return members.flatMap((member) =>
    attempt(() => (need(partsOf(member, 1)[0].tag === TAG.sequence), fromDer(member))),
  );
}

function attempt(read: () => Found[]): Found[] {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return [{ kind: 'unreadable', problem: error.message }];
  }
}

function fromPem(block: string): Found[] {
  const [, label, text] = /^([A-Z\d ]+)-----([^-]*)-----END /.exec(block) ?? [];
  need(!/^[A-Z ]*PRIVATE KEY/.test(block), PRIVATE);
  need(label, 'it is cut short');
  need(/^(X509 )?(CERTIFICATE|CRL)$|^(PKCS7|CMS)$/.test(label), NONE);
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    throw new DecodeError('its base 64 is damaged');
  }
  const der = new Uint8Array(binary.length);
  for (let i = 0; i < der.length; i++) der[i] = binary.charCodeAt(i);
  return fromDer(only(der));
}

export function itemsIn(bytes: Bytes): Found[] {
  // Text may start with the digit 0, but not with a long length after it.
  if (bytes[0] === TAG.sequence && bytes[1] >= 0x80) return attempt(() => [...elementsIn(bytes)].flatMap(fromDer));
  const blocks = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes).split('-----BEGIN ').slice(1);
  return blocks.length > 0
    ? blocks.flatMap((block) => attempt(() => fromPem(block)))
    : [{ kind: 'unreadable', problem: NONE }];
}
