// Every ballot from an enrolled kiosk is logged. One that fails a check is evidence against that kiosk, and is not counted.
import { concat, type Bytes } from '../../base/bytes';
import { blobPath } from '../../board/blobs';
import type { BallotVerdict, SignedBallot } from '../../crypto/ballot-verifier';
import { inParallel, shareOut } from '../../crypto/engine';
import type { Layout } from '../../election/marks';
import { ballotContext, withStyles } from '../ballot-statement';
import { MOST_BALLOTS } from '../fields';
import { findingAt, reading, type ReplayCheck } from '../findings';
import { enrolmentOf, hasReached, settingOf, type State } from '../state';
import type { Tools } from '../view';
import { allow, type Authored, type Rule } from './rule';

/** Null where the replay does not examine proofs. */
type Verdict = BallotVerdict | { problem: 'not-enrolled' } | null;

const PROBLEMS: Record<NonNullable<NonNullable<Verdict>['problem']>, [ReplayCheck, string]> = {
  'not-enrolled': ['ballot-signatures', 'is from someone who is not on the roll that it names'],
  signature: ['ballot-signatures', "is not signed by that voter's card"],
  malformed: ['ballot-proofs', 'is malformed'],
  proof: ['ballot-proofs', 'does not prove that it holds a valid vote'],
};

/** Large enough for a cheap multi-scalar multiplication, and small enough for a phone's memory. */
const OPTIONS_IN_JOB = 7000;
/** Over the size of a ballot with the most options and the highest limits, so that padding cannot fill memory. */
const mostBytes = ({ options, slots }: Layout): number => 1000 * (options + slots.length + 2);

async function examineRun(state: State, entries: Authored<'ballot'>[], tools: Tools): Promise<Verdict[]> {
  const verdicts: Verdict[] = entries.map(() => null);
  const signed: (SignedBallot & { at: number })[] = [];
  for (const [at, entry] of entries.entries()) {
    const { body, author } = entry;
    const bytes: Bytes = await reading(entry, 'ballot-proofs', () => tools.blobs.get(body.blob));
    const line = enrolmentOf(state, body.voter, body.rollVersion);
    if (!line) verdicts[at] = { problem: 'not-enrolled' };
    else if (bytes.length > mostBytes(state.layouts[line.style])) verdicts[at] = { problem: 'malformed' };
    else
      signed.push({
        at,
        style: line.style,
        card: line.card,
        context: ballotContext(author.key, line.style, body),
        bytes,
      });
  }
  const results = await tools.engine.run('verifyBallots', { setting: settingOf(state), ...withStyles(state, signed) });
  signed.forEach(({ at }, i) => (verdicts[at] = results[i]));
  tools.onWork?.('ballots', entries.length);
  return verdicts;
}

export const ballot: Rule<'ballot', Verdict> = {
  phases: ['open', 'closed', 'sealed', 'frozen', 'seeded', 'finished'],
  batched: true,
  admit: (state, entry) => allow(state.ballots.length < MOST_BALLOTS, entry, `a board holds ${MOST_BALLOTS} ballots`),
  async examine(state, entries, tools) {
    if (tools.depth === 'outline') return entries.map(() => null);
    const widest = Math.max(...state.layouts.map(({ options }) => options));
    const runs = shareOut(tools.engine, entries, Math.min(500, Math.ceil(OPTIONS_IN_JOB / widest)));
    return (await inParallel(tools.engine, runs.length, (i) => examineRun(state, runs[i], tools))).flat();
  },
  apply(state, entry, verdict) {
    const { voter, attempt, rollVersion, blob } = entry.body;
    if (verdict?.problem) {
      const [check, problem] = PROBLEMS[verdict.problem];
      const which = `the ballot for voter "${voter}" in ${blobPath(blob)}`;
      state.findings.push(findingAt(entry, check, `${which} ${problem}, so it is not counted`));
    }
    const late = hasReached(state, 'sealed');
    if (late && verdict?.problem) state.mail.faulty.add(entry.index);
    state.kiosks[entry.author.index].ballots++;
    state.ballots.push({
      entry: entry.index,
      voter,
      kiosk: entry.author.index,
      attempt,
      blob,
      style: enrolmentOf(state, voter, rollVersion)?.style ?? null,
      digests: verdict?.problem === null && !late ? concat([verdict.ciphertextsHash, verdict.prints]) : null,
      status: late ? 'late' : 'provisional',
      received: false,
    });
  },
};
