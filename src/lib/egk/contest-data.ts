// A contest's write-ins and overvotes, which have no proof and can be checked only on a challenged ballot.
import { concat, equal, toHex, u32, utf8, type Bytes } from '../base/bytes';
import { range } from '../base/lists';
import type { Points } from '../group/group';
import type { Election } from './election';
import { fail } from './fault';
import type { Field, Proof } from './field';
import { compress, H } from './hash';
import { firstFalseShare } from './proofs';

export interface SealedData {
  c0: Points;
  c1: Bytes;
  c2: Bytes;
  length: number;
}

export interface OpenedData {
  place: string;
  contestId: string;
  sealed: SealedData;
  /** The secret key times c0. */
  S: Points;
  proof: Proof;
  /** What the file says that it holds, encoded, without the padding. */
  claimed: Bytes;
}

export function parseSealed(field: Field): SealedData {
  const c1 = field.at('c1').bytes();
  return {
    c0: field.at('c0').point(),
    c1,
    c2: field.at('c2').hash(),
    length: field.at('numBytes').integer(0, c1.length),
  };
}

const leb128 = (n: number): Bytes => (n < 128 ? Uint8Array.of(n) : Uint8Array.of(n | 128, ...leb128(n >>> 7)));
const counting = (parts: Bytes[]): Bytes => concat([leb128(parts.length), ...parts]);

function textOf(field: Field): Bytes {
  const bytes = utf8(field.text());
  return concat([leb128(bytes.length), bytes]);
}

export function parseOpened(field: Field, contestId: string): OpenedData {
  const data = field.at('contest_data');
  const [overvotes, writeIns] = [data.at('over_votes').list(), data.at('write_ins').list()];
  return {
    place: field.place,
    contestId,
    sealed: parseSealed(field.at('encrypted_contest_data')),
    S: field.at('beta').point(),
    proof: field.at('proof').proof(),
    claimed: concat([
      counting(overvotes.map((order) => leb128(order.integer()))),
      counting(writeIns.map(textOf)),
      textOf(data.at('status')),
    ]),
  };
}

export const isSameSealed = (a: SealedData, b: SealedData): boolean =>
  equal(a.c0, b.c0) && equal(a.c1, b.c1) && equal(a.c2, b.c2) && a.length === b.length;

function checkPlaintext({ He, K }: Election, { place, contestId, sealed, S, claimed }: OpenedData): void {
  const { c0, c1, c2, length } = sealed;
  const secret = H(He, 0x22, compress(K, c0, S));
  const label = utf8(`share_enc_keys\0contest_data${contestId}`);
  const key = (i: number): Bytes => H(secret, u32(i), label, u32(8 * length));
  if (!equal(c2, H(key(0), compress(c0), c1))) {
    fail(place, 'the encrypted contest data fails its authentication code', 'the voting machine');
  }
  const stream = concat(range(Math.ceil(length / 32)).map((i) => key(i + 1)));
  const isSame = c1.subarray(0, length).every((byte, i) => (byte ^ stream[i]) === (claimed.at(i) ?? 0));
  if (!isSame || claimed.length > length) fail(place, 'the contest data is not what its encryption holds');
}

export async function checkOpened(election: Election, all: readonly OpenedData[]): Promise<void> {
  const { He, K } = election;
  const shares = {
    alphas: concat(all.map(({ sealed }) => sealed.c0)),
    M: concat(all.map(({ S }) => S)),
    proofs: all.map(({ proof }) => proof),
  };
  const bad = await firstFalseShare(election, shares, (i, commitments) => {
    const { sealed, S } = all[i];
    const c1 = utf8(toHex(sealed.c1).toUpperCase());
    return H(He, 0x31, compress(K, sealed.c0), c1, sealed.c2, compress(commitments, S));
  });
  if (bad >= 0) fail(all[bad].place, 'the proof of this decryption is false');
  for (const opened of all) checkPlaintext(election, opened);
}
