// A rehearsal under attack. It goes as far as honest people would let it, and its record is written all the same.
import { DEFAULT_METHOD } from '../audit/method';
import { utf8 } from '../base/bytes';
import { InputError } from '../base/errors';
import { listed } from '../base/words';
import { MemoryStore } from '../board/memory-store';
import type { Source } from '../board/store';
import type { Engine } from '../crypto/engine';
import { fingerprintOf } from '../election/fingerprint';
import type { Totals } from '../election/totals';
import { variantOf } from '../election/variants';
import { countedBallots } from '../protocol/aggregation';
import type { AuditSummary } from '../protocol/audit-summary';
import { MANIFEST_PATH, NO_AUDIT_PATH } from '../protocol/packet';
import { memoryOfOnly } from '../verify/history';
import type { Report } from '../verify/report';
import { isFinished } from '../verify/stage';
import { verifyRecord } from '../verify/verify';
import { ATTACKS, type AttackName } from './attack-list';
import { AUDIT } from './attacks/audit';
import { BOARD } from './attacks/board';
import { COUNTY } from './attacks/county';
import { KIOSKS } from './attacks/kiosks';
import { PAPER } from './attacks/paper';
import { Halt, Plot, type Adversary, type Witnessed } from './attacks/plot';
import { TRUSTEES } from './attacks/trustees';
import { totalsOf } from './digital-steps';
import { SAMPLE_ELECTION } from './sample-election';
import { setStage, type Stage } from './stage';
import type { RehearsalContext, RehearsalOptions, RehearsalResult } from './types';

const ADVERSARIES: Record<AttackName, Adversary> = { ...KIOSKS, ...PAPER, ...TRUSTEES, ...COUNTY, ...AUDIT, ...BOARD };

export interface AttackResult extends Omit<RehearsalResult, 'totals'> {
  /** Null if the election stopped before its tally. */
  totals: Totals | null;
  witnessed: Witnessed;
}

const LEAST_VOTERS = 4;

type AttackOptions = RehearsalOptions & { attack: AttackName };

/** With the variant, the local ballots and the lost mail that the attack needs. */
export function optionsFor(options: AttackOptions): AttackOptions {
  const { attack, voters, local, drop = 0 } = options;
  const { variants, least = {}, caught } = ATTACKS[attack];
  if (caught && voters < LEAST_VOTERS)
    throw new InputError(`The attack ${attack} needs ${LEAST_VOTERS} voters or more.`);
  const chosen = options.variant ?? variantOf(options.definition ?? SAMPLE_ELECTION);
  const variant = !variants || variants.includes(chosen) ? options.variant : variants[0];
  if (variants && !variants.includes(chosen) && chosen !== 'mail') {
    throw new InputError(`The attack ${attack} has no place in the variant ${chosen}. It has in: ${listed(variants)}.`);
  }
  const lacksLocal = least.local !== undefined && !local;
  return {
    ...options,
    variant,
    drop: Math.max(drop, least.drop ?? 0),
    ...(lacksLocal && { local: Math.max(least.local ?? 0, voters) }),
  };
}

/** The audit as far as it went, which in an election that stopped may be nowhere. */
function auditOf({ audit, view: { state }, options }: Stage, isHalted: boolean): AuditSummary {
  if (audit) return !isHalted && isFinished(state) ? audit : { ...audit, outcome: 'stopped' };
  return {
    ...{
      outcome: 'stopped',
      riskLimit: state.charter.definition.riskLimit / 1000,
      method: options.method ?? DEFAULT_METHOD,
    },
    ...{
      dice: state.audit?.dice ?? null,
      rounds: 0,
      sampled: 0,
      population: 0,
      contests: [],
      unaudited: [],
      reason: '',
    },
    ...{ serialErrors: 0, rescans: 0, admitted: 0, writeIns: [] },
  };
}

const NO_AUDIT = { path: NO_AUDIT_PATH, bytes: utf8('This election stopped before its audit was frozen.\n') };

export async function rehearseAttack(given: AttackOptions, context: RehearsalContext): Promise<AttackResult> {
  const stage = await setStage(optionsFor(given), context);
  const plot = new Plot(stage, context.store);
  let halt: string | undefined;
  try {
    await ADVERSARIES[given.attack](plot);
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    halt = error.message;
  }
  const { state } = stage.view;
  const audit = auditOf(stage, halt !== undefined);
  if (audit.outcome === 'stopped')
    stage.tell({ type: 'stopped', summary: halt ?? 'The rehearsal ends here, where an observer can object.' });
  return {
    ...{ seed: stage.seed, voters: stage.electorate.remote.length, counted: countedBallots(state), audit },
    fingerprint: plot.witnessed.fingerprint ?? fingerprintOf(plot.election ?? state.election),
    ...(state.tally?.counts ? totalsOf(stage) : { tally: null, totals: null }),
    packet: stage.packet.some(({ path }) => path === MANIFEST_PATH) ? stage.packet : [...stage.packet, NO_AUDIT],
    witnessed: plot.witnessed,
  };
}

/** The report of an observer who has the packet, the fingerprint, and whatever was witnessed. */
export async function verifyAttacked(
  engine: Engine,
  record: Source,
  {
    packet: files,
    fingerprint,
    witnessed: { observed, remembered, receipt },
  }: Pick<AttackResult, 'packet' | 'fingerprint' | 'witnessed'>,
): Promise<Report> {
  const packet = new MemoryStore();
  await packet.write(files);
  const memory = remembered && memoryOfOnly(remembered);
  return verifyRecord(record, { engine, packet, fingerprint, observed, memory, receipts: receipt && [receipt] });
}
