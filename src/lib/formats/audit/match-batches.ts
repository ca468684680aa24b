// Puts the CVRs' batches on the manifest's. No settlement lowers a count that was made from the paper.
import { counted } from '../../base/words';
import type { Batch } from '../../election/cards';
import { NO_BATCH } from '../cvr/card-store';
import type { Shelf } from '../format';
import { figure, quote } from '../messages';
import { AT_WORST, type Questions } from './mismatch';
import { nearBatches } from './near-batches';
import { recordsOf, type ShelvedBatch, type Stack } from './stacks';

export interface Placement {
  shelf: ShelvedBatch;
  stack?: Stack;
  /** A card's position is its record ID, where it would otherwise be its rank. */
  byRecord?: boolean;
}

/** For a batch that no manifest describes. */
export function shelfFromName(batch: string): Shelf {
  const cut = batch.lastIndexOf(' / ');
  return { tabulator: batch.slice(0, Math.max(0, cut)), name: cut < 0 ? batch : batch.slice(cut + 3), container: '' };
}

/** Pairs the batches that have no namesake, and gives the manifest's batches that may yet be paired. */
function pairUp(placements: Placement[], strays: readonly Stack[], questions: Questions): Set<ShelvedBatch> {
  const vacant = new Map(
    placements.filter(({ stack, shelf }) => !stack && shelf.cards > 0).map((one) => [one.shelf, one]),
  );
  const near = nearBatches(strays, [...vacant.keys()]);
  const spokenFor = new Set<ShelvedBatch>();
  strays.forEach((stack, i) => {
    const { batch, cards } = stack;
    const offered = near[i].offered.filter((shelf) => vacant.has(shelf));
    const likely = offered.find((shelf) => shelf === near[i].likely);
    const found =
      batch === NO_BATCH
        ? `${counted(cards, 'CVR')} name no batch.`
        : `The CVRs have batch ${quote(batch)}, of ${counted(cards, 'card')}.`;
    const listed = likely
      ? `The manifest has ${quote(likely.batch)}, of ${figure(likely.cards)}.`
      : 'The manifest has no such batch. If it was missed, count its paper and correct the manifest.';
    const choice = questions.ask(near[i].likely ? 'batch-name' : 'batch-not-listed', [batch, cards], {
      text: `${found} ${listed}`,
      choices: [
        ...offered.map((shelf) => ({
          id: `batch:${shelf.batch}`,
          text: `It is ${quote(shelf.batch)} (${counted(shelf.cards, 'card')}).`,
        })),
        { id: 'add', text: 'Add it to the manifest. A drawn card whose paper is not found counts as the worst case.' },
      ],
      suggested: likely && `batch:${likely.batch}`,
    });
    const shelf = offered.find((one) => choice === `batch:${one.batch}`);
    const placement = shelf && vacant.get(shelf);
    if (placement) {
      placement.stack = stack;
      vacant.delete(shelf);
    } else if (choice === 'add') placements.push({ shelf: { batch, cards, ...shelfFromName(batch) }, stack });
    else if (likely) spokenFor.add(likely);
  });
  return spokenFor;
}

function compareCounts(placement: Placement, stack: Stack, questions: Questions): void {
  const { batch, cards } = placement.shelf;
  const text = `Batch ${quote(batch)} has ${counted(cards, 'card')} on the manifest and ${counted(stack.cards, 'CVR')}. Count its paper again, and correct the manifest if it is wrong.`;
  const about = [batch, cards, stack.cards];
  if (stack.cards > cards) {
    const outcome = `Draw from all ${figure(stack.cards)}. A drawn card whose paper is not found counts as the worst case.`;
    questions.confirm('too-many-records', about, text, outcome);
    placement.shelf = { ...placement.shelf, cards: stack.cards };
  } else if (stack.cards < cards) {
    const records = recordsOf(stack);
    const hasGaps =
      new Set(records).size === records.length &&
      records.every((record) => record >= 1 && record <= cards) &&
      records.some((record) => record > records.length);
    const lacking = `Cards with no CVR: ${figure(cards - stack.cards)}`;
    const choice = questions.ask('too-few-records', about, {
      text,
      choices: [
        ...(hasGaps ? [{ id: 'gaps', text: `${lacking}, where the record numbers skip. ${AT_WORST}` }] : []),
        { id: 'end', text: `${lacking}, at the end of the batch. ${AT_WORST}` },
      ],
      suggested: hasGaps ? 'gaps' : 'end',
    });
    placement.byRecord = choice === 'gaps';
  }
}

/** Overseas papers are audited against their encrypted records, and must not also count as local cards. */
function isLeftAsRemote({ shelf, stack }: Placement, papers: number | undefined, questions: Questions): boolean {
  if (papers === undefined) return false;
  const cards = Math.max(shelf.cards, stack?.cards ?? 0);
  const text = `Batch ${quote(shelf.batch)} has ${counted(cards, 'card')} in the county's files, and is also a batch of ${counted(papers, 'overseas paper')}.`;
  questions.ask('remote-batch', [shelf.batch, cards, papers], {
    text:
      cards > papers ? `${text} Give the local ballots a batch name of their own, in the manifest and the CVRs.` : text,
    choices:
      cards > papers
        ? []
        : [{ id: 'leave-out', text: 'These are the same papers. Count them once, as overseas ballots.' }],
  });
  return true;
}

export function matchBatches(
  manifest: readonly ShelvedBatch[],
  stacks: readonly Stack[],
  remote: readonly Batch[],
  questions: Questions,
): Placement[] {
  const byName = new Map(stacks.map((stack) => [stack.batch, stack]));
  const placements = manifest.map((shelf): Placement => ({ shelf, stack: byName.get(shelf.batch) }));
  for (const { batch } of manifest) byName.delete(batch);
  const spokenFor = pairUp(placements, [...byName.values()], questions);

  const papers = new Map(remote.map(({ batch, cards }) => [batch, cards]));
  const local = placements.filter(
    (placement) => !isLeftAsRemote(placement, papers.get(placement.shelf.batch), questions),
  );
  for (const placement of local) {
    const { shelf, stack } = placement;
    if (stack) compareCounts(placement, stack, questions);
    else if (shelf.cards > 0 && !spokenFor.has(shelf)) {
      const text = `The manifest has batch ${quote(shelf.batch)}, of ${counted(shelf.cards, 'card')}, and the CVRs do not. If it was scanned, give its CVRs.`;
      questions.confirm(
        'batch-no-records',
        [shelf.batch, shelf.cards],
        text,
        `Keep its cards, with no CVRs. ${AT_WORST}`,
      );
    }
  }
  return local;
}
