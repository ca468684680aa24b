// A log entry in plain words. It may be one that no replay accepted, so nothing here trusts its numbers.
import { toHex, type Bytes } from '../base/bytes';
import { capitalised, counted, figure, listed } from '../base/words';
import { sum } from '../base/lists';
import type { Body, Entry, EntryType, Role } from '../protocol/entries';
import { actorOf, styleName, type State } from '../protocol/state';

/** What one entry of each kind is called, and several. */
export const KINDS: Record<EntryType, [one: string, many: string]> = {
  election: ['founding', 'foundings'],
  dealing: ['part of the key', 'parts of the key'],
  complaint: ['complaint', 'complaints'],
  'joint-key': ['signature on the key', 'signatures on the key'],
  roll: ['version of the roll', 'versions of the roll'],
  centre: ['centre enrolled', 'centres enrolled'],
  device: ['device enrolled', 'devices enrolled'],
  'centre-revocation': ['centre revoked', 'centres revoked'],
  open: ['opening', 'openings'],
  ballot: ['ballot', 'ballots'],
  sticker: ['uploaded sticker', 'uploaded stickers'],
  spoil: ['spoiled attempt', 'spoiled attempts'],
  exclusion: ['voter excluded', 'voters excluded'],
  close: ['closing', 'closings'],
  'sign-off': ['kiosk signed off', 'kiosks signed off'],
  'write-off': ['kiosk written off', 'kiosks written off'],
  count: ["poll worker's count", "poll workers' counts"],
  seal: ['seal', 'seals'],
  decision: ['decision after a stop', 'decisions after a stop'],
  join: ['joining of local ballots', 'joinings of local ballots'],
  'encrypted-tally': ['encrypted total', 'encrypted totals'],
  'tally-share': ['share of the tally', 'shares of the tally'],
  tally: ['tally', 'tallies'],
  mix: ['shuffle', 'shuffles'],
  'skip-mixer': ['consent to skip a mixer', 'consents to skip a mixer'],
  'serial-share': ['share of the serial numbers', 'shares of the serial numbers'],
  serials: ['list of serial numbers', 'lists of serial numbers'],
  envelopes: ['delivery of envelopes', 'deliveries of envelopes'],
  correction: ['envelope moved', 'envelopes moved'],
  admission: ['late ballot admitted', 'late ballots admitted'],
  matching: ['matching of papers', 'matchings of papers'],
  freeze: ['freeze', 'freezes'],
  seed: ['dice roll', 'dice rolls'],
  draw: ['sample drawn', 'samples drawn'],
  round: ['result of a round', 'results of rounds'],
  rescan: ['rescan', 'rescans'],
  'hand-count': ['hand count', 'hand counts'],
};

export const ROLES: Record<Role, string> = {
  official: 'the county',
  guardian: 'a guardian',
  mixer: 'a mixer',
  centre: 'a voting centre',
  kiosk: 'a kiosk',
  'poll-worker': 'a poll worker',
};

export interface Names {
  holder(key: Bytes, otherwise: string): string;
  style(style: number): string;
  guardians(places: number[]): string;
  mixer(place: number): string;
}

export const namesIn = (state: State | null): Names => ({
  holder: (key, otherwise) => (state && actorOf(state, key)?.name) ?? otherwise,
  style: (style) => (state?.charter.definition.styles[style] ? styleName(state, style) : `ballot style ${style + 1}`),
  guardians: (places) => listed(places.map((place) => `"${state?.charter.guardians[place]?.name ?? place + 1}"`)),
  mixer: (place) => `mixer "${state?.charter.mixers[place]?.name ?? place + 1}"`,
});

const because = (reason: string): string => `Its reason: "${reason}"`;
const STACKS = { accepted: 'accepted', rejected: 'rejected', 'eligibility-problem': 'eligibility problem' };
const OUTCOMES = { confirmed: 'confirmed', 'hand-count': 'sent to a hand count', open: 'still open' };

function roundWords({ round, outcomes }: Body<'round'>): string {
  const parts = Object.entries(OUTCOMES).flatMap(([outcome, words]) => {
    const contests = outcomes.filter((each) => each === outcome).length;
    return contests > 0 ? [`${counted(contests, 'contest')} ${words}`] : [];
  });
  return `reported round ${round + 1} of the audit: ${listed(parts) || 'no contest was audited'}.`;
}

/** Each follows the author's name. */
const DEEDS: { [Type in EntryType]: (body: Body<Type>, names: Names) => string } = {
  election: () => 'founded the election, and fixed its contests, guardians, mixers and board.',
  dealing: () => 'made its part of the election key, and sent the other guardians their shares.',
  complaint: ({ dealer }, { guardians }) => `complained of a bad share from guardian ${guardians([dealer])}.`,
  'joint-key': () => 'checked its shares, and signed the election key.',
  roll: ({ version }) => `posted version ${version} of the voter roll.`,
  centre: ({ code }) => `enrolled the voting centre "${code}".`,
  device: ({ role, key }, { holder }) => `enrolled ${holder(key, ROLES[role])}.`,
  'centre-revocation': ({ centre, reason }, { holder }) => `revoked ${holder(centre, 'a centre')}. ${because(reason)}`,
  open: () => 'opened the voting.',
  ballot: ({ voter }) => `posted an encrypted ballot for voter "${voter}".`,
  sticker: ({ voter }) => `signed a sticker for voter "${voter}", which someone uploaded.`,
  spoil: ({ voter, kiosk }, { holder }) => `spoiled an attempt by voter "${voter}" at ${holder(kiosk, 'a kiosk')}.`,
  exclusion: ({ voter, reason }) => `excluded voter "${voter}" from the count. ${because(reason)}`,
  close: () => 'closed the voting.',
  'sign-off': ({ ballots }) => `signed off, having made ${counted(ballots, 'ballot')}.`,
  'write-off': ({ kiosk, reason }, { holder }) => `stopped waiting for ${holder(kiosk, 'a kiosk')}. ${because(reason)}`,
  count: ({ completed }) => `counted ${counted(sum(completed.map(({ votes }) => votes)), 'completed vote')}.`,
  seal: () => 'sealed the list of ballots, and said which of them count.',
  decision: ({ stop, reason }) => `decided to go on after stop ${stop + 1} of the count. ${because(reason)}`,
  join: () => 'added encrypted local ballots, to hide the remote ones among them.',
  'encrypted-tally': () => 'added up the ballots, still encrypted.',
  'tally-share': () => 'posted its share of the decryption of the total.',
  tally: ({ guardians }, names) => `published the tally, from the shares of guardians ${names.guardians(guardians)}.`,
  mix: ({ style }, names) => `shuffled the ballots of ${names.style(style)}.`,
  'skip-mixer': ({ mixer }, names) => `agreed to go on without ${names.mixer(mixer)}.`,
  'serial-share': ({ style }, names) => `posted its share of the serial numbers of ${names.style(style)}.`,
  serials: ({ style }, names) => `published the shuffled serial numbers of ${names.style(style)}.`,
  envelopes: ({ delivery, rejected, eligibilityProblem }) =>
    `listed the accepted envelopes of delivery ${delivery + 1}. It rejected ${figure(rejected)}, and set aside ` +
    `${figure(eligibilityProblem)} as eligibility problems.`,
  correction: ({ from, to, ballot, reason }) =>
    `moved ${ballot === null ? 'an envelope' : `the envelope for entry ${ballot}`} from the ${STACKS[from]} stack to ` +
    `the ${STACKS[to]} stack. ${because(reason)}`,
  admission: ({ ballot, reason }) => `admitted the late ballot of entry ${ballot} as a local one. ${because(reason)}`,
  matching: () => 'matched the papers to the shuffled ballots by serial number.',
  freeze: () => 'froze the totals and the plan of the audit, before the dice were rolled.',
  seed: ({ dice }) => `posted the dice roll, ${dice}.`,
  draw: ({ round }) => `drew the sample for round ${round + 1} of the audit.`,
  round: roundWords,
  rescan: ({ reason }) => `scanned the papers again. ${because(reason)}`,
  'hand-count': () => 'posted the result of a hand count.',
};

export function sentenceOf<Type extends EntryType>({ type, body, signer }: Entry<Type>, names: Names): string {
  const deed: (body: Body<Type>, names: Names) => string = DEEDS[type];
  return `${capitalised(names.holder(signer, 'an unknown key'))} ${deed(body, names)}`;
}

/** The body's fields under the names that the specification gives them. */
export const fieldsOf = ({ body }: Entry): [string, string][] =>
  Object.entries(body).map(([name, value]: [string, unknown]) => [
    name,
    value instanceof Uint8Array ? toHex(value as Bytes) : typeof value === 'string' ? value : JSON.stringify(value),
  ]);
