// The paper's digital path. Each step returns its summary.
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { toTotals, type Totals } from '../election/totals';
import { combinedCounts, countedBallots, tallyAwaits } from '../protocol/aggregation';
import { cardsIn } from '../protocol/cards';
import { allowedDecryptions } from '../protocol/decryption';
import { localFigures } from '../protocol/local-ballots';
import { isMixed } from '../protocol/mixing';
import { mixedCards, remoteTally, usesVault } from '../protocol/pools';
import { decryptForBoard } from '../protocol/roles/guardian';
import { mixAll } from '../protocol/roles/mixer';
import { addUpBallots, publishSerials, publishTally, seal as sealBallots } from '../protocol/roles/official';
import { join } from './join-step';
import { guardiansPresent, localOf, type Stage } from './stage';
import type { StepId } from './steps';

const NO_ROWS = 'Not needed: no ballot is matched to its paper one by one.';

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

export function totalsOf(stage: Stage): { tally: Totals | null; totals: Totals } {
  const { state } = stage.view;
  const { contests } = state.charter.definition;
  const [remote, figures] = [remoteTally(state), localFigures(contests, localOf(stage))];
  if (typeof figures === 'string') throw new InputError(`The local ballots cannot be counted: ${figures}.`);
  return { tally: remote && toTotals(contests, remote), totals: toTotals(contests, combinedCounts(state, figures)) };
}

async function decryptTotal(stage: Stage): Promise<string> {
  const county = stage.deskOf(stage.cast.official);
  await stage.post(await addUpBallots(county));
  await collectShares(stage, 'tally');
  await stage.post(await publishTally(county));
  stage.tell({ type: 'tally', ...totalsOf(stage) });
  return `The ballots were added up while still encrypted. ${counted(stage.cast.quorum, 'guardian')} decrypted the sum, and no ballot.`;
}

export async function tally(stage: Stage): Promise<string> {
  const joined = await join(stage);
  return joined + (tallyAwaits(stage.view.state) ? 'The total waits for the mix.' : await decryptTotal(stage));
}

export async function mix(stage: Stage): Promise<string> {
  const {
    cast: { mixers },
    view,
    deskOf,
    post,
    tell,
  } = stage;
  if (isMixed(view.state)) return NO_ROWS;
  for (const [i, mixer] of mixers.entries()) {
    // Proving is about two thirds of a mixer's turn, and the board's check is the rest.
    const report = (share: number): void =>
      tell({ type: 'progress', step: 'mix', done: Math.round(300 * i + share), total: 300 * mixers.length });
    await post(await mixAll(deskOf(mixer), (done, total) => report((200 * done) / total)));
    report(300);
  }
  const shuffled = `${counted(mixers.length, 'mixer')} shuffled the ballots, with proof that none changed. No row can be traced to its voter.`;
  return usesVault(view.state) ? `${shuffled} ${await decryptTotal(stage)}` : shuffled;
}

export async function serials(stage: Stage): Promise<string> {
  const { state } = stage.view;
  const rows = cardsIn(mixedCards(state));
  if (rows === 0) return NO_ROWS;
  await collectShares(stage, 'serials');
  const county = stage.deskOf(stage.cast.official);
  const styles = allowedDecryptions(state).flatMap((target) => (target.kind === 'serials' ? [target.style] : []));
  await stage.post(await Promise.all(styles.map((style) => publishSerials(county, style))));
  return `${counted(rows, 'serial number')} decrypted. The votes beside them stay encrypted.`;
}
