// The tables of docs/variants.md, line by line.
import { confirmations } from './audits';
import { ADVERSARIES, attacked, honest, KINDS } from './cases';
import { freeze } from './county';
import { figure, heading, line, RUNS, sampleSizes } from './tables';

const VARIANTS = ['ballot-box', 'oneaudit', 'vault', 'sub', 'mixed', 'pack'] as const;

export function simulateVariant(variant, kind: string, adversary: string, risk = 'betting') {
  const county = { ...attacked(KINDS[kind], ADVERSARIES[adversary]), variant };
  return confirmations(freeze(county, risk as never), `${variant} ${kind} ${adversary} ${risk}`, RUNS);
}

/** Each variant's worst case of every kind of contest and adversary. Returns the most confirmations in any. */
export function printRisks(print: (text: string) => void): number {
  print(heading('Variant', 'Cases', 'Most confirmed', 'Skipping missing papers'));
  const worst = VARIANTS.map((variant) => {
    const counts = Object.keys(KINDS).flatMap((kind) =>
      Object.keys(ADVERSARIES).map((adversary) => simulateVariant(variant, kind, adversary)),
    );
    const [stubborn, skipping] = ['stubborn', 'skipping'].map((way) => Math.max(...counts.map((count) => count[way])));
    print(line(variant, counts.length, stubborn, figure(skipping)));
    return stubborn;
  });
  return Math.max(...worst);
}

const COUNTIES = [
  [100_000, 40, 0.05, 0.2],
  [100_000, 5000, 0.05, 0],
  [100_000, 5000, 0.05, 0.2],
  [2000, 1000, 0.2, 0.05],
];

export function printSizes(print: (text: string) => void): void {
  const variants = ['mail', 'oneaudit', 'vault', 'sub'];
  print(heading('Ballots', 'Remote', 'Margin', 'Mail lost', ...variants));
  for (const [cards, remote, margin, lost] of COUNTIES) {
    const county = honest(cards, remote, margin, lost);
    // The planner takes the first cards as fillers, so each side's must be among them.
    const local = county.local.map((_, i, all) => all[(i * 7919) % all.length]);
    const cells = variants.map((variant) =>
      sampleSizes(freeze({ ...county, local, variant } as never, 'betting'), cards),
    );
    print(line(figure(cards), figure(remote), `${100 * margin}%`, `${100 * lost}%`, ...cells));
  }
}
