// The paper's digital path. Each step returns its summary.
import { counted } from '../base/words';
import { addCounts, toTotals, type Totals } from '../election/totals';
import { countedBallots } from '../protocol/aggregation';
import { allowedDecryptions } from '../protocol/decryption';
import { decryptForBoard } from '../protocol/roles/guardian';
import { mixAll } from '../protocol/roles/mixer';
import { addUpBallots, publishSerials, publishTally, seal as sealBallots } from '../protocol/roles/official';
import { remoteCounts } from '../protocol/sampling';
import { guardiansPresent, type Stage } from './stage';
import type { StepId } from './steps';

export async function seal({ cast, view, deskOf, post }: Stage): Promise<string> {
  await post(await sealBallots(deskOf(cast.official)));
  return `${counted(countedBallots(view.state), 'ballot')} will count: the first from each voter with a good signature and proof.`;
}

async function collectShares(stage: Stage, step: StepId): Promise<void> {
  const present = guardiansPresent(stage);
  for (const [i, guardian] of present.entries()) {
    await stage.post(await decryptForBoard(stage.deskOf(guardian), guardian.key));
    stage.tell({ type: 'progress', step, done: i + 1, total: present.length + 1 });
  }
}

export function totalsOf({ view: { state }, localCounts }: Stage): { tally: Totals; totals: Totals } {
  const { contests } = state.charter.definition;
  const remote = remoteCounts(state);
  return { tally: toTotals(contests, remote), totals: toTotals(contests, addCounts(remote, localCounts)) };
}

export async function tally(stage: Stage): Promise<string> {
  const county = stage.deskOf(stage.cast.official);
  await stage.post(await addUpBallots(county));
  await collectShares(stage, 'tally');
  await stage.post(await publishTally(county));
  stage.tell({ type: 'tally', ...totalsOf(stage) });
  return `The ballots were added up while still encrypted. ${counted(stage.cast.quorum, 'guardian')} decrypted the sum, and no ballot.`;
}

export async function mix({ cast: { mixers }, deskOf, post, tell }: Stage): Promise<string> {
  for (const [i, mixer] of mixers.entries()) {
    // Proving is about two thirds of a mixer's turn, and the board's check is the rest.
    const report = (share: number): void =>
      tell({ type: 'progress', step: 'mix', done: Math.round(300 * i + share), total: 300 * mixers.length });
    await post(await mixAll(deskOf(mixer), (done, total) => report((200 * done) / total)));
    report(300);
  }
  return `${counted(mixers.length, 'mixer')} shuffled the ballots, with proof that none changed. No row can be traced to its voter.`;
}

export async function serials(stage: Stage): Promise<string> {
  const { state } = stage.view;
  await collectShares(stage, 'serials');
  const county = stage.deskOf(stage.cast.official);
  const styles = allowedDecryptions(state).flatMap((target) => (target.kind === 'serials' ? [target.style] : []));
  await stage.post(await Promise.all(styles.map((style) => publishSerials(county, style))));
  return `${counted(countedBallots(state), 'serial number')} decrypted. The votes beside them stay encrypted.`;
}
