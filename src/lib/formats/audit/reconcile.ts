// Lists every way in which a county's files disagree with each other or with the election.
import { InputError } from '../../base/errors';
import { groupBy, sum } from '../../base/lists';
import { counted } from '../../base/words';
import type { Batch } from '../../election/cards';
import type { Definition } from '../../election/definition';
import { REDACTED_STYLE } from '../format';
import { FILE_LIMITS } from '../limits';
import { figure } from '../messages';
import { compareNames } from '../names';
import { crossCheck } from './cross-check';
import { checkVersion, type AuditFile, type CvrFile } from './load';
import { matchBatches, shelfFromName, type Placement } from './match-batches';
import { matchContests, type ContestMap } from './match-contests';
import { AT_WORST, Questions, type Mismatch, type Settlements } from './mismatch';
import { mergeManifests, mergeStacks, type Part, type ShelvedBatch } from './stacks';

export interface AuditInputs {
  election: Definition;
  files: readonly AuditFile[];
  /** The batches that hold overseas papers. */
  remoteBatches?: readonly Batch[];
  /** The cards of admitted late ballots that were added to each batch, on top of the manifest's count. */
  admitted?: readonly Batch[];
  /** Ballots that are not yet scanned, and are on no manifest. */
  uncounted?: number;
  /** Whether some of these cards may be joined to the remote ballots. */
  hidesVotes?: boolean;
}

export interface Reconciliation {
  mismatches: Mismatch[];
  /** How many are not settled. */
  open: number;
  figures: { batches: number; cards: number; records: number; phantoms: number };
}

/** What the settled cards are made from. */
export interface Plan extends Reconciliation {
  maps: Map<CvrFile, ContestMap>;
  placements: Placement[];
  /** For each file, the styles whose cards count as having no record. */
  unrecorded: Map<CvrFile, Set<number>>;
}

/** By name, since the order in which they were chosen must change nothing. */
export function checkedFiles({ files, uncounted = 0 }: AuditInputs): AuditFile[] {
  for (const file of files) checkVersion(file, file.name);
  for (const [name, { length }] of groupBy(files, (file) => file.name))
    if (length > 1) throw new InputError(`Two files are called ${name}. Remove or rename one.`);
  if (!Number.isInteger(uncounted) || uncounted < 0 || uncounted > FILE_LIMITS.count)
    throw new InputError(`The ballots not yet counted must be a whole number from 0 to ${figure(FILE_LIMITS.count)}.`);
  return files.toSorted((a, b) => compareNames(a.name, b.name));
}

/** `records` counts the files that hold the votes, and `what` names them. */
export function askForFiles(manifests: number, records: number, what: string, questions: Questions): void {
  if (records > 0 && manifests > 0) return;
  const needs = [
    ...(manifests > 0 ? [] : ['the ballot manifest, counted from the paper and not from the voting system']),
    ...(records > 0 ? [] : [what]),
  ];
  questions.ask('file-missing', needs, {
    text: `Give ${needs.join(', and ')}.`,
    choices:
      needs.length < 2 ? [] : [{ id: 'none', text: 'There are no local ballots. Every vote came from overseas.' }],
  });
}

function askOfRedactions(cvrs: readonly CvrFile[], unscanned: number, questions: Questions): void {
  const advice = 'The export without redactions would make the audit shorter.';
  const rows = sum(cvrs.map(({ aggregated }) => aggregated));
  for (const { name, redacted, aggregated } of cvrs) {
    if (redacted > 0) {
      const text = `${name} withholds the votes on ${counted(redacted, 'card')}. ${advice}`;
      questions.confirm('redacted', [name, redacted], text, `Keep these cards, with no CVRs. ${AT_WORST}`);
    }
    if (aggregated === 0) continue;
    const text = `${name} has ${counted(aggregated, 'row')} of cards that are added together or not identified.`;
    // Otherwise the cards behind those rows would be outside the audit.
    if (unscanned >= rows)
      questions.confirm(
        'aggregated',
        [name, aggregated],
        `${text} ${advice}`,
        `They are among the manifest's cards with no CVRs. ${AT_WORST}`,
      );
    else
      questions.ask('aggregated', [name], {
        text: `${text} The manifest has no room for them. Give one that counts every card.`,
        choices: [],
      });
  }
}

/** A card with no contest is never drawn, so one that was blanked out for privacy must not pass for one. */
function unrecordedStyles({ name, styles, columns, leftOut }: CvrFile, questions: Questions): Set<number> {
  const bare = new Set(styles.flatMap(({ contests }, style) => (contests.length === 0 ? [style] : [])));
  if (bare.size === 0) return bare.add(REDACTED_STYLE);
  const cards = columns.style.filter((style) => bare.has(style)).length;
  const choice = questions.ask('no-contest', [name, cards], {
    text: `${name} has ${counted(cards, 'card')} with no contest that can be read.`,
    choices: [
      { id: 'redacted', text: `Their votes may have been blanked out. ${AT_WORST}` },
      { id: 'none', text: 'Their papers have none of the contests of this audit.' },
    ],
    suggested: leftOut.length > 0 ? undefined : 'redacted',
  });
  return new Set([REDACTED_STYLE, ...(choice === 'none' ? [] : bare)]);
}

/** Late ballots may have been scanned as a batch of their own, which the manifest then lacks. */
function withAdmitted(manifest: readonly ShelvedBatch[], admitted: readonly Batch[]): ShelvedBatch[] {
  const shelves = new Map(manifest.map((shelf) => [shelf.batch, shelf]));
  for (const { batch, cards } of admitted) {
    const shelf = shelves.get(batch) ?? { batch, cards: 0, ...shelfFromName(batch) };
    shelves.set(batch, { ...shelf, cards: shelf.cards + cards });
  }
  return [...shelves.values()];
}

export function uncountedBatch(cards: number, others: readonly Batch[]): ShelvedBatch {
  let batch = 'Not yet counted';
  while (others.some((other) => other.batch === batch)) batch += '*';
  return { batch, cards, ...shelfFromName(batch) };
}

export function planOf(inputs: AuditInputs, settlements: Settlements): Plan {
  const files = checkedFiles(inputs);
  const { election, remoteBatches = [], uncounted = 0 } = inputs;
  const cvrs = files.filter((file) => file.kind === 'cvr');
  const manifests = files.filter((file) => file.kind === 'manifest');
  const questions = new Questions(settlements, inputs.hidesVotes);
  askForFiles(manifests.length, cvrs.length, 'the CVRs from the voting system', questions);
  const maps = new Map(matchContests(election, cvrs, questions).map((map, i) => [cvrs[i], map]));

  const unrecorded = new Map(cvrs.map((file) => [file, unrecordedStyles(file, questions)]));
  const manifest = withAdmitted(mergeManifests(manifests, questions), inputs.admitted ?? []);
  const stacks = mergeStacks(cvrs, questions);
  const comparable = cvrs.length > 0 && manifests.length > 0;
  const placements = comparable
    ? matchBatches(manifest, stacks, remoteBatches, questions)
    : manifest.map((shelf): Placement => ({ shelf }));
  if (comparable)
    askOfRedactions(cvrs, sum(placements.map(({ shelf, stack }) => shelf.cards - (stack?.cards ?? 0))), questions);
  if (comparable && questions.open === 0) {
    for (const file of files)
      if (file.kind === 'batch-totals') crossCheck(file, election.contests, maps, placements, questions);
  }
  if (uncounted > 0)
    placements.push({
      shelf: uncountedBatch(
        uncounted,
        placements.map(({ shelf }) => shelf),
      ),
    });

  const cards = sum(placements.map(({ shelf }) => shelf.cards));
  const recordsIn = ({ file, cards }: Part): number => {
    const styles = unrecorded.get(file);
    return cards.reduce((count, card) => count + (styles?.has(file.columns.style[card]) ? 0 : 1), 0);
  };
  const records = sum(placements.flatMap(({ stack }) => stack?.parts ?? []).map(recordsIn));
  const figures = { batches: placements.length, cards, records, phantoms: cards - records };
  return { mismatches: questions.mismatches, open: questions.open, figures, maps, placements, unrecorded };
}

export function reconcile(inputs: AuditInputs, settlements: Settlements): Reconciliation {
  const { mismatches, open, figures } = planOf(inputs, settlements);
  return { mismatches, open, figures };
}
