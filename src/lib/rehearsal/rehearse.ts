import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { fingerprintOf } from '../election/fingerprint';
import { countedBallots, tallyAwaits } from '../protocol/aggregation';
import { countIsHeld } from '../protocol/mixing';
import { drawRound } from '../protocol/roles/audit-board';
import { addUpBallots } from '../protocol/roles/official';
import { hasReached, known } from '../protocol/state';
import { audit, beginAnyAudit } from './audit-step';
import { mix, seal, serials, tally, totalsOf } from './digital-steps';
import { join } from './join-step';
import { envelopes, mail, matching } from './paper-steps';
import { setStage, type Stage } from './stage';
import { INNER_STOPS, isInner, STEPS, type InnerStop, type StepId, type StopPoint } from './steps';
import type { PartialResult, RehearsalContext, RehearsalOptions, RehearsalResult } from './types';
import { castVotes, ceremony, dealAll, roll, voting } from './voting-steps';

const ACTIONS: Record<StepId, (stage: Stage) => string | Promise<string>> = {
  ...{ ceremony, roll, voting, seal, tally, mix, serials },
  ...{ mail, envelopes, matching, audit },
};

/** The part of a step that comes before a stop inside it. Each returns its summary. */
const BEGINNINGS: Record<InnerStop, (stage: Stage) => string | Promise<string>> = {
  founding: () => 'The election is founded, and no guardian has dealt yet.',
  async dealing(stage) {
    await dealAll(stage);
    return 'Every guardian has dealt, and none has checked its shares yet.';
  },
  async casting(stage) {
    await castVotes(stage);
    return `${counted(stage.mail.length, 'voter')} voted. The polls are still open.`;
  },
  async adding(stage) {
    const joined = await join(stage);
    if (tallyAwaits(stage.view.state)) return `${joined}The total waits for the mix.`;
    await stage.post(await addUpBallots(stage.deskOf(stage.cast.official)));
    return `${joined}The ballots are added up, and the sum is still encrypted.`;
  },
  async drawing(stage) {
    const { ledger, dice } = await beginAnyAudit(stage);
    await stage.post(await drawRound(stage.deskOf(stage.cast.official), ledger));
    return `The dice showed ${dice}, and the audit's first round is drawn.`;
  },
};

function requireUnheld({ view }: Stage): void {
  const held = countIsHeld(view.state);
  if (held) throw new InputError(`The rehearsal cannot go on: ${held}.`);
}

/** Runs the steps from `first` to `last`, both included. */
export async function runSteps(stage: Stage, first: StepId, last: StepId): Promise<void> {
  const ids = STEPS.map(({ id }) => id);
  for (const step of ids.slice(ids.indexOf(first), ids.indexOf(last) + 1)) {
    requireUnheld(stage);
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

/** From the founding up to a stop. */
export async function runUntil(stage: Stage, last: StopPoint): Promise<void> {
  if (isInner(last)) {
    const step = INNER_STOPS[last];
    const before = STEPS[STEPS.findIndex(({ id }) => id === step) - 1];
    if (before) await runSteps(stage, 'ceremony', before.id);
    requireUnheld(stage);
    stage.tell({ type: 'done', step, summary: await BEGINNINGS[last](stage) });
  } else {
    await runSteps(stage, 'ceremony', last);
  }
}

/** Kiosks that flip the outcome keep to every step. Any other adversary is played by `rehearseAttack`. */
async function honestStage(options: RehearsalOptions, context: RehearsalContext): Promise<Stage> {
  if (!options.attack || options.attack === 'flip-outcome') return setStage(options, context);
  throw new InputError(
    `The attack ${options.attack} is played to its end. Only flip-outcome can be stopped part of the way.`,
  );
}

/** A rehearsal that stops after `last`, leaving a record that a real board can go on from. */
export async function rehearseUntil(
  last: StopPoint,
  options: RehearsalOptions,
  context: RehearsalContext,
  onStop?: (stage: Stage) => void,
): Promise<PartialResult> {
  const stage = await honestStage(options, context);
  await runUntil(stage, last);
  onStop?.(stage);
  return resultSoFar(stage);
}

/** A whole election through the real roles' actions, written to the store as a real record. */
export async function rehearse(options: RehearsalOptions, context: RehearsalContext): Promise<RehearsalResult> {
  const stage = await honestStage(options, context);
  await runSteps(stage, 'ceremony', 'audit');
  return {
    ...resultSoFar(stage),
    counted: countedBallots(stage.view.state),
    ...totalsOf(stage),
    audit: known(stage.audit, 'audit'),
    packet: stage.packet,
  };
}
