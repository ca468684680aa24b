// What an official is asked when a county's files disagree, and the answers.

export const MISMATCH_TITLES = {
  'file-missing': 'Files still needed',
  'contest-unknown': 'Contests that the election lacks',
  'contest-absent': 'Contests that the CVRs lack',
  'vote-for': 'Different numbers to vote for',
  'option-unknown': 'Options that the election lacks',
  'option-absent': 'Options that the CVRs lack',
  'manifest-repeat': 'Batches on two manifests',
  'cvr-repeat': 'Batches in two CVR files',
  'remote-batch': 'Batches of overseas ballots',
  'batch-name': 'Batches whose names differ',
  'batch-not-listed': 'Batches that the manifest lacks',
  'batch-no-records': 'Batches that the CVRs lack',
  'too-few-records': 'Batches with fewer CVRs than cards',
  'too-many-records': 'Batches with more CVRs than cards',
  redacted: 'Redacted cards',
  'no-contest': 'Cards with no contest',
  aggregated: 'Rows that stand for several cards',
  'totals-column': 'Columns of batch totals that match no option',
  'totals-differ': 'Batch totals that differ from the CVRs',
  'totals-absent': 'Options that the batch totals lack',
  'totals-repeat': 'Batches in two files of totals',
  'batch-no-totals': 'Batches with no totals',
} as const;

export type MismatchKind = keyof typeof MISMATCH_TITLES;

export interface Choice {
  id: string;
  text: string;
}

export interface Mismatch {
  /** Holds the names and figures in question, so a settlement lapses when a corrected file changes them. */
  id: string;
  kind: MismatchKind;
  text: string;
  /** Empty if only another file can settle it. */
  choices: Choice[];
  /** A choice's ID. It is never applied unless it is chosen. */
  suggested?: string;
  settled?: string;
}

/** A choice's ID, by its mismatch's ID. */
export type Settlements = Record<string, string>;

export function acceptSuggested(mismatches: readonly Mismatch[], settlements: Settlements): Settlements {
  const more = mismatches.flatMap(({ id, suggested, settled }) => (suggested && !settled ? [[id, suggested]] : []));
  return { ...settlements, ...(Object.fromEntries(more) as Settlements) };
}

/** Each mismatch and its settlement, in words. */
export const decisionsIn = (mismatches: readonly Mismatch[]): { mismatch: string; choice: string }[] =>
  mismatches.map(({ text, choices, settled }) => ({
    mismatch: text,
    choice: choices.find(({ id }) => id === settled)?.text ?? '',
  }));

/** Gathers the mismatches as they are met, and answers each from the settlements. */
export class Questions {
  readonly mismatches: Mismatch[] = [];
  open = 0;

  /** With `hidesVotes`, no text may give a number of votes: it could include cards that hide the remote tally. */
  constructor(
    private readonly settlements: Settlements,
    readonly hidesVotes = false,
  ) {}

  /** Gives the ID of the choice made, if it is one of those on offer. `about` tells the question from all others. */
  ask(
    kind: MismatchKind,
    about: readonly unknown[],
    question: Pick<Mismatch, 'text' | 'choices' | 'suggested'>,
  ): string | undefined {
    const id = JSON.stringify([kind, ...about]);
    const offered = (choice?: string): string | undefined => question.choices.find((one) => one.id === choice)?.id;
    const settled = offered(this.settlements[id]);
    this.mismatches.push({ id, kind, ...question, suggested: offered(question.suggested), settled });
    if (!settled) this.open++;
    return settled;
  }

  /** For a mismatch that has one safe outcome, which the official must still see. */
  confirm(kind: MismatchKind, about: readonly unknown[], text: string, outcome: string): boolean {
    return (
      this.ask(kind, about, { text, choices: [{ id: 'accept', text: outcome }], suggested: 'accept' }) === 'accept'
    );
  }
}

export const AT_WORST = 'If one is drawn, it counts as the worst case in every contest.';
