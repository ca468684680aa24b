import { concat } from '../base/bytes';
import { groupBy } from '../base/lists';
import { quote } from '../base/messages';
import { counted } from '../base/words';
import { CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import type { Counts } from '../election/totals';
import { firstDifference } from './arithmetic';
import { byContest, placeOf, type Ballot } from './ballots';
import { readDecryption, type Original } from './decryptions';
import { requireElectionId, type Election } from './election';
import { fail, firstRepeat } from './fault';
import type { Field } from './field';
import { FILES } from './layout';
import { listBytes } from './limits';
import { matchContests, optionAt, optionsIn, votesIn, type Contest } from './manifest';
import { readJson } from './read';

export interface EncryptedTally extends Original {
  id: string;
  ballotIds: string[];
  ballotCounts: number[];
}

export function readEncryptedTally(election: Election, ballots: number): Promise<EncryptedTally> {
  const { contests } = election.manifest;
  const name = election.root + FILES.encryptedTally;
  const parse = (root: Field): EncryptedTally => {
    requireElectionId(election, root);
    const fields = matchContests(root, contests, true);
    const ids = root.at('cast_ballot_ids').list();
    const ballotIds = ids.map((id) => id.text());
    const repeat = firstRepeat(ballotIds);
    if (repeat) ids[repeat[1]].fail(`the ballot ${quote(ballotIds[repeat[1]])} is listed twice`);
    const ballotCounts = fields.map(({ field }) => field.optional('ballot_count')?.integer() ?? 0);
    return { name, id: root.at('tally_id').text(), contests, votes: votesIn(root, fields), ballotIds, ballotCounts };
  };
  return readJson(election, name, parse, listBytes(ballots + optionsIn(contests)));
}

/** Returns the contests on no cast ballot. Their totals are fresh encryptions of zero, which only decrypting can check. */
export function checkAggregation({ engine }: Election, tally: EncryptedTally, cast: readonly Ballot[]): Contest[] {
  const { name, contests, ballotIds, ballotCounts } = tally;
  const [listed, held] = [new Set(ballotIds), new Set(cast.map(({ id }) => id))];
  const added = ballotIds.find((id) => !held.has(id));
  if (added !== undefined) fail(name, `it counts ${quote(added)}, and the record has no such cast ballot`);
  const dropped = cast.find(({ id }) => !listed.has(id));
  if (dropped) fail(name, `it leaves out a ballot that was cast: ${placeOf(dropped)}`);

  const sums = new Map<Contest, { rows: Ciphertexts[]; ballots: number }>();
  for (const ballots of groupBy(cast, ({ style }) => style).values()) {
    const width = (2 * ballots[0].votes.length) / CIPHERTEXT;
    if (width === 0) continue;
    const votes = engine.group.sumColumns(concat(ballots.map(({ votes }) => votes)), width);
    byContest({ ...ballots[0], votes }).forEach((row, i) => {
      const sum = sums.get(ballots[0].contests[i]) ?? { rows: [], ballots: 0 };
      sum.rows.push(row);
      sum.ballots += ballots.length;
      sums.set(ballots[0].contests[i], sum);
    });
  }
  // The prototype counts ballots in every contest or in none.
  const isCounting = ballotCounts.some((count) => count > 0);
  byContest(tally).forEach((stated, i) => {
    const contest = contests[i];
    const { rows, ballots } = sums.get(contest) ?? { rows: [stated], ballots: 0 };
    const bad = firstDifference(stated, engine.group.sumColumns(concat(rows), 2 * contest.options.length), CIPHERTEXT);
    if (bad >= 0) fail(`${name}, ${optionAt([contest], bad)}`, 'this is not the sum of the cast ballots');
    if (isCounting && ballotCounts[i] !== ballots) {
      fail(`${name}, ${quote(contest.id)}`, `it is on ${counted(ballots, 'cast ballot')}, not ${ballotCounts[i]}`);
    }
  });
  return contests.filter((contest) => !sums.has(contest));
}

export async function readTally(election: Election, tally: EncryptedTally, unvoted: Contest[]): Promise<Counts> {
  const path = election.root + FILES.tally;
  const originalOf = (id: Field): Original => {
    id.is(tally.id);
    return tally;
  };
  const { counts } = await readDecryption(election, path, originalOf, listBytes(optionsIn(tally.contests)));
  const stuffed = unvoted.find((contest) => counts[tally.contests.indexOf(contest)].some((votes) => votes > 0));
  if (stuffed) fail(`${path}, ${quote(stuffed.id)}`, 'it has votes, and is on no cast ballot');
  return counts;
}
