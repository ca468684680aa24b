// The batches of all the manifests as one list, and those of all the CVR files as another.
import { groupBy, sum } from '../../base/lists';
import { counted } from '../../base/words';
import type { Batch } from '../../election/cards';
import { sortedBy } from '../cvr/columns';
import type { Shelf } from '../format';
import { figure, quote } from '../messages';
import { batchName } from '../names';
import type { CvrFile, ManifestFile } from './load';
import type { Questions } from './mismatch';

export type ShelvedBatch = Batch & Shelf;

/** One batch as one CVR file has it. */
export interface Part {
  file: CvrFile;
  batch: number;
  /** The numbers of its cards in the file's columns. */
  cards: Uint32Array;
}

/** One batch as the CVRs have it. */
export interface Stack extends Batch {
  parts: Part[];
}

export function mergeManifests(files: readonly ManifestFile[], questions: Questions): ShelvedBatch[] {
  const rows = files.flatMap(({ name, batches, shelves }) =>
    batches.map((batch, i) => ({ file: name, row: { ...batch, ...shelves[i] } })),
  );
  return [...groupBy(rows, ({ row }) => row.batch)].map(([batch, listings]) => {
    const sizes = listings.map(({ row }) => row.cards);
    if (sizes.length === 1) return listings[0].row;
    const [most, all] = [Math.max(...sizes), sum(sizes)];
    const choice = questions.ask('manifest-repeat', [batch, sizes], {
      text: `Batch ${quote(batch)} has ${listings.map(({ file, row }) => `${counted(row.cards, 'card')} in ${file}`).join(' and ')}. If one manifest replaces another, remove the old one.`,
      choices: [
        { id: 'once', text: `It is one batch, listed again. It has ${counted(most, 'card')}.` },
        { id: 'add', text: `These are parts of one stack of ${counted(all, 'card')}.` },
      ],
      suggested: sizes.every((size) => size === most) ? 'once' : undefined,
    });
    return { ...listings[sizes.indexOf(most)].row, cards: choice === 'once' ? most : all };
  });
}

function partsOf(file: CvrFile): Part[] {
  const { batch, batchNames } = file.columns;
  const { order, starts } = sortedBy(batch, batchNames.length);
  return batchNames.map((_, b) => ({ file, batch: b, cards: order.subarray(starts[b], starts[b + 1]) }));
}

const recordsIn = ({ file, cards }: Part): number[] => Array.from(cards, (card) => file.records[card]);

/** The record IDs of a stack, in no order. */
export const recordsOf = ({ parts }: Stack): number[] => parts.flatMap(recordsIn);

const stackOf = (batch: string, parts: Part[]): Stack => ({
  batch,
  parts,
  cards: sum(parts.map(({ cards }) => cards.length)),
});

export function mergeStacks(files: readonly CvrFile[], questions: Questions): Stack[] {
  const byName = groupBy(files.flatMap(partsOf), ({ file, batch }) => file.columns.batchNames[batch]);
  return [...byName].flatMap(([batch, parts]) => {
    if (parts.length === 1) return [stackOf(batch, parts)];
    const ids = parts.flatMap((part) => [...new Set(recordsIn(part))]);
    const repeated = ids.length - new Set(ids).size;
    const about = [batch, parts.map(({ file, cards }) => [file.name, cards.length])];
    const sizes = parts.map(({ file, cards }) => `${counted(cards.length, 'CVR')} in ${file.name}`).join(' and ');
    const choice = questions.ask('cvr-repeat', about, {
      text: `Batch ${quote(batch)} has ${sizes}. ${repeated > 0 ? `Positions given more than once: ${figure(repeated)}.` : 'No position is given twice.'}`,
      choices: [
        ...(repeated > 0
          ? parts.map(({ file }) => ({
              id: `keep:${file.name}`,
              text: `It was scanned or exported again. Use only ${file.name}.`,
            }))
          : [{ id: 'join', text: 'These are parts of one batch. Join them.' }]),
        { id: 'apart', text: 'These are different batches of one name. Keep them apart.' },
      ],
      suggested: 'join',
    });
    if (choice === 'apart') return parts.map((part) => stackOf(batchName(part.file.name, batch), [part]));
    if (repeated === 0) return [stackOf(batch, parts)];
    return [stackOf(batch, [parts.find(({ file }) => choice === `keep:${file.name}`) ?? parts[0]])];
  });
}
