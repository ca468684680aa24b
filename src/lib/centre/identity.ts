// Who a device is, and which centre and elections it belongs to.
import { equal, keyOf, type Bytes } from '../base/bytes';
import { fixed, list, oneOf, optional, struct, text, unlessMalformed, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { verifySignature } from '../crypto/ed25519';
import { decodeEntry, hasValidSignature, isType, type Entry } from '../protocol/entries';
import { hash, label, signingKey } from '../protocol/fields';
import { MEMBER, MOST_DEVICES, MOST_ELECTIONS, PIN, rosterMessage, type Kit, type Member } from './codes';

const seed = fixed(32);

export const IDENTITY = struct({
  role: oneOf(['kiosk', 'poll-worker']),
  seed,
  /** Only the lead poll worker's device has the centre's `seed`. */
  centre: optional(struct({ code: label, key: signingKey, seed: optional(seed) })),
  members: list(MEMBER, MOST_DEVICES),
  directory: optional(PIN),
  /** `url` is empty for a board that is reached by files alone. */
  elections: list(struct({ election: hash, url: text(2000) }), MOST_ELECTIONS),
});
export type Identity = Value<typeof IDENTITY>;

export const newIdentity = (role: Member['role'], seed: Bytes): Identity => ({
  ...{ role, seed, centre: null },
  ...{ members: [], directory: null, elections: [] },
});

export const isMember = (members: readonly Member[], { role, key }: Member): boolean =>
  members.some((member) => member.role === role && equal(member.key, key));

/** Such as "kiosk 2". */
export function nameOf(members: readonly Member[], { role, key }: Member): string {
  const place = members.filter((member) => member.role === role).findIndex((member) => equal(member.key, key));
  return `${role === 'kiosk' ? 'Kiosk' : 'Poll worker'}${place < 0 ? '' : ` ${place + 1}`}`;
}

/** Undefined unless the bytes are an entry with a good signature for this election. */
export async function openEntry(election: Bytes, bytes: Bytes): Promise<Entry | undefined> {
  const entry = unlessMalformed(() => decodeEntry(bytes));
  return entry && (await hasValidSignature(election, entry)) ? entry : undefined;
}

const unlisted = (): InputError =>
  new InputError('This set-up does not list this device. Add it on the lead device, and make a new one.');

async function pinAfter({ directory: own }: Identity, self: Member, kit: Kit): Promise<Identity['directory']> {
  if (!kit.directory) return own;
  const { roster, signature } = kit.directory;
  if (!(await verifySignature(kit.centre, rosterMessage(roster), signature))) {
    throw new InputError('This set-up names a directory that the centre has not signed for. Make it again.');
  }
  if (!isMember(roster.members, self)) throw unlisted();
  if (own && own.fingerprint !== roster.pin.fingerprint) {
    throw new InputError('This set-up names another directory than the one that this device follows.');
  }
  return own && own.edition > roster.pin.edition ? own : roster.pin;
}

/** The identity after taking a kit, which only ever adds to it. `self` is this device. */
export async function withKit(identity: Identity, self: Member, kit: Kit): Promise<Identity> {
  if (identity.centre && !equal(identity.centre.key, kit.centre)) {
    throw new InputError(`This set-up is from another centre. This device belongs to “${identity.centre.code}”.`);
  }
  if (kit.elections.length === 0 && !kit.directory)
    throw new InputError('This set-up names no election. Add one on the lead device.');
  const directory = await pinAfter(identity, self, kit);
  const members = [...identity.members];
  const add = (listed: readonly Member[]): void =>
    listed.forEach((member) => isMember(members, member) || members.push(member));
  add(kit.directory?.roster.members ?? []);
  for (const { election, devices } of kit.elections) {
    const listed: Member[] = [];
    for (const entry of await Promise.all(devices.map((bytes) => openEntry(election, bytes)))) {
      if (!entry || !isType(entry, 'device') || !equal(entry.signer, kit.centre)) {
        throw new InputError('This set-up lists a device that the centre has not signed for. Make it again.');
      }
      listed.push(entry.body);
    }
    if (!kit.directory && !isMember(listed, self)) throw unlisted();
    add(listed);
  }
  // Only a device's entry shows that the centre chose an election. Anyone could have added one without.
  const chosen = kit.elections.filter(({ devices }) => devices.length > 0);
  const inKit = new Set(chosen.map(({ election }) => keyOf(election)));
  const others = identity.elections.filter(({ election }) => !inKit.has(keyOf(election)));
  const elections = [...others, ...chosen.map(({ election, url }) => ({ election, url }))];
  if (members.length > MOST_DEVICES || elections.length > MOST_ELECTIONS) {
    throw new InputError(`A centre may have ${MOST_DEVICES} devices and ${MOST_ELECTIONS} elections.`);
  }
  return {
    ...identity,
    centre: identity.centre ?? { code: kit.code, key: kit.centre, seed: null },
    members,
    directory,
    elections,
  };
}
