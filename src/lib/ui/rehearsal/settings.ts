import { wholeNumber } from '../../audit-room/typed';
import type { Variant } from '../../election/variants';
import type { AttackName } from '../../rehearsal/attack-list';
import { count } from '../format';

/** What the visitor chose for a rehearsal. */
export interface Settings {
  voters: number;
  local: number;
  /** A fraction. */
  drop: number;
  variant?: Variant;
  pack?: boolean;
  attack?: AttackName;
  seed?: string;
  /** A county's CVR export. */
  votes?: File;
}

/** With many more local ballots than these, the kiosks alone could not change a winner. */
export const DEFAULT_SETTINGS: Settings = { voters: 250, local: 250, drop: 0.04 };

/** A tab holds the whole record in memory. The command line has no such limits. */
const MOST_VOTERS = 10_000;
const MOST_LOCAL = 100_000;

/** The settings as they are typed. */
export interface Draft {
  voters: string;
  local: string;
  lost: string;
  variant: Variant;
  pack: boolean;
  attack: AttackName | '';
  seed: string;
  votes: File | undefined;
}

export type Errors = Partial<Record<keyof Draft, string>>;

export const draftOf = ({ voters, local, drop, variant, pack, attack, seed, votes }: Settings): Draft => ({
  voters: String(voters),
  local: String(local),
  lost: String(Number((drop * 100).toPrecision(12))),
  variant: variant ?? 'mail',
  pack: pack ?? false,
  attack: attack ?? '',
  seed: seed ?? '',
  votes,
});

export function readDraft(draft: Draft): { settings?: Settings; errors: Errors } {
  const voters = wholeNumber(draft.voters) ?? NaN;
  const local = draft.votes ? 0 : (wholeNumber(draft.local) ?? NaN);
  const lost = /^\d*\.?\d+ ?%?$/.test(draft.lost.trim()) ? parseFloat(draft.lost) : NaN;

  const errors: Errors = {};
  if (!(voters >= 1 && voters <= MOST_VOTERS)) errors.voters = `Enter a whole number from 1 to ${count(MOST_VOTERS)}.`;
  // The vault holds each local ballot encrypted, which takes as much room as a remote one.
  const most = draft.variant === 'vault' ? MOST_VOTERS : MOST_LOCAL;
  if (!(local <= most)) errors.local = `Enter a whole number from 0 to ${count(most)}.`;
  if (!(lost <= 100)) errors.lost = 'Enter a percentage from 0 to 100.';
  if (Object.keys(errors).length > 0) return { errors };

  const chosen = { attack: draft.attack || undefined, seed: draft.seed.trim() || undefined, votes: draft.votes };
  return { settings: { voters, local, drop: lost / 100, variant: draft.variant, pack: draft.pack, ...chosen }, errors };
}
