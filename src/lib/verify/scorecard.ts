import { counted, shortened } from '../base/words';
import { LogError } from '../board/store';
import { BOARD, Refusal, type Finding } from '../protocol/findings';
import { TITLES, type CheckId } from './checks';
import type { Check } from './report';

export const HALTED = 'An earlier failure stopped this check.';
export const TOO_EARLY = 'The election has not come this far.';

/** What the checks have come to so far. */
export class Scorecard {
  readonly findings: Finding<CheckId>[] = [];
  readonly covered: Partial<Record<CheckId, string>> = {};
  /** Why a check did not run, where it is neither an earlier failure nor the record's stage. */
  readonly excused: Partial<Record<CheckId, string>> = {};
  /** Set when a failure made it impossible to go on. */
  halted = false;

  fail(check: CheckId, blame: string, detail: string, entries?: number[]): void {
    this.findings.push({ check, blame, detail, entries });
  }

  /** A failure of the same check overrules it. */
  pass(check: CheckId, detail: string): void {
    this.covered[check] = detail;
  }

  excuse(check: CheckId, reason: string): void {
    this.excused[check] = reason;
  }

  /** Runs a step. Damage to the log fails `check`, and a refused entry fails its own. */
  async attempt<T>(check: CheckId, step: () => Promise<T>): Promise<{ value: T } | null> {
    try {
      return { value: await step() };
    } catch (error) {
      if (error instanceof Refusal) this.findings.push(error.finding);
      else if (error instanceof LogError) this.findings.push({ check, blame: BOARD, detail: error.message });
      else throw error;
      return null;
    }
  }

  checks(): Check[] {
    return (Object.entries(TITLES) as [CheckId, string][]).map(([id, title]) => {
      const [first, ...others] = this.findings.filter(({ check }) => check === id);
      if (first) {
        const blame = shortened([...new Set([first, ...others].map((finding) => finding.blame))], 8).join('; ');
        const shown = [first, ...others.slice(0, 4)].map(({ detail }) => detail);
        const rest = others.length > 4 ? [`And ${counted(others.length - 4, 'more failure')} of this check.`] : [];
        const entries = [...new Set([first, ...others].flatMap((finding) => finding.entries ?? []))];
        const detail = [...shown, ...rest].join(' ');
        return { id, title, status: 'fail', blame, detail, ...(entries.length > 0 && { entries }) };
      }
      const passed = this.covered[id];
      if (passed) return { id, title, status: 'pass', blame: null, detail: passed };
      const why = this.halted ? HALTED : TOO_EARLY;
      return { id, title, status: 'skipped', blame: null, detail: this.excused[id] ?? why };
    });
  }
}
