// A county that cheats in its audit. It changes the packet before it signs the hashes, so the board agrees with every file.
import { decode, encode, type Value } from '../../base/codec';
import { sameNumbers, sum } from '../../base/lists';
import { figure } from '../../base/words';
import type { AuditLedger } from '../../protocol/audit-ledger';
import { planAudit } from '../../protocol/audit-plan';
import { FREEZE, HAND_COUNT, load, type Freeze } from '../../protocol/blobs';
import { decodeEntry, type Body } from '../../protocol/entries';
import { openLedger } from '../../protocol/open-ledger';
import { MANIFEST, MANIFEST_PATH, ROUND } from '../../protocol/packet';
import { closeRound, drawRound, signRound } from '../../protocol/roles/audit-board';
import { known } from '../../protocol/state';
import { claimedReadings } from '../../verify/seen-readings';
import { beginAudit, freeze, gatherEvidence, rollDice } from '../audit-step';
import type { Stage } from '../stage';
import { need, type Adversary, type Plot } from './plot';

type Round = Value<typeof ROUND>;
type Outcomes = Body<'round'>['outcomes'];

/** So that what an adversary has touched is all but sure to be drawn. */
const LEAST_DRAWN = 60;

interface Tricks {
  /** For every contest. By default as planned, and at least LEAST_DRAWN. */
  size?: number;
  /** What the audit board reads from, in place of the real papers. */
  shelves?: Stage['shelves'];
  /** Once the round is drawn. It returns a change to the round's file. */
  before?(ledger: AuditLedger): Promise<(round: Round) => void>;
  /** Once it is scored. It may change the file and the outcomes. */
  after?(round: Round, ledger: AuditLedger, outcomes: Outcomes): void | Promise<void>;
}

export function oneRound(plot: Plot, { size, shelves, before, after }: Tricks): Promise<void> {
  return plot.instead('audit', async () => {
    const { stage, county } = plot;
    const { ledger, dice } = await beginAudit(stage);
    need(ledger.plans.length > 0, 'an opposed contest');
    const sizes = ledger
      .proposedSizes()
      .map((planned, i) => Math.min(ledger.plans[i].cards, size ?? Math.max(planned, LEAST_DRAWN)));
    await stage.post(await drawRound(county, ledger, sizes));
    const change = await before?.(ledger);
    const honest = await closeRound(
      county,
      ledger,
      await gatherEvidence({ ...stage, ...(shelves && { shelves }) }, ledger, dice),
    );
    const [round, { outcomes }] = [decode(ROUND, honest.file.bytes), decodeEntry(honest.entry).body as Body<'round'>];
    change?.(round);
    await after?.(round, ledger, outcomes);
    const { entry, file } = await signRound(county, 0, encode(ROUND, round), outcomes);
    await stage.post(entry);
    stage.packet.push(file);
    stage.audit = ledger.summary();
    return `The county posted its first round, of ${figure(stage.audit.sampled)} ballots.`;
  });
}

/** The audit board scores each remote paper as if it showed what the kiosk encrypted. */
const coveringUp =
  (finish: (plot: Plot, round: Round, truth: Round['papers']) => void | Promise<void>): Adversary =>
  async (plot) => {
    const { stage } = plot;
    await plot.until('voting');
    const encrypted = new Map(
      stage.mail.map(({ papers: [{ serial }] }, voter) => [serial, stage.encrypted[voter].marks]),
    );
    await plot.until('matching');
    const shelves: Stage['shelves'] = new Map();
    let truth: Round['papers'] = [];
    await oneRound(plot, {
      shelves,
      async before(ledger) {
        for (const [key, paper] of stage.shelves) {
          shelves.set(key, { ...paper, marks: ('serial' in paper && encrypted.get(paper.serial)) || paper.marks });
        }
        truth = (await gatherEvidence(stage, ledger, known(ledger.audit.dice, 'seed'))).papers;
        return () => undefined;
      },
      after(round) {
        need(
          JSON.stringify(truth) !== JSON.stringify(round.papers),
          'a changed ballot in the sample. Try another seed',
        );
        return finish(plot, round, truth);
      },
    });
  };

const planning =
  (change: (plan: Freeze, plot: Plot) => Freeze): Adversary =>
  (plot) => {
    const { view, cast } = plot.stage;
    plot.swap('freeze', cast.official, async ({ blob }) => {
      const plan = await load(view.blobs, FREEZE, blob);
      need(plan.audited.length > 0, 'an opposed contest');
      return { blob: await plot.county.put(FREEZE, change(plan, plot)) };
    });
    return plot.instead('audit', async () => {
      await freeze(plot.stage);
      return 'The county froze its audit.';
    });
  };

const seeding = (plot: Plot, ...seeds: string[]): Promise<void> =>
  plot.instead('audit', async () => {
    await freeze(plot.stage);
    for (const dice of seeds) await plot.stage.post(await plot.county.sign('seed', { dice }));
    return `The county posted the seed ${seeds[0]}.`;
  });

const diceFor = ({ stage }: Plot, purpose: string): string => rollDice(stage.randomFor(purpose));

export const AUDIT = {
  'untested-winner': planning((plan) => {
    plan.audited[0].assertions.shift();
    return plan;
  }),
  'skipped-contest': planning((plan) => ({ ...plan, audited: plan.audited.slice(1) })),

  'false-local-totals': planning((plan, { stage }) => {
    const votes = need(
      plan.localCounts.find((own) => own.length > 1 && sum(own) > 0),
      'a local vote in a contest with two options',
    );
    const leader = votes.indexOf(Math.max(...votes));
    [votes[(leader + 1) % votes.length], votes[leader]] = [votes[(leader + 1) % votes.length] + 1, votes[leader] - 1];
    return { ...plan, ...planAudit(stage.view.state, plan, { method: plan.method }) };
  }),

  'rigged-sample': (plot) => seeding(plot, diceFor(plot, 'dice'), diceFor(plot, 'chosen seed')),

  'false-dice'(plot) {
    plot.witnessed.observed = { dice: diceFor(plot, 'dice') };
    return seeding(plot, diceFor(plot, 'chosen seed'));
  },

  'skipped-paper': (plot) => oneRound(plot, { after: (round) => void round.papers.pop() }),

  'false-discrepancy': coveringUp((_, round, truth) => void (round.papers = truth)),

  'misread-papers': coveringUp(async ({ stage, witnessed }, round, truth) => {
    const own = await openLedger(stage.view, stage.packet);
    await own.enter(await own.retrievals(), { ...round, papers: truth });
    witnessed.observed = { readings: claimedReadings(own) };
  }),

  'early-confirmation': (plot) =>
    oneRound(plot, { size: 1, after: (_, __, outcomes) => void outcomes.fill('confirmed') }),

  async 'false-hand-count'(plot) {
    const { view, cast } = plot.stage;
    let isFalse = false;
    plot.swap('hand-count', cast.official, async ({ blob }) => {
      const posted = await load(view.blobs, HAND_COUNT, blob);
      for (const result of posted.results) {
        const { assertions } = known(
          view.state.audit?.freeze.audited.find(({ contest }) => contest === result.contest),
          'such contest',
        );
        const reported = [...new Set(assertions.map(({ winner }) => winner))].sort((a, b) => a - b);
        isFalse ||= !sameNumbers(reported, result.winners);
        result.winners = reported;
      }
      return { blob: await plot.county.put(HAND_COUNT, posted) };
    });
    await plot.until('audit');
    need(isFalse, 'a hand count that changes a winner. Try another seed');
  },

  async 'swapped-packet'(plot) {
    await seeding(plot, diceFor(plot, 'dice'));
    const file = known(
      plot.stage.packet.find(({ path }) => path === MANIFEST_PATH),
      'manifest',
    );
    const manifest = decode(MANIFEST, file.bytes);
    file.bytes = encode(MANIFEST, { ...manifest, batches: [...manifest.batches, { batch: 'Found later', cards: 0 }] });
  },
} satisfies Record<string, Adversary>;
