import { concat, u32, utf8, type Bytes } from '../base/bytes';
import type { Group, Scalars } from '../group/group';
import { column } from '../group/vectors';

/** A number is four bytes, big-endian; text is UTF-8. */
export type Field = Bytes | string | number;

export const HASH = 32;

export const domainOf = (label: string): Bytes => utf8(`merge-vote/1/${label}`);

function partsOf(label: string, fields: readonly Field[]): Bytes[] {
  return [domainOf(label), ...fields].flatMap((field) => {
    const bytes = typeof field === 'string' ? utf8(field) : typeof field === 'number' ? u32(field) : field;
    return [u32(bytes.length), bytes];
  });
}

/** The label and the fields, each after its length: the form of everything that is signed or hashed. */
export const frame = (label: string, ...fields: Field[]): Bytes => concat(partsOf(label, fields));

export const digest = (group: Group, label: string, ...fields: Field[]): Bytes => group.sha256(partsOf(label, fields));

/** A scalar from 512 bits, so that reducing it leaves no usable bias. */
export const hashToScalar = (group: Group, label: string, ...fields: Field[]): Scalars =>
  group.scalars.reduce(group.expand(digest(group, label, ...fields), 0, 2), 64);

/** 128-bit scalars numbered from `first`, which a prover learns only once `seed` is fixed. */
export const hashToWeights = (group: Group, seed: Bytes, first: number, count: number): Scalars =>
  group.scalars.reduce(column(group.expand(seed, first, count), 16, 2, 0), 16);
