import { concat, equal, keyOf, u32, type Bytes } from '../base/bytes';
import { quote } from '../base/messages';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { inParallel } from '../crypto/engine';
import { PRINT, printsOf, repeatedPrints } from '../crypto/repeats';
import { POINT } from '../group/group';
import { item, split } from '../group/vectors';
import { firstDifference } from './arithmetic';
import { parseSealed, type SealedData } from './contest-data';
import { requireElectionId, type Election } from './election';
import { fail, firstRepeat } from './fault';
import type { Field, Proof } from './field';
import { compress, H } from './hash';
import { EGK_LIMITS, requireWithin } from './limits';
import { contestsOf, matchContests, optionAt, votesIn, type Contest } from './manifest';
import { firstFalseRange } from './proofs';
import { readJson } from './read';

const STATES = ['CAST', 'CHALLENGED', 'UNKNOWN'] as const;

/** What is kept of a ballot once its proofs are checked. */
export interface Ballot {
  path: string;
  id: string;
  device: string;
  state: (typeof STATES)[number];
  style: number;
  contests: Contest[];
  votes: Ciphertexts;
  serial: Ciphertexts | undefined;
  contestHashes: Bytes;
  baux: Bytes;
  code: Bytes;
  /** For each contest, on a challenged ballot alone. */
  data: (SealedData | undefined)[];
  /** Of the first point of every encryption on it. */
  prints: Bytes;
}

export const placeOf = ({ path, id }: Pick<Ballot, 'path' | 'id'>): string => `${path}, ballot ${quote(id)}`;
export const machine = (device: string): string => `the voting machine ${quote(device)}`;

export const byContest = ({ votes, contests }: Pick<Ballot, 'votes' | 'contests'>): Ciphertexts[] =>
  split(
    votes,
    contests.map(({ options }) => options.length * CIPHERTEXT),
  );

const branchesOf = (field: Field, limit: number): Proof[] =>
  field
    .at('proof')
    .at('proofs')
    .list(limit + 1)
    .map((branch) => branch.proof());

type Parsed = Omit<Ballot, 'path' | 'prints'> & { optionProofs: Proof[][]; contestProofs: Proof[][] };

function parseBallot(election: Election, root: Field): Parsed {
  const { manifest } = election;
  requireElectionId(election, root);
  if (root.optional('is_preencrypt')?.flag()) root.at('is_preencrypt').fail('pre-encrypted ballots are not supported');
  const styleId = root.at('ballot_style_id').text();
  const style = manifest.styles.findIndex(({ id }) => id === styleId);
  if (style < 0) root.at('ballot_style_id').fail('the manifest has no such ballot style');
  const contests = contestsOf(manifest, style);
  const fields = matchContests(root, contests, true);
  const state = root.at('state');
  return {
    id: root.at('ballot_id').text(),
    device: root.at('encrypting_device').text(),
    state: STATES.find((name) => name === state.value) ?? state.fail(`this is not one of ${STATES.join(', ')}`),
    style,
    contests,
    votes: votesIn(root, fields),
    serial: root.optional('encrypted_sn')?.ciphertext(),
    contestHashes: concat(fields.map(({ field }) => field.at('contest_hash').hash())),
    baux: root.at('code_baux').hex(),
    code: root.at('confirmation_code').hash(),
    data: fields.map(({ field }) => field.optional('encrypted_contest_data')).map((data) => data && parseSealed(data)),
    optionProofs: fields.flatMap(({ contest, selections }) => selections.map((field) => branchesOf(field, contest.R))),
    contestProofs: fields.map(({ contest, field }) => branchesOf(field, contest.L)),
  };
}

async function readBallot(election: Election, path: string): Promise<Ballot> {
  const { optionProofs, contestProofs, ...rest } = await readJson(election, path, (root) =>
    parseBallot(election, root),
  );
  const { id, votes, contests, serial, data, device, state } = rest;
  const sums = byContest(rest).map((ciphertexts) => election.engine.group.sumColumns(ciphertexts, 2));
  const bad = await firstFalseRange(election, [
    ...optionProofs.map((branches, i) => ({ ciphertext: item(votes, CIPHERTEXT, i), branches })),
    ...contestProofs.map((branches, i) => ({ ciphertext: sums[i], branches })),
  ]);
  if (bad >= 0) {
    const claim =
      bad < optionProofs.length
        ? `the vote for ${optionAt(contests, bad)} is valid`
        : `${quote(contests[bad - optionProofs.length].id)} has no more votes than allowed`;
    fail(placeOf({ path, id }), `the proof that ${claim} is false`, machine(device));
  }
  const others = concat([serial?.subarray(0, POINT), ...data.map((sealed) => sealed?.c0)].filter((point) => !!point));
  const prints = concat([printsOf(votes, CIPHERTEXT), printsOf(others, POINT)]);
  return { ...rest, path, prints, data: state === 'CHALLENGED' ? data : [] };
}

/** Checks each ballot's shape and proofs, and stops at the first that fails. */
export async function readBallots(election: Election, paths: readonly string[], onEach: () => void): Promise<Ballot[]> {
  let ciphertexts = 0;
  return inParallel(election.engine, paths.length, async (i) => {
    const ballot = await readBallot(election, paths[i]);
    ciphertexts += ballot.votes.length / CIPHERTEXT;
    requireWithin(election.source, ciphertexts, EGK_LIMITS.ciphertexts, 'encrypted votes');
    onEach();
    return ballot;
  });
}

export function checkCodes({ He, K }: Election, ballots: readonly Ballot[]): void {
  for (const ballot of ballots) {
    const { contests, contestHashes, baux, code, device } = ballot;
    const hashes = concat(byContest(ballot).map((votes, i) => H(He, 0x23, u32(contests[i].order), compress(K, votes))));
    const bad = firstDifference(hashes, contestHashes, 32);
    if (bad >= 0) fail(placeOf(ballot), `the hash of ${quote(contests[bad].id)} is wrong`, machine(device));
    if (!equal(code, H(He, 0x24, hashes, baux)))
      fail(placeOf(ballot), 'its confirmation code is wrong', machine(device));
  }
  const keys = { ID: ballots.map(({ id }) => id), 'confirmation code': ballots.map(({ code }) => keyOf(code)) };
  for (const [what, list] of Object.entries(keys)) {
    const [first, second] = firstRepeat(list)?.map((i) => ballots[i]) ?? [];
    if (first) fail(placeOf(second), `${first.path} has the same ${what}`, machines(first, second));
  }
}

const machines = (a: Ballot, b: Ballot): string => [...new Set([a.device, b.device])].map(machine).join(' or ');

export function checkDistinct(ballots: readonly Ballot[]): void {
  const places = repeatedPrints(ballots.map(({ prints }) => prints));
  if (places.length === 0) return;
  const printAt = ({ list, index }: (typeof places)[number]): string => keyOf(item(ballots[list].prints, PRINT, index));
  const [first, second] = firstRepeat(places.map(printAt))?.map((i) => ballots[places[i].list]) ?? [];
  const problem =
    first === second ? 'two of its encryptions share a nonce' : `it shares an encryption with ${placeOf(first)}`;
  fail(placeOf(second), problem, machines(first, second));
}
