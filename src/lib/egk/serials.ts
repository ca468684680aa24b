// The shuffled rows' serial numbers, and the papers that bear them.
import { concat, keyOf } from '../base/bytes';
import { groupBy, range } from '../base/lists';
import { quote } from '../base/messages';
import { counted, figure } from '../base/words';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { fromInteger } from '../crypto/public-points';
import { POINT, type Points } from '../group/group';
import { column, item, items } from '../group/vectors';
import { firstDifference, multiples } from './arithmetic';
import type { Ballot } from './ballots';
import type { Original } from './decryptions';
import type { Election } from './election';
import { fail, firstRepeat } from './fault';
import type { Field, Proof } from './field';
import { FILES } from './layout';
import { listBytes } from './limits';
import { contestsOf, optionsIn } from './manifest';
import { FIRST_VOTE, type Rows } from './mixes';
import { firstFalseDecryption } from './proofs';
import { readJson } from './read';

export interface Serials {
  path: string;
  rows: Rows;
  /** Each row's serial number times K, as a key. The number itself is too large to solve for. */
  keys: string[];
  styles: number[];
}

interface Claims {
  ciphertexts: Ciphertexts;
  T: Points;
  proofs: Proof[];
  styles: number[];
}

const keysOf = (points: Points): string[] => range(points.length / POINT).map((i) => keyOf(item(points, POINT, i)));

function parseSerials({ manifest }: Election, root: Field, count: number): Claims {
  const entries = new Array<Field>(count);
  for (const entry of root.at('decryptedSnJsons').list(count)) {
    const row = entry.at('shuffled_row').integer(0, count - 1);
    if (entries[row]) entry.at('shuffled_row').fail(`row ${row} is decrypted twice`);
    entries[row] = entry;
  }
  return {
    ciphertexts: root.ciphertexts(() => entries.map((entry) => entry.at('encrypted_sn'))),
    T: root.points(() => entries.map((entry) => entry.at('Ksn'))),
    proofs: entries.map((entry) => entry.at('proof').proof()),
    styles: entries.map((entry) => entry.at('ballotStyleIdx').integer(0, manifest.styles.length - 1)),
  };
}

export async function readSerials(election: Election, rows: Rows, cast: readonly Ballot[]): Promise<Serials> {
  const path = election.root + FILES.serials;
  const parse = (root: Field): Claims => parseSerials(election, root, rows.count);
  const { ciphertexts, T, proofs, styles } = await readJson(election, path, parse, listBytes(rows.count));
  const other = firstDifference(ciphertexts, column(rows.ciphertexts, CIPHERTEXT, rows.width, 0), CIPHERTEXT);
  if (other >= 0) fail(`${path}, row ${other}`, `the encryption is not the one in ${rows.name}`);
  const bad = await firstFalseDecryption(election, ciphertexts, T, proofs);
  if (bad >= 0) fail(`${path}, row ${bad}`, 'the proof of this decryption is false');

  // A row's style has no proof, but the styles must at least add up.
  const ballots = groupBy(cast, ({ style }) => style);
  for (const [style, { length }] of groupBy(styles, (style) => style)) {
    const expected = ballots.get(style)?.length ?? 0;
    if (length === expected) continue;
    const name = quote(election.manifest.styles[style].id);
    fail(
      path,
      `it gives the style ${name} to ${counted(length, 'row')}, and the cast ballots have ${figure(expected)}`,
    );
  }
  return { path, rows, keys: keysOf(T), styles };
}

export function checkDistinctSerials({ path, keys }: Serials): void {
  const repeat = firstRepeat(keys);
  if (repeat) fail(`${path}, rows ${repeat.join(' and ')}`, 'they have the same serial number');
}

/** The row of each paper's serial number. */
export async function matchPapers(election: Election, { keys }: Serials): Promise<Map<bigint, number>> {
  const parse = (root: Field): Field[] =>
    root
      .at('entries')
      .list()
      .map((entry) => entry.at('sn'));
  const fields = await readJson(election, election.root + FILES.papers, parse, listBytes(keys.length));
  // One more than the rows is sure to hold a paper with no row, so a longer table costs no more.
  const serials = fields.slice(0, keys.length + 1).map((field) => field.serial());
  const repeat = firstRepeat(serials);
  if (repeat) fields[repeat[1]].fail(`${fields[repeat[0]].place} has the same serial number`);
  const rowOf = new Map(keys.map((key, row) => [key, row]));
  const found = keysOf(await multiples(election.engine, election.K, concat(serials.map(fromInteger))));
  const rows = found.map((key, i) => rowOf.get(key) ?? fields[i].fail('no shuffled ballot has this serial number'));
  return new Map(serials.map((serial, i) => [serial, rows[i]]));
}

export function rowOriginals(
  { manifest }: Election,
  { rows, styles }: Serials,
  papers: Map<bigint, number>,
): (id: Field) => Original {
  return (id) => {
    const row = papers.get(id.serial()) ?? id.fail(`no paper in ${FILES.papers} has this serial number`);
    const contests = contestsOf(manifest, styles[row]);
    const votes = items(rows.ciphertexts, CIPHERTEXT, row * rows.width + FIRST_VOTE, optionsIn(contests));
    return { name: `${rows.name}, row ${row}`, contests, votes };
  };
}
