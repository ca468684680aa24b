import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { fingerprintOf } from '../election/fingerprint';
import { countedBallots } from '../protocol/aggregation';
import { countIsHeld } from '../protocol/mixing';
import { hasReached, known } from '../protocol/state';
import { audit } from './audit-step';
import { mix, seal, serials, tally, totalsOf } from './digital-steps';
import { envelopes, mail, matching } from './paper-steps';
import { setStage, type Stage } from './stage';
import { STEPS, type StepId, type StopPoint } from './steps';
import type { PartialResult, RehearsalContext, RehearsalOptions, RehearsalResult } from './types';
import { castVotes, ceremony, roll, voting } from './voting-steps';

const ACTIONS: Record<StepId, (stage: Stage) => string | Promise<string>> = {
  ...{ ceremony, roll, voting, seal, tally, mix, serials },
  ...{ mail, envelopes, matching, audit },
};

/** Runs the steps from `first` to `last`, both included. */
export async function runSteps(stage: Stage, first: StepId, last: StepId): Promise<void> {
  const ids = STEPS.map(({ id }) => id);
  for (const step of ids.slice(ids.indexOf(first), ids.indexOf(last) + 1)) {
    const held = countIsHeld(stage.view.state);
    if (held) throw new InputError(`The rehearsal cannot go on: ${held}.`);
    stage.tell({ type: 'progress', step, done: 0, total: 1 });
    stage.tell({ type: 'done', step, summary: await ACTIONS[step](stage) });
  }
}

function resultSoFar(stage: Stage): PartialResult {
  const { state } = stage.view;
  return {
    seed: stage.seed,
    fingerprint: fingerprintOf(state.election),
    voters: stage.electorate.remote.length,
    ...(hasReached(state, 'sealed') && { counted: countedBallots(state) }),
    ...(state.tally?.counts && totalsOf(stage)),
    ...(stage.audit && { audit: stage.audit, packet: stage.packet }),
  };
}

/** A rehearsal that stops after `last`, leaving a record that a real board can go on from. */
export async function rehearseUntil(
  last: StopPoint,
  options: RehearsalOptions,
  context: RehearsalContext,
): Promise<PartialResult> {
  const stage = await setStage(options, context);
  await runSteps(stage, 'ceremony', last === 'casting' ? 'roll' : last);
  if (last === 'casting') {
    await castVotes(stage);
    stage.tell({
      type: 'done',
      step: 'voting',
      summary: `${counted(stage.mail.length, 'voter')} voted. The polls are still open.`,
    });
  }
  return resultSoFar(stage);
}

/** A whole election through the real roles' actions, written to the store as a real record. */
export async function rehearse(options: RehearsalOptions, context: RehearsalContext): Promise<RehearsalResult> {
  const stage = await setStage(options, context);
  await runSteps(stage, 'ceremony', 'audit');
  return {
    ...resultSoFar(stage),
    counted: countedBallots(stage.view.state),
    ...totalsOf(stage),
    audit: known(stage.audit, 'audit'),
    packet: stage.packet,
  };
}
