import { concat, equal, keyOf, type Bytes } from '../../base/bytes';
import { isWellFormedCardKey } from '../../crypto/card-signature';
import { isValidPublicKey } from '../../crypto/ed25519';
import { load, ROLL, type RollLine } from '../blobs';
import { MOST_BALLOTS } from '../fields';
import { demand, type Place } from '../findings';
import { actorOf, isKeyReady, known, type Actor, type State } from '../state';
import { allow, allowWithReason, singly, type Rule } from './rule';

/** Without a limit, a few bytes that name an old blob again would cost every reader megabytes. */
const MOST_LINES_FOR_VOTER = 10;

/** Adds voters, or replaces their cards and styles. */
export const roll: Rule<'roll', RollLine[]> = {
  phases: ['setup', 'open'],
  admit: (state, entry) => allow(entry.body.version === state.rollVersion + 1, entry, 'it is not the next version'),
  examine: singly('roll', async (state, entry, { blobs }) => {
    const lines = await load(blobs, ROLL, entry.body.blob);
    const listed = new Set<string>();
    for (const { voter, style, card } of lines) {
      demand(voter !== '' && !listed.has(voter), entry, 'roll', `the voter number "${voter}" is empty or repeated`);
      demand(style < state.layouts.length, entry, 'roll', `voter "${voter}" has an unknown ballot style`);
      demand(isWellFormedCardKey(card), entry, 'roll', `voter "${voter}" has no usable card key`);
      const hasRoom = (state.roll.get(voter)?.length ?? 0) < MOST_LINES_FOR_VOTER;
      demand(hasRoom, entry, 'roll', `voter "${voter}" would be on the roll more than ${MOST_LINES_FOR_VOTER} times`);
      listed.add(voter);
    }
    const added = lines.filter(({ voter }) => !state.roll.has(voter)).length;
    demand(state.roll.size + added <= MOST_BALLOTS, entry, 'roll', `a roll may have ${MOST_BALLOTS} voters`);
    return lines;
  }),
  apply(state, { body: { version } }, lines) {
    state.rollVersion = version;
    for (const { voter, style, card } of lines) {
      state.roll.set(voter, (state.roll.get(voter) ?? []).concat({ version, style, card }));
    }
  },
};

function allowNewKey(state: State, entry: Place, key: Bytes): void {
  const { board, witnesses } = state.charter;
  allow(isValidPublicKey(key), entry, 'it does not hold a valid key');
  const taken = actorOf(state, key) ?? [board, ...witnesses].find((other) => equal(other.key, key));
  allow(!taken, entry, 'that key already has a role');
}

function enrol(state: State, actor: Actor): Actor {
  state.actors.set(keyOf(actor.key), actor);
  return actor;
}

const centreName = (code: string): string => `centre "${code}"`;

export const centre: Rule<'centre'> = {
  phases: ['setup', 'open'],
  admit(state, entry) {
    allowNewKey(state, entry, entry.body.key);
    allow(!state.centres.some(({ name }) => name === centreName(entry.body.code)), entry, 'that code is taken');
  },
  apply(state, { body: { code, key }, signed, signature }) {
    state.kioskEntries.push(concat([signed, signature]));
    state.centres.push(enrol(state, { role: 'centre', index: state.centres.length, name: centreName(code), key }));
  },
};

/** A centre may be offline until after the close, and its devices' entries cannot come before this one. */
export const device: Rule<'device'> = {
  phases: ['setup', 'open', 'closed'],
  admit: (state, entry) => allowNewKey(state, entry, entry.body.key),
  apply(state, { author, body: { role, key }, signed, signature }) {
    if (role === 'kiosk') state.kioskEntries.push(concat([signed, signature]));
    const peers: { centre: number }[] = role === 'kiosk' ? state.kiosks : state.pollWorkers;
    const number = peers.filter((peer) => peer.centre === author.index).length + 1;
    const name = `${role.replace('-', ' ')} ${number} of ${author.name}`;
    const actor = enrol(state, { role, index: peers.length, name, key });
    if (role === 'poll-worker') state.pollWorkers.push({ centre: author.index, count: null });
    else state.kiosks.push({ actor, centre: author.index, ballots: 0, signedOff: null, writtenOff: false });
  },
};

/** The replay takes nothing more from the centre or its devices. What they have posted stands. */
export const centreRevocation: Rule<'centre-revocation'> = {
  phases: ['setup', 'open', 'closed'],
  admit(state, entry) {
    const actor = actorOf(state, entry.body.centre);
    allow(actor?.role === 'centre', entry, 'it names no centre');
    allow(!state.revokedCentres.has(actor.index), entry, 'that centre is already revoked');
    allowWithReason(entry);
  },
  apply(state, { body, signed, signature }) {
    state.kioskEntries.push(concat([signed, signature]));
    state.revokedCentres.add(known(actorOf(state, body.centre), 'such centre').index);
  },
};

export const open: Rule<'open'> = {
  phases: ['setup'],
  admit: (state, entry) => allow(isKeyReady(state), entry, 'the guardians have not finished making the key'),
  apply: (state) => void (state.phase = 'open'),
};
