// What a guardian or a mixer is told before acting, in plain words. All of it follows from the verified record.
import { counted } from '../base/words';
import { fingerprintOf } from '../election/fingerprint';
import { shortFingerprint } from '../exchange/enrolment';
import type { ReplayCheck } from '../protocol/findings';
import { minimumGroup } from '../protocol/mixing';
import type { State } from '../protocol/state';
import { stageOf } from '../verify/stage';

export type Choice =
  | { task: 'deal' | 'confirm' | 'complain' | 'decrypt' | 'mix' }
  | { task: 'audit'; dice: string }
  | { task: 'skip'; mixer: number };

/** Something that the record allows this key to do now. */
export interface Offer {
  /** An audit's `dice` is empty: it must come from the user. */
  choice: Choice;
  /** A command, fit for a button. */
  title: string;
  what: string[];
  why: string[];
}

export interface Duties {
  offers: Offer[];
  /** What will not be done yet, and why. */
  withheld: string[];
}

export interface Briefing extends Duties {
  title: string;
  rehearsal: boolean;
  fingerprint: string;
  stage: string;
  /** The rules that the fingerprint covers, and who else holds a key. */
  terms: { term: string; value: string }[];
  /** Bad shares and stops, each with its author. */
  faults: { blame: string; detail: string }[];
}

/** A ballot that was set aside is routine, and would bury these. */
const ROUTINE: ReplayCheck[] = ['ballot-signatures', 'ballot-proofs'];

function termsOf(state: State): Briefing['terms'] {
  const { guardians, quorum, mixers, witnesses, witnessQuorum } = state.charter;
  const cosigners = `${witnessQuorum} of ${witnesses.length} must sign each record`;
  return [
    { term: 'To decrypt', value: `${quorum} of ${counted(guardians.length, 'guardian')}` },
    { term: 'Minimum group', value: counted(minimumGroup(state), 'ballot') },
    { term: 'Witnesses', value: witnessQuorum > 0 ? cosigners : 'None is required' },
    ...guardians.map((guardian) => ({
      term: `Guardian "${guardian.name}"`,
      value: shortFingerprint({ role: 'guardian', ...guardian }),
    })),
    ...mixers.map((mixer) => ({ term: `Mixer "${mixer.name}"`, value: shortFingerprint({ role: 'mixer', ...mixer }) })),
  ];
}

export function briefingOf(state: State, duties: Duties): Briefing {
  const { definition, mode } = state.charter;
  return {
    title: [definition.title, definition.jurisdiction, definition.date].filter(Boolean).join(', '),
    rehearsal: mode === 'rehearsal',
    fingerprint: fingerprintOf(state.election),
    stage: stageOf(state),
    terms: termsOf(state),
    faults: state.findings
      .filter(({ check }) => !ROUTINE.includes(check))
      .map(({ blame, detail }) => ({ blame, detail })),
    ...duties,
  };
}
