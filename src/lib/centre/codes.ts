// What a centre's devices tell each other through QR codes, in the same alphabet as the sticker.
import { sha256 } from '@noble/hashes/sha2.js';
import { base32crockford } from '@scure/base';
import { concat, equal, type Bytes } from '../base/bytes';
import {
  decode,
  DecodeError,
  encode,
  fixed,
  flag,
  list,
  oneOf,
  optional,
  sized,
  struct,
  text,
  type Codec,
} from '../base/codec';
import type { Value } from '../base/codec';
import { InputError } from '../base/errors';
import { range } from '../base/lists';
import { frame } from '../crypto/transcript';
import { inGroups } from '../election/serial';
import { hash, index, label, signingKey, voterNumber } from '../protocol/fields';

export const CODE_PREFIX = 'MV1';
export const MOST_DEVICES = 200;
export const MOST_ELECTIONS = 5000;

export const MEMBER = struct({ role: oneOf(['kiosk', 'poll-worker']), key: signingKey });
export type Member = Value<typeof MEMBER>;

const entry = sized(512);

/** The directory that a centre follows. `url` may be empty, and a higher `edition` has the newer one. */
export const PIN = struct({ fingerprint: label, url: text(2000), edition: index });
export type Pin = Value<typeof PIN>;

/** With this a device needs no election in its kit: it finds them, and its own entry, through the directory. */
const ROSTER = struct({ pin: PIN, members: list(MEMBER, MOST_DEVICES) });

export const rosterMessage = (roster: Value<typeof ROSTER>): Bytes => frame('centre-roster', encode(ROSTER, roster));

/** All that a device needs from its centre: for each election, the board's address and every device's entry. */
export const KIT = struct({
  code: label,
  centre: signingKey,
  directory: optional(struct({ roster: ROSTER, signature: fixed(64) })),
  elections: list(struct({ election: hash, url: text(2000), devices: list(entry, MOST_DEVICES) }), MOST_ELECTIONS),
});
export type Kit = Value<typeof KIT>;

const ATTEMPT_NAME = { election: hash, kiosk: signingKey, voter: voterNumber, attempt: index };
const SIGNED = { signer: signingKey, signature: fixed(64) };

const CODECS = {
  D: MEMBER,
  K: KIT,
  H: struct({ ...ATTEMPT_NAME, finished: flag, ...SIGNED }),
  X: struct({ election: hash, entry }),
  L: struct({ kiosk: signingKey, challenge: fixed(16) }),
  U: struct(SIGNED),
};
export type CodeKind = keyof typeof CODECS;
export type Message<Kind extends CodeKind> = Value<(typeof CODECS)[Kind]>;
export type AttemptName = Pick<Message<'H'>, keyof typeof ATTEMPT_NAME>;

const NAMES: Record<CodeKind | 'S' | 'B', string> = {
  D: 'a new device’s code',
  K: 'the centre’s set-up code',
  H: 'a kiosk’s request to spoil a ballot',
  X: 'a poll worker’s signed spoil',
  L: 'a locked kiosk’s code',
  U: 'a code that unlocks a kiosk',
  S: 'a sticker',
  B: 'a paper ballot’s barcode',
};

const CHECK = 4;
/** A code of this length still scans from a phone's screen. */
const PART_CHARACTERS = 420;
const MOST_PARTS = 30;
export const MOST_CODE_CHARACTERS = MOST_PARTS * PART_CHARACTERS;

const codecOf = <Kind extends CodeKind>(kind: Kind): Codec<Message<Kind>> => CODECS[kind] as Codec<Message<Kind>>;
const checkOf = (kind: string, bytes: Bytes): Bytes => sha256(frame('code-check', kind, bytes)).slice(0, CHECK);

export function writeCode<Kind extends CodeKind>(kind: Kind, message: Message<Kind>): string {
  const bytes = encode(codecOf(kind), message);
  return `${CODE_PREFIX}${kind}:${base32crockford.encode(concat([bytes, checkOf(kind, bytes)]))}`;
}

/** Undoes what mail programs, text editors and Caps Lock do to a code. */
const tidyCode = (text: string): string => text.replace(/\s/g, '').toUpperCase();

export function kindOf(code: string): keyof typeof NAMES | undefined {
  const kind = /^MV1([A-Z]):/.exec(tidyCode(code))?.[1] ?? '';
  return Object.hasOwn(NAMES, kind) ? (kind as keyof typeof NAMES) : undefined;
}

/** An error that says what was scanned in place of `wanted`. */
export function wrongCode(code: string, wanted: string): InputError {
  const kind = kindOf(code);
  if (kind) return new InputError(`This is ${NAMES[kind]}, and not ${wanted}.`);
  const isNewer = /^MV([2-9]|\d\d+)[A-Z]:/.test(tidyCode(code));
  return new InputError(isNewer ? 'This code is from a newer version. Update merge-vote.' : `This is not ${wanted}.`);
}

export function readCode<Kind extends CodeKind>(kind: Kind, code: string): Message<Kind> {
  if (kindOf(code) !== kind) throw wrongCode(code, NAMES[kind]);
  const damaged = new InputError('This code is cut short or damaged. Scan it again.');
  const digits = tidyCode(code).slice(CODE_PREFIX.length + 2);
  if (digits.length > MOST_CODE_CHARACTERS) throw damaged;
  let all: Bytes;
  try {
    all = base32crockford.decode(digits) as Bytes;
  } catch {
    throw damaged;
  }
  const bytes = all.subarray(0, -CHECK);
  if (!equal(checkOf(kind, bytes), all.subarray(-CHECK))) throw damaged;
  try {
    return decode(codecOf(kind), bytes);
  } catch (error) {
    throw error instanceof DecodeError ? damaged : error;
  }
}

/** A long code as several QR codes, to be shown in turn. None if it would take too many. */
export function partsOf(code: string): string[] {
  const count = Math.ceil(code.length / PART_CHARACTERS);
  if (count === 1) return [code];
  const size = Math.ceil(code.length / count);
  // The code's last characters are its check, and keep the parts of two codes apart.
  const part = (i: number): string =>
    `MV1P:${code.slice(-6)}:${i + 1}:${count}:${code.slice(i * size, (i + 1) * size)}`;
  return count > MOST_PARTS ? [] : range(count).map(part);
}

/** Puts the parts together, in whatever order they are scanned. */
export class Assembly {
  #name = '';
  #parts: (string | undefined)[] = [];

  get progress(): { done: number; total: number } {
    return { done: this.#parts.filter(Boolean).length, total: this.#parts.length };
  }

  /** The whole code, once there is one. */
  add(text: string): string | undefined {
    const code = tidyCode(text);
    const [, check, place, count, part] = /^MV1P:(\w{6}):([1-9]\d?):([1-9]\d?):(.+)$/.exec(code) ?? [];
    if (!part || Number(place) > Number(count) || Number(count) > MOST_PARTS) return code;
    if (this.#name !== check + count)
      [this.#name, this.#parts] = [check + count, Array.from({ length: Number(count) })];
    this.#parts[Number(place) - 1] = part;
    if (this.#parts.includes(undefined)) return undefined;
    const whole = this.#parts.join('');
    [this.#name, this.#parts] = ['', []];
    return whole;
  }
}

/** Two groups of four, which two screens show for people to compare. */
export const markOf = (key: Bytes): string =>
  inGroups(base32crockford.encode(sha256(frame('device-mark', key)).subarray(0, 5)), 4);

export const unlockMessage = ({ kiosk, challenge }: Message<'L'>): Bytes => frame('kiosk-unlock', kiosk, challenge);
