// The ten digits that name a card's holder: on a CAC, the DoD ID.
import type { Bytes } from '../base/bytes';
import { range } from '../base/lists';
import { OID, type Certificate } from './certificate';
import { oidOf, only, partsOf, tagged, textOf, type Element } from './der';
import { commonName } from './x509';

const [FASC_N, UPN, UNIT] = ['2.16.840.1.101.3.6.6', '1.3.6.1.4.1.311.20.2.3', '2.5.4.11'];

function otherName({ extensions }: Certificate, oid: string): Element | undefined {
  const names = extensions.get(OID.altName);
  const found = (names ? partsOf(only(names.value)) : [])
    .filter(({ tag }) => tag === tagged(0))
    .map((name) => partsOf(name, 2, tagged(0)))
    .find(([type]) => oidOf(type) === oid);
  return found && only(found[1].content);
}

/** A FASC-N is 40 characters of five bits, low bit first and odd parity last. The 23rd to 32nd name the person. */
function personIn(fascN: Bytes): string | undefined {
  if (fascN.length !== 25) return undefined;
  const digits = range(10).map((i) => {
    const bits = range(5).map((j) => (fascN[(110 + 5 * i + j) >> 3] >> (7 - ((110 + 5 * i + j) & 7))) & 1);
    return bits.filter(Boolean).length % 2 === 1 ? bits[0] + 2 * bits[1] + 4 * bits[2] + 8 * bits[3] : NaN;
  });
  // Issuers outside the government fill the field with one digit.
  return digits.every((digit) => digit <= 9) && new Set(digits).size > 1 ? digits.join('') : undefined;
}

/** Throws DecodeError if the certificate's other names are malformed. */
export function cardIdOf(certificate: Certificate): string | null {
  const { subject } = certificate;
  const isDod = subject.attributes.some(({ oid, value }) => oid === UNIT && value.toLowerCase() === 'dod');
  const [fascN, upn] = [otherName(certificate, FASC_N), otherName(certificate, UPN)];
  return (
    (isDod ? /\.(\d{10})$/.exec(commonName(subject) ?? '')?.[1] : undefined) ??
    (fascN && personIn(fascN.content)) ??
    (upn && /^(\d{10})(\d{6})?@/.exec(textOf(upn))?.[1]) ??
    null
  );
}
