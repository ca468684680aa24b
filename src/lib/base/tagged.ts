// Files that people carry between devices start with a line that says what they are, so a mix-up can be named.
import { concat, utf8, type Bytes } from './bytes';
import { decode, DecodeError, encode, type Codec } from './codec';
import { InputError, NewerFormat } from './errors';

const VERSION = 1;

const KINDS = {
  enrolment: 'an enrolment file',
  delivery: 'a delivery',
  locked: 'a key file',
  'trustee-key': "a guardian's or a mixer's key",
  standing: 'a note of the last record',
  'audit-share': "a guardian's share for the audit",
  'intake-journal': "an intake station's journal",
  'intake-plan': "the intake lead's plan",
  'centre-kit': "a voting centre's set-up file",
  'centre-data': "a kiosk's or a poll worker's stored data",
  outgoing: "a voting centre's outgoing file",
  incoming: "a relay's incoming file",
  'draw-list': "the state's draw list",
  'audit-return': "a county's return for the state's audit",
};

export type Kind = keyof typeof KINDS;

export const writeTagged = <T>(kind: Kind, codec: Codec<T>, value: T): Bytes =>
  concat([utf8(`merge-vote/${kind}/${VERSION}\n`), encode(codec, value)]);

export function readTagged<T>(name: string, kind: Kind, codec: Codec<T>, bytes: Bytes): T {
  const start = new TextDecoder().decode(bytes.subarray(0, 64));
  const [line = '', found = '', version] = /^merge-vote\/([a-z-]+)\/([1-9]\d*)\n/.exec(start) ?? [];
  if (found !== kind) {
    const actual = Object.hasOwn(KINDS, found) ? KINDS[found as Kind] : start.startsWith('PK\x03\x04') && 'a ZIP file';
    throw new InputError(`${name} is ${actual ? `${actual}, not` : 'not'} ${KINDS[kind]}.`);
  }
  if (Number(version) > VERSION) throw new NewerFormat(name, version);
  try {
    return decode(codec, bytes.subarray(line.length));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new InputError(`${name} is damaged: ${error.message}. Use another copy.`);
  }
}
