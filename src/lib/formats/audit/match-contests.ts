import { sum } from '../../base/lists';
import type { Contest, Definition } from '../../election/definition';
import { distinctNames } from '../../election/totals';
import { listOf, quote } from '../messages';
import { isAnswer, looseName, nearestName, plainName } from '../names';
import type { CvrFile } from './load';
import { matchOptions, type Scanned } from './match-options';
import type { Questions } from './mismatch';

/** By contest of a CVR file: the election's contest and options, or null if it is not audited. */
export type ContestMap = ({ contest: number; options: number[] } | null)[];

const candidatesOf = ({ options }: Contest): string[] =>
  options.flatMap(({ name, writeIn }) => (writeIn || isAnswer(name) ? [] : [looseName(name)]));

function sharedCandidates(a: Contest, b: Contest): number {
  const others = candidatesOf(b);
  return candidatesOf(a).filter((name) => others.includes(name)).length;
}

const sameName = (a: { name: string }, b: { name: string }): boolean => plainName(a.name) === plainName(b.name);

/** The one of `others` that has the contest's name. Namesakes are told apart by their candidates, then their party. */
function namesake(contest: Contest, others: readonly Contest[]): Contest | undefined {
  const fit = (other: Contest): number =>
    2 * sharedCandidates(contest, other) +
    Number(contest.party !== '' && looseName(contest.party) === looseName(other.party));
  const [best, next] = others.filter((other) => sameName(contest, other)).sort((a, b) => fit(b) - fit(a));
  return next && fit(next) === fit(best) ? undefined : best;
}

function carriedIn({ contests, styles }: CvrFile): Contest[] {
  const carried = new Set(styles.flatMap((style) => style.contests));
  return contests.filter((_, i) => carried.has(i));
}

function scannedContest(files: readonly CvrFile[], file: CvrFile, index: number): Scanned {
  const contest = file.contests[index];
  const elsewhere = files.flatMap((other) => {
    const same = other !== file && namesake(contest, other.contests);
    return same ? [{ options: same.options, counts: other.counts[other.contests.indexOf(same)] }] : [];
  });
  const votes = contest.options.map(
    (option, i) =>
      file.counts[index][i] +
      sum(elsewhere.map(({ options, counts }) => counts[options.findIndex((other) => sameName(option, other))] ?? 0)),
  );
  return { file: file.name, key: [file.name, contest.id, contest.name], contest, votes };
}

function matchFile(
  known: readonly Contest[],
  files: readonly CvrFile[],
  file: CvrFile,
  questions: Questions,
): ContestMap {
  const labels = distinctNames(known);
  const own = distinctNames(file.contests);
  const carried = carriedIn(file);
  const pairs = new Map<Contest, Contest>();
  for (const contest of carried) {
    const match = namesake(contest, known);
    if (match && namesake(match, carried) === contest) pairs.set(contest, match);
  }
  // Our own exports write a shared name with its party after it.
  known.forEach((match, i) => {
    const contest = carried.find(
      (one) => !pairs.has(one) && labels[i] !== match.name && sameName(one, { name: labels[i] }),
    );
    if (contest && ![...pairs.values()].includes(match)) pairs.set(contest, match);
  });
  const nothingFits = pairs.size === 0;
  for (const contest of carried.filter((one) => !pairs.has(one))) {
    const paired = new Set(pairs.values());
    const free = known.filter((other) => !paired.has(other));
    const label = (other: Contest): string => labels[known.indexOf(other)];
    const name = plainName(own[file.contests.indexOf(contest)]);
    // Left out, its local cards would escape the audit of the contest that it plainly is.
    const twin = free.find((other) => 2 * sharedCandidates(contest, other) > candidatesOf(contest).length);
    const nearName = nearestName(name, free.map(label));
    const near = twin ?? free.find((other) => label(other) === nearName);
    const options = listOf(
      contest.options.map((option) => option.name),
      3,
    );
    const choice = questions.ask('contest-unknown', [file.name, contest.id, contest.name], {
      text:
        `${file.name} has the contest ${quote(name)}${options && ` (${options})`}, and the election has no one contest of that name.` +
        (nothingFits ? ' No contest in the file has a match, so check that it is from this election.' : ''),
      choices: [
        ...free.map((other) => ({ id: `contest:${other.id}`, text: `It is ${quote(label(other))}.` })),
        ...(twin ? [] : [{ id: 'leave-out', text: 'It is on no overseas ballot. Leave it out of this audit.' }]),
      ],
      suggested: near ? `contest:${near.id}` : free.length === 0 ? 'leave-out' : undefined,
    });
    const chosen = free.find(({ id }) => choice === `contest:${id}`);
    if (chosen) pairs.set(contest, chosen);
  }
  return file.contests.map((contest, i) => {
    const match = pairs.get(contest);
    if (!match) return null;
    return { contest: known.indexOf(match), options: matchOptions(scannedContest(files, file, i), match, questions) };
  });
}

/** One map for each file. */
export function matchContests({ contests }: Definition, files: readonly CvrFile[], questions: Questions): ContestMap[] {
  const maps = files.map((file) => matchFile(contests, files, file, questions));
  // Until these are answered, any of them may be the contest that seems absent.
  if (questions.mismatches.some(({ kind, settled }) => kind === 'contest-unknown' && !settled)) return maps;
  files.forEach((file, f) => {
    if (maps[f].some(Boolean)) return;
    const text = `${file.name} has no card with any contest of this election. Remove it, or give the CVRs of this election.`;
    const others = maps.some((map) => map.some(Boolean));
    const choices = others ? [{ id: 'keep', text: 'It is from this election, and holds only other contests.' }] : [];
    questions.ask('contest-absent', [file.name], { text, choices });
  });
  const found = new Set(maps.flatMap((map) => map.map((match) => match?.contest)));
  const labels = distinctNames(contests);
  contests.forEach((contest, i) => {
    if (found.has(i) || files.length === 0) return;
    const unread = files.flatMap(({ leftOut }) => leftOut).find((other) => sameName(contest, other));
    questions.ask('contest-absent', [contest.id, files.map(({ name }) => name)], {
      text: unread
        ? `The CVRs have ${quote(labels[i])} as a ${unread.kind} contest, which cannot be audited here. Check that they are from this election.`
        : `No card in the CVRs has ${quote(labels[i])}. If any local ballot has it, give the CVRs that hold it.`,
      choices: unread
        ? []
        : [{ id: 'on-no-card', text: 'No local ballot has it. Audit it on the overseas ballots alone.' }],
    });
  });
  return maps;
}
