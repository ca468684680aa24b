// The tables of docs/audit-method.md, line by line.
import { RISK_FUNCTIONS } from '../../../src/lib/audit/method';
import { range } from '../../../src/lib/base/lists';
import { audit, confirmations } from './audits';
import { ADVERSARIES, attacked, honest, KINDS } from './cases';
import { freeze, type Frozen } from './county';

export const RUNS = 2000;
/** At a true rate of 5%, more confirmations than this in 2,000 audits happen once in about 700 trials. */
export const MOST_CONFIRMED = 130;

export const line = (...cells: (string | number)[]) => `| ${cells.join(' | ')} |`;
export const heading = (...cells: string[]) => `${line(...cells)}\n${line(...cells.map(() => '---'))}`;
export const figure = (value: number) => value.toLocaleString('en-US');

export const simulate = (kind: string, adversary: string, risk, runs = RUNS) =>
  confirmations(freeze(attacked(KINDS[kind], ADVERSARIES[adversary]), risk), `${kind} ${adversary} ${risk}`, runs);

/** Returns the most confirmations in any case. */
export function printRisks(print: (text: string) => void): number {
  let most = 0;
  print(heading('Truth', 'Adversary', ...RISK_FUNCTIONS, 'skipping'));
  for (const kind of Object.keys(KINDS)) {
    for (const adversary of Object.keys(ADVERSARIES)) {
      const counts = RISK_FUNCTIONS.map((risk) => simulate(kind, adversary, risk));
      most = Math.max(most, ...counts.map(({ stubborn }) => stubborn));
      const cells = counts.map(({ planned, stubborn }) => `${planned} / ${stubborn}`);
      print(line(kind, adversary, ...cells, figure(counts[0].skipping)));
    }
  }
  return most;
}

const HONEST_RUNS = 200;
const COUNTIES = [
  [100_000, 5000, 0.02],
  [100_000, 5000, 0.05],
  [100_000, 5000, 0.1],
  [2000, 2000, 0.3],
];

/** The median and the 90% point of the ballots fetched. */
export function sampleSizes(frozen: Frozen, cards: number): string {
  const sizes = range(HONEST_RUNS)
    .map((run) => audit(frozen, `honest ${run}`))
    .map((result) => (result.confirmed ? result.cards : cards))
    .sort((a, b) => a - b);
  return [0.5, 0.9]
    .map((at) => sizes[at * HONEST_RUNS - 1])
    .map((size) => (size === cards ? 'all' : figure(size)))
    .join(' / ');
}

export function printSizes(print: (text: string) => void): void {
  print(heading('Ballots', 'Remote', 'Margin', 'Mail lost', ...RISK_FUNCTIONS));
  for (const [cards, remote, margin] of COUNTIES) {
    for (const lost of [0, 0.05, 0.2]) {
      const cells = RISK_FUNCTIONS.map((risk) => sampleSizes(freeze(honest(cards, remote, margin, lost), risk), cards));
      print(line(figure(cards), figure(remote), `${100 * margin}%`, `${100 * lost}%`, ...cells));
    }
  }
}
