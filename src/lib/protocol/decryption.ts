// What guardians may decrypt, which ciphertexts that means, and how their shares are checked and combined.
import { concat, type Bytes } from '../base/bytes';
import { groupBy } from '../base/lists';
import type { Combination } from '../crypto/combine';
import type { ShareStatement } from '../crypto/decryption-share';
import { alphasOf, CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { inParallel } from '../crypto/engine';
import { spansOf, type BlobSource } from '../crypto/table';
import { frame } from '../crypto/transcript';
import { column, items } from '../group/vectors';
import { countIsHeld, nextMixer } from './mixing';
import { usesBatches } from './pools';
import { averagesIn, freshCards, rowsToOpen, type Row } from './sampling';
import { known, settingOf, type State } from './state';
import type { Tools } from './view';

export type Target =
  | { kind: 'tally' }
  | { kind: 'serials'; style: number }
  /**
   * The paper's private decryption: its shares go to the audit room, not the board. `sums` are the styles whose
   * averaged rows are opened, as one sum each.
   */
  | { kind: 'sample'; round: number; rows: Row[]; sums: number[] };

export type Sample = Target & { kind: 'sample' };

export function sampleTarget(state: State, round: number): Sample {
  const [audit, cards] = [known(state.audit, 'audit'), freshCards(state, round)];
  const sums = averagesIn(audit, cards);
  // A sum is opened in the first round that draws one of its rows, and never again.
  for (let earlier = 0; earlier < round && sums.size > 0; earlier++) {
    for (const style of averagesIn(audit, freshCards(state, earlier))) sums.delete(style);
  }
  return { kind: 'sample', round, rows: rowsToOpen(cards), sums: [...sums] };
}

export const opensAnything = ({ rows, sums }: Sample): boolean => rows.length + sums.length > 0;

/** The one list of what may be decrypted now. Guardians act on nothing else, and the board takes no other share. */
export function allowedDecryptions(state: State): Target[] {
  if (countIsHeld(state)) return [];
  const targets: Target[] = state.tally && !state.tally.counts ? [{ kind: 'tally' }] : [];
  state.styles.forEach(({ mixedBy, serials }, style) => {
    if (mixedBy.length > 0 && nextMixer(state, style) === null && !serials) targets.push({ kind: 'serials', style });
  });
  const rounds = state.audit?.rounds ?? [];
  if (rounds.at(-1)?.result === null && !usesBatches(state)) targets.push(sampleTarget(state, rounds.length - 1));
  return targets;
}

type Means = Pick<Tools, 'blobs' | 'engine'>;

/** A target is decrypted in parts, each with a proof of its own, so that it streams. */
export interface Part {
  context: Bytes;
  ciphertexts(): Promise<Ciphertexts>;
}

/** Some rows of one style, or their sum. */
interface Opening {
  style: number;
  /** How many rows it gives one by one: none for a sum. */
  rows: number;
  read: Part['ciphertexts'];
}

/** One for each chunk that holds any of these rows: their options, without their serial numbers. */
function rowOpenings(state: State, blobs: BlobSource, rows: Row[]): Opening[] {
  return [...groupBy(rows, ({ style }) => style)].flatMap(([style, drawn]) => {
    const { mixed } = state.styles[style];
    return spansOf(mixed).flatMap(({ first, count }, i) => {
      const here = drawn.map(({ row }) => row - first).filter((row) => row >= 0 && row < count);
      const read = async (): Promise<Ciphertexts> => {
        const chunk = await blobs.get(mixed.chunks[i]);
        return concat(here.map((row) => items(chunk, CIPHERTEXT, row * mixed.width + 1, mixed.width - 1)));
      };
      return here.length > 0 ? [{ style, rows: here.length, read }] : [];
    });
  });
}

/** By part of the target: the drawn rows, then the sums. */
export function openingsOf(state: State, { blobs, engine }: Means, { rows, sums }: Sample): Opening[] {
  const sumOf = async (style: number): Promise<Ciphertexts> => {
    const averaged = [...known(state.audit, 'audit').averaged[style]].map((row) => ({ style, row }));
    const width = state.styles[style].mixed.width - 1;
    const parts: Ciphertexts[] = [];
    for (const { read } of rowOpenings(state, blobs, averaged))
      parts.push(await engine.run('sumRows', { rows: await read(), width }));
    return engine.run('sumRows', { rows: concat(parts), width });
  };
  return [...rowOpenings(state, blobs, rows), ...sums.map((style) => ({ style, rows: 0, read: () => sumOf(style) }))];
}

export function partsOf(state: State, means: Means, target: Target): Part[] {
  const { blobs } = means;
  const numbered = (which: number, readers: Part['ciphertexts'][]): Part[] =>
    readers.map((ciphertexts, part) => ({ context: frame('share-context', target.kind, which, part), ciphertexts }));
  switch (target.kind) {
    case 'tally':
      return numbered(0, [() => blobs.get(known(state.tally, 'tally').encrypted)]);
    case 'serials': {
      const { chunks, width } = state.styles[target.style].mixed;
      const readers = chunks.map((name) => async () => column(await blobs.get(name), CIPHERTEXT, width, 0));
      return numbered(target.style, readers);
    }
    case 'sample':
      return numbered(
        target.round,
        openingsOf(state, means, target).map(({ read }) => read),
      );
  }
}

export const shareStatement = async (state: State, part: Part, guardian: number): Promise<ShareStatement> => ({
  setting: settingOf(state),
  context: part.context,
  publicShare: known(state.jointKey, 'key').publicShares[guardian],
  alphas: alphasOf(await part.ciphertexts()),
});

/** One guardian's share of a target, wherever it is kept. */
export interface Share {
  guardian: number;
  parts: number;
  part(index: number): Promise<Bytes>;
}

export const storedShare = (blobs: BlobSource, guardian: number, chunks: readonly Bytes[]): Share => ({
  guardian,
  parts: chunks.length,
  part: (index) => blobs.get(chunks[index]),
});

export async function isValidShare(state: State, tools: Tools, target: Target, share: Share): Promise<boolean> {
  const parts = partsOf(state, tools, target);
  if (share.parts !== parts.length) return false;
  const verdicts = await inParallel(tools.engine, parts.length, async (i) => {
    const statement = await shareStatement(state, parts[i], share.guardian);
    return tools.engine.run('verifyShare', { ...statement, share: await share.part(i) });
  });
  return verdicts.every(Boolean);
}

/** Runs `open` on each part of a target, with a quorum's checked shares of it. */
export function combineParts<T>(
  state: State,
  tools: Tools,
  { target, shares }: { target: Target; shares: readonly Share[] },
  open: (combination: Combination, part: number) => Promise<T>,
): Promise<T[]> {
  const parts = partsOf(state, tools, target);
  return inParallel(tools.engine, parts.length, async (i) =>
    open(
      {
        ciphertexts: await parts[i].ciphertexts(),
        shares: await Promise.all(shares.map(async ({ guardian, part }) => ({ guardian, share: await part(i) }))),
      },
      i,
    ),
  );
}
