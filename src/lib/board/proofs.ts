// Inclusion and consistency proofs (RFC 6962, sections 2.1.1 and 2.1.2), with their hashes from the bottom up.
import { equal, type Bytes } from '../base/bytes';
import { nodeHash, rootOf } from './merkle';
import type { Tree } from './tree';

/** The subtree over the entries from `start` up to, and not including, `end`. */
interface Span {
  start: number;
  end: number;
}

interface Head {
  size: number;
  root: Bytes;
}

/** Where a span of two or more entries divides. Sizes pass 2^32, so there are no shifts here. */
function middleOf({ start, end }: Span): number {
  let left = 1;
  while (2 * left < end - start) left *= 2;
  return start + left;
}

/** Walks from the root towards an entry until `isGoal`. Prover and verifier both take a proof's shape from this. */
function descend(size: number, index: number, isGoal: (span: Span) => boolean): { goal: Span; siblings: Span[] } {
  const siblings: Span[] = [];
  let span: Span = { start: 0, end: size };
  while (!isGoal(span)) {
    const middle = middleOf(span);
    const left = { start: span.start, end: middle };
    const right = { start: middle, end: span.end };
    siblings.unshift(index < middle ? right : left);
    span = index < middle ? left : right;
  }
  return { goal: span, siblings };
}

const inclusionPath = (index: number, size: number): Span[] =>
  descend(size, index, ({ start, end }) => end - start === 1).siblings;

/** The goal is the largest subtree that ends where the old tree did. */
const consistencyPath = (from: number, to: number): { goal: Span; siblings: Span[] } =>
  descend(to, from - 1, ({ end }) => end === from);

async function rootOver(tree: Tree, span: Span): Promise<Bytes> {
  const { start, end } = span;
  const middle = middleOf(span);
  if (end - start === 1 || end - middle === middle - start) return tree.subtreeRoot(start, end - start);
  return nodeHash(await tree.subtreeRoot(start, middle - start), await rootOver(tree, { start: middle, end }));
}

async function rootsOver(tree: Tree, spans: readonly Span[]): Promise<Bytes[]> {
  const roots: Bytes[] = [];
  // One at a time, so that each tile is read once.
  for (const span of spans) roots.push(await rootOver(tree, span));
  return roots;
}

const isCount = (value: number, most: number): boolean =>
  Number.isSafeInteger(value) && Number.isSafeInteger(most) && value >= 0 && value <= most;

/** That entry `index` is in the tree as it was at `size`. */
export async function inclusionProof(tree: Tree, index: number, size: number): Promise<Bytes[]> {
  tree.assertHasSize(size);
  if (!isCount(index, size - 1)) throw new RangeError(`A log of ${size} entries has no entry ${index}.`);
  return rootsOver(tree, inclusionPath(index, size));
}

/** That the tree at size `to` starts with the tree at size `from`. */
export async function consistencyProof(tree: Tree, from: number, to: number): Promise<Bytes[]> {
  tree.assertHasSize(to);
  if (!isCount(from, to)) throw new RangeError(`A log of ${to} entries never had ${from}.`);
  if (from === 0) return [];
  const { goal, siblings } = consistencyPath(from, to);
  // A goal that starts at 0 is the whole old tree, whose root the verifier has.
  return rootsOver(tree, goal.start === 0 ? siblings : [goal, ...siblings]);
}

export function verifyInclusion(leaf: Bytes, index: number, { size, root }: Head, proof: readonly Bytes[]): boolean {
  if (!isCount(index, size - 1)) return false;
  const siblings = inclusionPath(index, size);
  if (proof.length !== siblings.length) return false;
  let hash = leaf;
  for (const [i, { start }] of siblings.entries()) {
    hash = start < index ? nodeHash(proof[i], hash) : nodeHash(hash, proof[i]);
  }
  return equal(hash, root);
}

export function verifyConsistency(older: Head, newer: Head, proof: readonly Bytes[]): boolean {
  if (!isCount(older.size, newer.size)) return false;
  if (older.size === 0) {
    const heads = newer.size === 0 ? [older, newer] : [older];
    return proof.length === 0 && heads.every(({ root }) => equal(root, rootOf(new Uint8Array())));
  }
  const { goal, siblings } = consistencyPath(older.size, newer.size);
  const [first, ...rest] = goal.start === 0 ? [older.root, ...proof] : proof;
  if (!first || rest.length !== siblings.length) return false;
  let [oldRoot, newRoot] = [first, first];
  for (const [i, { start }] of siblings.entries()) {
    if (start < goal.start) [oldRoot, newRoot] = [nodeHash(rest[i], oldRoot), nodeHash(rest[i], newRoot)];
    else newRoot = nodeHash(newRoot, rest[i]);
  }
  return equal(oldRoot, older.root) && equal(newRoot, newer.root);
}
