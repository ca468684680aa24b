// What else happens between the opening and the seal. Devices work offline, so these come in any order.
import type { Place } from '../findings';
import { NO_ENVELOPES, usesBallotBox } from '../mail';
import { attemptKey, kioskOf, known, type State } from '../state';
import { allow, allowWithReason, type Rule } from './rule';

const allowVoter = (state: State, entry: Place, voter: string): void =>
  allow(state.roll.has(voter), entry, `voter "${voter}" is not on the roll`);

/** The paper's Sticker BB Upload. The kiosk signed it; anyone may send it. */
export const sticker: Rule<'sticker'> = {
  phases: ['open', 'closed', 'sealed', 'frozen', 'seeded', 'finished'],
  batched: true,
  admit(state, entry) {
    allow(!usesBallotBox(state), entry, NO_ENVELOPES);
    allowVoter(state, entry, entry.body.voter);
  },
  apply(state, { index, author, body: { voter, attempt, ballot } }) {
    state.stickers.push({ entry: index, voter, kiosk: author.index, attempt, ballot });
  },
};

export const spoil: Rule<'spoil'> = {
  phases: ['open', 'closed'],
  batched: true,
  admit(state, entry) {
    allowVoter(state, entry, entry.body.voter);
    const ownCentre = kioskOf(state, entry.body.kiosk)?.centre === state.pollWorkers[entry.author.index].centre;
    allow(ownCentre, entry, "it does not name a kiosk of this poll worker's centre");
  },
  apply(state, { body: { voter, kiosk, attempt } }) {
    state.spoils.set(attemptKey({ voter, attempt, kiosk: known(kioskOf(state, kiosk), 'kiosk').actor.index }), voter);
  },
};

export const exclusion: Rule<'exclusion'> = {
  phases: ['open', 'closed'],
  batched: true,
  admit(state, entry) {
    allowVoter(state, entry, entry.body.voter);
    allowWithReason(entry);
  },
  apply: (state, { body }) => void state.excluded.add(body.voter),
};

export const close: Rule<'close'> = {
  phases: ['open'],
  apply: (state) => void (state.phase = 'closed'),
};

export const signOff: Rule<'sign-off'> = {
  phases: ['open', 'closed'],
  batched: true,
  admit(state, entry) {
    allow(state.kiosks[entry.author.index].signedOff === null, entry, 'this kiosk has already signed off');
  },
  apply: (state, { author, body }) => void (state.kiosks[author.index].signedOff = body.ballots),
};

export const writeOff: Rule<'write-off'> = {
  phases: ['closed'],
  admit(state, entry) {
    allow(kioskOf(state, entry.body.kiosk), entry, 'it names no kiosk');
    allowWithReason(entry);
  },
  apply: (state, { body }) => void (known(kioskOf(state, body.kiosk), 'kiosk').writtenOff = true),
};

export const count: Rule<'count'> = {
  phases: ['open', 'closed'],
  batched: true,
  admit(state, entry) {
    allow(!state.pollWorkers[entry.author.index].count, entry, 'this poll worker has already posted a count');
    const stylesKnown = entry.body.completed.every(({ style }) => style < state.layouts.length);
    allow(stylesKnown, entry, 'it names an unknown ballot style');
  },
  apply: (state, { author, body }) => void (state.pollWorkers[author.index].count = body.completed),
};
