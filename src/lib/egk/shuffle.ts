// The prototype's Terelius-Wikström proof of a shuffle, with its names.
import { concat, equal, u32, utf8 } from '../base/bytes';
import { CIPHERTEXT, reencrypt, type Ciphertexts } from '../crypto/elgamal';
import { FIELD_PRIME, fromInteger, rootAt } from '../crypto/public-points';
import { G } from '../group/constants';
import { POINT, SCALAR, type Points, type Scalars } from '../group/group';
import { item, items } from '../group/vectors';
import { firstDifference, multiples, scaled, weighed } from './arithmetic';
import type { Election } from './election';
import type { Field } from './field';
import { D, H, nonces, X } from './hash';

export type ShuffleProof = Record<'u' | 'Ap' | 'B' | 'Bp' | 'Cp' | 'Dp', Points> &
  Record<'kA' | 'kB' | 'kC' | 'kD' | 'kE' | 'kF', Scalars> & { name: string; Fp: Ciphertexts };

/** For N rows of W ciphertexts. */
export function parseShuffleProof(root: Field, name: string, N: number, W: number): ShuffleProof {
  root.at('mixname').is(name);
  const elems = (key: string, length: number): Field[] => root.at(key).at('elems').list(length);
  const scalars = (key: string, length: number): Scalars => concat(elems(key, length).map((field) => field.scalar()));
  const [u, B, Bp] = ['u', 'B', 'Bp'].map((key) => root.points(() => elems(key, N)));
  const [Ap, Cp, Dp] = ['Ap', 'Cp', 'Dp'].map((key) => root.at(key).point());
  const [kA, kC, kD] = ['kA', 'kC', 'kD'].map((key) => root.at(key).scalar());
  const [kB, kE, kF] = [scalars('kB', N), scalars('kE', N), scalars('kF', W)];
  return { name, u, B, Bp, Ap, Cp, Dp, Fp: root.ciphertexts(() => elems('Fp', W)), kA, kB, kC, kD, kE, kF };
}

export function generators({ engine, Hp, Q }: Pick<Election, 'engine' | 'Hp' | 'Q'>, name: string, N: number): Points {
  const seed = H(Hp, 0x53, utf8(name));
  const found: Points[] = [];
  for (let t = 1; found.length < N; t++) {
    const x = X(Q(H(seed, u32(t)))) % FIELD_PRIME;
    const point = concat([fromInteger(x), fromInteger(rootAt(x))]);
    if (engine.group.firstInvalid(point) < 0) found.push(point);
  }
  return concat(found);
}

/** The first of the five equations that does not hold, or null. `w` has at least one row. */
export async function falseEquation(
  election: Election,
  proof: ShuffleProof,
  w: Ciphertexts,
  output: Ciphertexts,
): Promise<string | null> {
  const { engine, Hp, K, Q } = election;
  const { group } = engine;
  const { name, u, Ap, B, Bp, Cp, Dp, Fp, kA, kB, kC, kD, kE, kF } = proof;
  const N = u.length / POINT;
  const h = generators(election, name, N);
  const seed = D(group, Hp, 0x51, [h, u, K, w, output]);
  const e = nonces(Q, Q(seed), name, N);
  const v = Q(D(group, seed, 0x52, [Ap, B, Bp, Cp, Dp, Fp]));
  const left = (value: Points, commitment: Points): Points => group.add(group.scaleUnsafe(value, v), commitment);
  const h0 = item(h, POINT, 0);

  if (!equal(left(await weighed(engine, u, e), Ap), group.mulBase(G, kA, await weighed(engine, h, kE)))) return 'A';

  const before = concat([h0, items(B, POINT, 0, N - 1)]);
  const links = group.add(await multiples(engine, G, kB), await scaled(engine, before, kE));
  const link = firstDifference(left(B, Bp), links, POINT);
  if (link >= 0) return `B, at position ${link}`;

  if (!equal(left(group.sub(group.sumColumns(u, 1), group.sumColumns(h, 1)), Cp), group.mulBase(G, kC))) return 'C';

  const product = item(group.scalars.runningProducts(e), SCALAR, N - 1);
  const last = group.sub(item(B, POINT, N - 1), group.scaleUnsafe(h0, product));
  if (!equal(left(last, Dp), group.mulBase(G, kD))) return 'D';

  const width = Fp.length / POINT;
  const [from, to] = await Promise.all([weighed(engine, w, e, width), weighed(engine, output, kE, width)]);
  const column = firstDifference(left(from, Fp), group.sub(to, reencrypt(group, K, kF)), CIPHERTEXT);
  return column >= 0 ? `F, in column ${column}` : null;
}
