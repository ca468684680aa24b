// VAULT's opening: whoever encrypted a ballot shows its marks by giving away the seed of its nonces.
import { equal, type Bytes } from '../base/bytes';
import { G } from '../group/constants';
import { POINT, type Group, type Points, type Scalars } from '../group/group';
import { item } from '../group/vectors';
import { alphasOf, betasOf, CIPHERTEXT, type Ciphertexts } from './elgamal';

export const noncesFrom = (group: Group, seed: Bytes, count: number): Scalars =>
  group.scalars.reduce(group.expand(seed, 0, 2 * count), 64);

/** The marks, or null if these are not encryptions of 0 or 1 under that seed. α fixes the nonce, so no other seed can. */
export function openWithSeed(group: Group, job: { K: Points; ciphertexts: Ciphertexts; seed: Bytes }): Bytes | null {
  const { K, ciphertexts, seed } = job;
  const marks = new Uint8Array(ciphertexts.length / CIPHERTEXT);
  const nonces = noncesFrom(group, seed, marks.length);
  if (!equal(group.mulBase(G, nonces), alphasOf(ciphertexts))) return null;
  const plain = group.sub(betasOf(ciphertexts), group.mulBase(K, nonces));
  for (const option of marks.keys()) {
    const point = item(plain, POINT, option);
    if (equal(point, K)) marks[option] = 1;
    else if (point.some(Boolean)) return null;
  }
  return marks;
}
