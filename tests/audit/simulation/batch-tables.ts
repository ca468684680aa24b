// Batch-MERGE's wrong and honest elections, and their tables in docs/.
import { range, runsOf } from '../../../src/lib/base/lists';
import { auditBatches, batchConfirmations, freezeCounty, type BatchCounty } from './batch-county';
import { honest, KINDS } from './cases';
import type { Voter } from './county';
import { figure, heading, line, RUNS } from './tables';

const [BATCH, REMOTE, VICTIMS] = [10, 100, 40];

/** The cheated side's remote voters and its last local cards, and the other side's marks. */
type Adversary = (plot: { remote: Voter[]; local: Voter[]; flipped: number[] }) => unknown;

const change = (voters: Voter[], changes: Partial<Voter>) => voters.forEach((voter) => Object.assign(voter, changes));
const everyFifth = (voters: Voter[], ...places: number[]) => voters.filter((_, i) => places.includes(i % 5));

export const BATCH_ADVERSARIES: Record<string, Adversary> = {
  'flip whole boxes': ({ remote, flipped }) => change(remote.slice(0, VICTIMS), { record: flipped }),
  'misreport whole local batches': ({ local, flipped }) => change(local, { record: flipped }),
  'flip, and lose those envelopes': ({ remote, flipped }) =>
    change(remote.slice(0, VICTIMS), { record: flipped, envelopeLost: true }),
  'flip a few in each box, and lose mail that cancels them': ({ remote, flipped }) => {
    change(everyFifth(remote, 0, 1), { record: flipped });
    change(everyFifth(remote, 0, 1, 2, 3), { envelopeLost: true });
  },
  'misreport local batches, and take papers from them': ({ local, flipped }) => {
    change(local, { record: flipped });
    change(everyFifth(local, 0, 1, 2, 3), { envelopeLost: true });
  },
  'drop ballots, and flip': ({ remote, flipped }) => {
    change(remote.slice(0, 2 * BATCH), { ballot: 'dropped' });
    change(remote.slice(2 * BATCH, 2 * BATCH + VICTIMS), { record: flipped });
  },
};

/** The kind's voters and 480 more who leave its lead as it is, in batches of 10. */
function attacked({ rules, favoured, cheated }, adversary: Adversary): BatchCounty {
  const sides = [favoured, cheated].map(({ marks, voters }) => {
    const more = 4 * BATCH * Math.round(voters / BATCH);
    return range(voters + more).map((): Voter => ({ paper: marks }));
  });
  const remote = sides[1].splice(0, REMOTE);
  const victims = sides[1].splice(0, VICTIMS);
  adversary({ remote, local: victims, flipped: favoured.marks });
  const local = [...sides, victims].flatMap((cards) => runsOf(cards, BATCH));
  return { rules, minimumGroup: BATCH, size: BATCH, local, remote };
}

export const simulateBatches = (kind: string, adversary: string) =>
  batchConfirmations(freezeCounty(attacked(KINDS[kind], BATCH_ADVERSARIES[adversary])), `${kind} ${adversary}`, RUNS);

/** 200 batches of 100, each truly 49 to 51 and reported 53 to 47, with 8 of the loser's papers lost in the mail. */
export function lostMailCounty(): BatchCounty {
  const box = (): Voter[] => range(8).map((i) => ({ paper: [1], record: [Number(i >= 4)], envelopeLost: true }));
  const filler = (): Voter[] => range(92).map((i) => ({ paper: [Number(i >= 49)] }));
  const rules = { options: 2, voteFor: 1 };
  return { rules, minimumGroup: 30, size: 8, local: range(200).map(filler), remote: range(200).flatMap(box) };
}

/** Returns the most confirmations in any case. */
export function printRisks(print: (text: string) => void): number {
  let most = 0;
  const show = (kind: string, adversary: string, { planned, stubborn, withoutZombies }) => {
    most = Math.max(most, stubborn);
    print(line(kind, adversary, `${planned} / ${stubborn}`, figure(withoutZombies)));
  };
  print(heading('Truth', 'Adversary', 'Confirmed', 'Without zombies'));
  for (const kind of Object.keys(KINDS)) {
    for (const adversary of Object.keys(BATCH_ADVERSARIES)) show(kind, adversary, simulateBatches(kind, adversary));
  }
  show('49 to 51', 'report 53 to 47, and lose 8', batchConfirmations(freezeCounty(lostMailCounty()), 'lost', RUNS));
  return most;
}

/** Each local batch votes like the county. */
export function honestBatches(cards: number, remote: number, margin: number, lost: number, size: number): BatchCounty {
  const county = honest(cards, remote, margin, lost);
  const batches = Math.ceil(county.local.length / size);
  const local = range(batches).map((): Voter[] => []);
  county.local.forEach((paper, i) => local[i % batches].push({ paper }));
  const mixed = county.remote.map((_, i, all) => all[(i * 7919) % all.length]);
  return { ...county, local, remote: mixed, size: 50 };
}

const HONEST_RUNS = 200;

export function printSizes(print: (text: string) => void): void {
  print(heading('Ballots', 'Remote', 'Margin', 'Mail lost', 'Cards in a batch', 'Batches', 'Ballots counted'));
  for (const [remote, lost, size] of [
    [40, 0.2, 25],
    [40, 0.2, 100],
    [40, 0.2, 500],
    [5000, 0, 100],
    [5000, 0.2, 100],
  ]) {
    const frozen = freezeCounty(honestBatches(100_000, remote, 0.05, lost, size));
    const audits = range(HONEST_RUNS).map((run) => auditBatches(frozen, `honest ${run}`));
    if (!audits.every(({ confirmed }) => confirmed)) throw new Error('An honest audit went to a hand count.');
    const summaries = audits.map(({ ledger }) => ledger.summary());
    const spread = (figures: number[]) =>
      [0.5, 0.9].map((at) => figure(figures.sort((a, b) => a - b)[at * HONEST_RUNS - 1])).join(' / ');
    const cells = [summaries.map(({ batches }) => batches.counted), summaries.map(({ sampled }) => sampled)];
    print(line('100,000', figure(remote), '5%', `${100 * lost}%`, size, ...cells.map(spread)));
  }
}
