import type { Bytes } from '../base/bytes';
import { elementsIn, isTime, need, partsOf, serialOf, TAG, tagged, timeOf } from './der';
import { extensionsOf, nameOf, openSigned, type Name, type Signed } from './x509';

/** A delta list, and a list for one distribution point. */
const PARTIAL = ['2.5.29.27', '2.5.29.28'];

export interface RevocationList extends Signed {
  issuer: Name;
  /** In milliseconds since 1970. */
  made: number;
  nextDue: number;
  /** If not, a certificate that is not on it may be revoked all the same. */
  complete: boolean;
  serials: Set<string>;
}

/** Throws DecodeError. */
export function parseRevocationList(der: Bytes): RevocationList {
  const { fields, ...signed } = openSigned(der);
  const [, issuer, made, ...rest] = fields.slice(fields[0].tag === TAG.integer ? 1 : 0);
  const extensions = extensionsOf(rest.find(({ tag }) => tag === tagged(0)));
  for (const [oid, { critical }] of extensions) {
    need(!critical || PARTIAL.includes(oid), `it has a critical extension that is not supported (${oid})`);
  }
  const serials = new Set<string>();
  const entries = rest.find(({ tag }) => tag === TAG.sequence);
  for (const entry of entries ? elementsIn(entries.content) : []) serials.add(serialOf(partsOf(entry)[0]));
  return {
    ...{ ...signed, issuer: nameOf(issuer), made: timeOf(made), serials },
    nextDue: isTime(rest[0]) ? timeOf(rest[0]) : 0,
    complete: !PARTIAL.some((oid) => extensions.has(oid)),
  };
}
