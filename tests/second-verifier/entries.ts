// "Entries": the table of types, and the layouts of their blobs.
import { inTurn } from './fault';
import { bytes, decode, fixed, flag, frame, hash, label, list, oneOf, optional, struct } from './notation';
import { text, type Type, u32, voter } from './notation';
import { signedBy } from './signatures';

export const PHASES = ['setup', 'open', 'closed', 'sealed', 'frozen', 'seeded', 'finished'] as const;
export type Phase = (typeof PHASES)[number];
export type Role = 'official' | 'guardian' | 'mixer' | 'centre' | 'kiosk' | 'poll-worker';

/** `check` is the one that fails when the entry breaks a rule of its own. */
const kind = <T extends object>(
  role: Role,
  [from, to = from]: Phase[],
  check: string,
  fields: { [K in keyof T]: Type<T[K]> },
) => ({ role, phases: PHASES.slice(PHASES.indexOf(from), PHASES.indexOf(to) + 1), check, body: struct<T>(fields) });

const [blob, key, reason, attempt, style, numbers] = [hash, hash, text, u32, u32, list(u32)];
// A bad point fails the ceremony's check, so it is decoded there.
const point = fixed(64);
const stack = oneOf('accepted', 'rejected', 'eligibility-problem');
export const outcome = oneOf('open', 'confirmed', 'hand-count');

/** In the order of their type numbers. */
export const KINDS = {
  election: kind('official', ['setup'], 'charter', { format: u32, blob }),
  dealing: kind('guardian', ['setup'], 'key-ceremony', {
    commitments: bytes,
    R: point,
    maskedShares: bytes,
    proofCommitments: bytes,
    proofResponses: bytes,
  }),
  complaint: kind('guardian', ['setup'], 'key-ceremony', { dealer: u32, S: point, proof: fixed(160) }),
  'joint-key': kind('guardian', ['setup'], 'key-ceremony', { K: point }),
  roll: kind('official', ['setup', 'open'], 'roll', { version: u32, blob }),
  centre: kind('official', ['setup', 'open'], 'entries', { code: label, key }),
  device: kind('centre', ['setup', 'closed'], 'entries', { role: oneOf('kiosk', 'poll-worker'), key }),
  open: kind('official', ['setup'], 'entries', {}),
  ballot: kind('kiosk', ['open', 'finished'], 'ballot-proofs', { voter, attempt, rollVersion: u32, blob }),
  sticker: kind('kiosk', ['open', 'finished'], 'entries', { voter, attempt, ballot: hash, secretHash: hash }),
  spoil: kind('poll-worker', ['open', 'closed'], 'entries', { voter, kiosk: key, attempt }),
  exclusion: kind('official', ['open', 'closed'], 'entries', { voter, reason }),
  close: kind('official', ['open'], 'entries', {}),
  'sign-off': kind('kiosk', ['open', 'closed'], 'entries', { ballots: u32 }),
  'write-off': kind('official', ['closed'], 'entries', { kiosk: key, reason }),
  count: kind('poll-worker', ['open', 'closed'], 'entries', { completed: list(struct({ style, votes: u32 })) }),
  seal: kind('official', ['closed'], 'seal', { blob }),
  decision: kind('official', ['sealed'], 'entries', { stop: u32, reason }),
  'encrypted-tally': kind('official', ['sealed'], 'tally-aggregation', { blob }),
  'tally-share': kind('guardian', ['sealed'], 'tally-decryption', { blob }),
  tally: kind('official', ['sealed'], 'tally-decryption', { guardians: numbers, blob }),
  mix: kind('mixer', ['sealed'], 'mix-proofs', { style, blob }),
  'skip-mixer': kind('guardian', ['sealed'], 'entries', { mixer: u32 }),
  'serial-share': kind('guardian', ['sealed'], 'serial-decryption', { style, blob }),
  serials: kind('official', ['sealed'], 'serial-decryption', { style, guardians: numbers, blob }),
  envelopes: kind('official', ['sealed'], 'matching', { delivery: u32, blob, rejected: u32, eligibilityProblem: u32 }),
  matching: kind('official', ['sealed'], 'matching', { number: u32, blob }),
  freeze: kind('official', ['sealed'], 'audit-plan', { blob }),
  seed: kind('official', ['frozen'], 'audit-plan', { dice: label }),
  draw: kind('official', ['seeded'], 'audit-plan', { round: u32, sizes: numbers }),
  round: kind('official', ['seeded'], 'audit-plan', { round: u32, evidence: hash, outcomes: list(outcome) }),
  'centre-revocation': kind('official', ['setup', 'closed'], 'entries', { centre: key, reason }),
  correction: kind('official', ['sealed'], 'matching', {
    number: u32,
    from: stack,
    to: stack,
    ballot: optional(u32),
    reason,
  }),
  admission: kind('official', ['sealed'], 'admissions', { ballot: u32, reason }),
  rescan: kind('official', ['seeded'], 'matching', { number: u32, blob, reason }),
  'hand-count': kind('official', ['finished'], 'hand-count', { blob }),
  join: kind('official', ['sealed'], 'joined-ballots', { blob }),
};

export type Name = keyof typeof KINDS;
export type Body<N extends Name> = ReturnType<(typeof KINDS)[N]['body']>;
export const NAMES = Object.keys(KINDS) as Name[];

export function split<N extends string>(entry: Buffer, names: readonly N[]) {
  inTurn(entry.length >= 97 && entry[0] < names.length, 'not an entry');
  const [name, signer] = [names[entry[0]], entry.subarray(-96, -64).toString('hex')];
  return { name, body: entry.subarray(1, -96), signer, signature: entry.subarray(-64) };
}

export function isSigned(entry: Buffer, E: Buffer) {
  const { name, signer, signature } = split(entry, NAMES);
  return signedBy(signer, frame(`entry/${name}`, E, entry.subarray(0, -64)), signature);
}

export const bodyOf = <N extends Name>(name: N, entry: Buffer) =>
  decode<unknown>(KINDS[name].body, entry.subarray(1, -96)) as Body<N>;

export const hashes = list(hash);
export const counts = list(numbers);

export const rollBlob = list(
  struct({ voter, style, card: struct({ algorithm: oneOf('p256', 'p384', 'rsa'), key: bytes }) }),
  10_000,
);

export const sealBlob = struct({
  statuses: list(oneOf('counted', 'withheld', 'spoiled', 'excluded', 'invalid', 'shared')),
  tables: list(hashes),
  packed: list(hashes),
});

const run = struct({ contests: numbers, cards: u32, chunks: hashes });
export const joinBlob = struct({
  pools: list(struct({ ballots: numbers, fillers: list(run) })),
  vault: list(run),
  whole: numbers,
  places: hash,
});

export const mixBlob = struct({
  output: hashes,
  commitments: hashes,
  chain: hashes,
  responses: hashes,
  t: bytes,
  s: bytes,
});

export const matchingBlob = list(struct({ rows: list(list(struct({ batch: text, index: u32 }))), paperOnly: u32 }));

export const method = struct({
  risk: oneOf('betting', 'alpha', 'kaplan-markov'),
  sampler: oneOf('rivest', 'arlo', 'shangrla'),
});
export const assertions = list(struct({ winner: u32, loser: u32, bet: u32 }));

export const freezeBlob = struct({
  manifest: hash,
  cvrs: hash,
  localStyles: list(struct({ contests: numbers, cards: u32 })),
  localPhantoms: u32,
  localCounts: counts,
  bounds: list(struct({ contest: u32, cards: u32 })),
  admitted: flag,
  method,
  reason,
  audited: list(struct({ contest: u32, cards: u32, assertions })),
  statewide: optional(struct({ directory: label, contests: numbers })),
});

export const handCountBlob = struct({
  evidence: hash,
  results: list(
    struct({
      contest: u32,
      winners: numbers,
      standing: oneOf('settled', 'tied', 'missing-could-change', 'too-many-papers'),
      count: optional(struct({ votes: numbers, papers: u32 })),
    }),
  ),
});

// The packet's files, after their salt.

export const batches = list(struct({ batch: text, cards: u32 }));
export const manifestFile = struct({
  batches,
  admitted: batches,
  writeIns: list(struct({ contest: u32, name: text, votes: u32 })),
});
export const joinedFile = struct({ batches: list(text), places: bytes });
export const batchesFile = list(struct({ batch: text, contests: numbers, counts }));
export const paperCounts = list(struct({ contest: u32, votes: numbers, papers: u32 }));
export const share = struct({ guardian: u32, parts: list(bytes), signature: fixed(64) });
export const reading = struct({
  serial: optional(fixed(10)),
  contests: list(struct({ contest: u32, marked: numbers })),
});
