// What a poll worker is shown of a device, as plain data.
import { equal, toHex } from '../base/bytes';
import type { Phase } from '../protocol/state';
import { awaitedIn, type LastEntry, type Scope } from './closing';
import { markOf, writeCode } from './codes';
import type { Device, Held } from './device';
import { nameOf } from './identity';
import type { Posting, Progress } from './outbox';

export interface ElectionOverview {
  fingerprint: string;
  url: string;
  /** The directory's name for it, if that lists it. */
  listedAs: string | null;
  /** The office's reason for withdrawing it, or this centre. */
  withdrawal: string | null;
  /** Whether the lead has signed for this device in it. */
  isSignedFor: boolean;
  /** Whether the county awaits this device's sign-off or count, and if so whether its voting is over. */
  awaits: Scope | null;
  /** Null until the device has a record of it. */
  record: {
    title: string;
    jurisdiction: string;
    phase: Phase;
    voters: number;
    /** In milliseconds since 1970. */
    closes: number | null;
    ballotBox: boolean;
    centre: 'enrolled' | 'not-enrolled' | 'revoked';
  } | null;
  ballots: Record<Progress, number>;
  /** Spoils, counts, sign-offs, stickers and devices. */
  others: Record<Progress, number>;
  refusals: string[];
  /** Spoils, counts and sign-offs that did not reach the board before the seal. */
  tooLate: number;
  reached: number | null;
  trouble: string | null;
  relayTrouble: string | null;
  hasEvidence: boolean;
  isRolledBack: boolean;
}

export interface DirectoryOverview {
  fingerprint: string;
  url: string;
  /** Null until the device has a copy of it. */
  copy: { title: string; office: string; listed: number; centre: 'listed' | 'not-listed' | 'withdrawn' } | null;
  trouble: string | null;
  unreached: string[];
}

export interface Overview {
  name: string;
  mark: string;
  /** For the lead poll worker to scan. */
  code: string;
  centre: string | null;
  isRehearsal: boolean;
  members: { name: string; mark: string }[];
  directory: DirectoryOverview | null;
  elections: ElectionOverview[];
}

function figuresOf(postings: readonly Posting[]): Record<Progress, number> {
  const figures = { waiting: 0, sent: 0, published: 0 };
  for (const { progress } of postings) figures[progress]++;
  return figures;
}

function recordOf(device: Device, { copy }: Held): ElectionOverview['record'] {
  if (!copy.view) return null;
  const { state } = copy.view;
  const { title, jurisdiction, closes, ballotBox = false } = state.charter.definition;
  return {
    ...{ title, jurisdiction, ballotBox, phase: state.phase, voters: state.roll.size },
    closes: closes ? closes * 1000 : null,
    centre: device.enrolmentIn(state),
  };
}

function electionOverview(device: Device, held: Held, last: LastEntry): ElectionOverview {
  const { fingerprint, url, reached = null, trouble = null, isRolledBack = false } = held;
  const postings = device.outbox.postings(held.election, held.copy);
  return {
    ...{
      fingerprint,
      url,
      reached,
      trouble,
      isRolledBack,
      record: recordOf(device, held),
      hasEvidence: held.evidence !== undefined,
    },
    listedAs: device.directory?.view?.directory.elections.get(fingerprint)?.name ?? null,
    ...{ withdrawal: device.withdrawalOf(held) ?? null, relayTrouble: held.relayTrouble ?? null },
    ...{ isSignedFor: device.isSignedFor(held), awaits: awaitedIn(device, held, last) },
    tooLate: device.outbox.tooLate(held.election, held.copy),
    ballots: figuresOf(postings.filter(({ entry }) => entry.type === 'ballot')),
    others: figuresOf(postings.filter(({ entry }) => entry.type !== 'ballot')),
    refusals: postings.flatMap(({ refusal }) => refusal ?? []),
  };
}

function directoryOverview({ identity: { directory: pin, centre }, directory: own }: Device): DirectoryOverview | null {
  if (!pin || !own || !centre) return null;
  const known = { fingerprint: pin.fingerprint, url: pin.url, trouble: own.trouble ?? null, unreached: own.unreached };
  if (!own.view) return { ...known, copy: null };
  const { charter, elections, centres, withdrawn } = own.view.directory;
  const key = toHex(centre.key);
  const isListed = [...centres.values()].some((listed) => equal(listed.key, centre.key));
  const standing = withdrawn.has(key) ? 'withdrawn' : isListed ? 'listed' : 'not-listed';
  return { ...known, copy: { title: charter.title, office: charter.office, listed: elections.size, centre: standing } };
}

export function overviewOf(device: Device, last: LastEntry): Overview {
  const { self, identity, isRehearsal } = device;
  const { members, centre } = identity;
  return {
    ...{ name: nameOf(members, self), mark: markOf(self.key), code: writeCode('D', self), isRehearsal },
    centre: centre?.code ?? null,
    members: members.map((member) => ({ name: nameOf(members, member), mark: markOf(member.key) })),
    directory: directoryOverview(device),
    elections: device.elections.map((held) => electionOverview(device, held, last)),
  };
}
