// The one shape that the tally, challenged ballots and opened rows share.
import { sum } from '../base/lists';
import { quote } from '../base/messages';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { inParallel } from '../crypto/engine';
import type { Counts } from '../election/totals';
import { POINT, type Points } from '../group/group';
import { scalarsOf } from '../group/vectors';
import { firstDifference, multiples } from './arithmetic';
import type { Ballot } from './ballots';
import { checkOpened, isSameSealed, parseOpened, type OpenedData, type SealedData } from './contest-data';
import { requireElectionId, type Election } from './election';
import { fail } from './fault';
import type { Field, Proof } from './field';
import { matchContests, optionAt, votesIn, type Contest } from './manifest';
import { firstFalseDecryption } from './proofs';
import { readJson } from './read';

/** What a file claims to decrypt. The file has its own copy of the ciphertexts, which proves nothing. */
export interface Original {
  name: string;
  contests: Contest[];
  votes: Ciphertexts;
  /** For each contest of a tally. Without it, this is one ballot. */
  ballotCounts?: number[];
  data?: (SealedData | undefined)[];
}

interface Claims {
  original: Original;
  counts: Counts;
  votes: Ciphertexts;
  /** Each count times K. */
  T: Points;
  proofs: Proof[];
  data: (OpenedData | undefined)[];
}

function parseClaims(election: Election, root: Field, originalOf: (id: Field) => Original): Claims {
  requireElectionId(election, root);
  const original = originalOf(root.at('id'));
  const fields = matchContests(root, original.contests, false);
  const selections = fields.flatMap((contest) => contest.selections);
  const counts = fields.map(({ contest, field, selections }, i) => {
    const ballots = field.optional('ballot_count')?.integer() ?? 0;
    if (original.ballotCounts ? ballots !== original.ballotCounts[i] : ballots > 1) {
      field.at('ballot_count').fail(`this is not the number of ballots in ${original.name}`);
    }
    const votes = selections.map((selection) => selection.at('tally').integer());
    if (!original.ballotCounts && (sum(votes) > contest.L || votes.some((vote) => vote > contest.R))) {
      field.fail('this has more votes than one ballot may');
    }
    return votes;
  });
  return {
    original,
    counts,
    votes: votesIn(root, fields),
    T: root.points(() => selections.map((selection) => selection.at('b_over_m'))),
    proofs: selections.map((selection) => selection.at('proof').proof()),
    data: fields.map(({ contest, field }) => {
      const opened = field.optional('decrypted_contest_data');
      return opened && parseOpened(opened, contest.id);
    }),
  };
}

/** `originalOf` is given the file's `id`. */
export async function readDecryption(
  election: Election,
  path: string,
  originalOf: (id: Field) => Original,
  maxBytes?: number,
): Promise<{ counts: Counts; opened: number }> {
  const read = (root: Field): Claims => parseClaims(election, root, originalOf);
  const { original, counts, votes, T, proofs, data } = await readJson(election, path, read, maxBytes);
  const failAt = (index: number, problem: string): void => {
    if (index >= 0) fail(`${path}, ${optionAt(original.contests, index)}`, problem);
  };
  failAt(firstDifference(votes, original.votes, CIPHERTEXT), `the encryption is not the one in ${original.name}`);
  failAt(await firstFalseDecryption(election, votes, T, proofs), 'the proof of this decryption is false');
  const claimed = await multiples(election.engine, election.K, scalarsOf(counts.flat()));
  failAt(firstDifference(T, claimed, POINT), 'the number of votes is not what was decrypted');

  for (const [i, opened] of data.entries()) {
    const sealed = original.data?.[i];
    if (opened && !(sealed && isSameSealed(opened.sealed, sealed))) {
      fail(opened.place, `the encrypted contest data is not that in ${original.name}`);
    }
  }
  const opened = data.filter((field) => !!field);
  await checkOpened(election, opened);
  return { counts, opened: opened.length };
}

/** Files that each decrypt one ballot. Returns how many votes and fields of contest data they open. */
export async function readDecryptedBallots(
  election: Election,
  paths: readonly string[],
  originalOf: (id: Field) => Original,
  onEach: () => void,
): Promise<{ votes: number; data: number }> {
  const seen = new Set<string>();
  const once = (id: Field): Original => {
    if (seen.has(id.text())) id.fail(`another file decrypts ${quote(id.text())} too`);
    seen.add(id.text());
    return originalOf(id);
  };
  const all = await inParallel(election.engine, paths.length, async (i) => {
    const { counts, opened } = await readDecryption(election, paths[i], once);
    onEach();
    return { votes: sum(counts.flat()), opened };
  });
  return { votes: sum(all.map(({ votes }) => votes)), data: sum(all.map(({ opened }) => opened)) };
}

export function challengedOriginals(challenged: readonly Ballot[]): (id: Field) => Original {
  const byId = new Map(challenged.map((ballot) => [ballot.id, { ...ballot, name: ballot.path }]));
  return (id) => byId.get(id.text()) ?? id.fail(`no challenged ballot has the ID ${quote(id.text())}`);
}
