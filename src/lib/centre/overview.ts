// What a poll worker is shown of a device, as plain data.
import type { Phase } from '../protocol/state';
import { markOf, writeCode } from './codes';
import type { Device, Held } from './device';
import { nameOf } from './identity';
import type { Posting, Progress } from './outbox';

export interface ElectionOverview {
  fingerprint: string;
  url: string;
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
  reached: number | null;
  trouble: string | null;
  hasEvidence: boolean;
  isRolledBack: boolean;
}

export interface Overview {
  name: string;
  mark: string;
  /** For the lead poll worker to scan. */
  code: string;
  centre: string | null;
  isRehearsal: boolean;
  members: { name: string; mark: string }[];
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

function electionOverview(device: Device, held: Held): ElectionOverview {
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
    ballots: figuresOf(postings.filter(({ entry }) => entry.type === 'ballot')),
    others: figuresOf(postings.filter(({ entry }) => entry.type !== 'ballot')),
    refusals: postings.flatMap(({ refusal }) => refusal ?? []),
  };
}

export function overviewOf(device: Device): Overview {
  const { self, identity, isRehearsal } = device;
  const { members, centre } = identity;
  return {
    ...{ name: nameOf(members, self), mark: markOf(self.key), code: writeCode('D', self), isRehearsal },
    centre: centre?.code ?? null,
    members: members.map((member) => ({ name: nameOf(members, member), mark: markOf(member.key) })),
    elections: device.elections.map((held) => electionOverview(device, held)),
  };
}
