import type { AuditSummary, ContestSummary } from '../../protocol/audit-summary';
import { count, listOf, percent, plural } from '../format';
import type { Tone } from '../tone';

export const CONTEST_OUTCOMES: Record<ContestSummary['outcome'], { tone: Tone; text: string }> = {
  confirmed: { tone: 'good', text: 'Confirmed' },
  'hand-count': { tone: 'warn', text: 'Hand count' },
  open: { tone: 'neutral', text: 'Not confirmed' },
};

export const riskText = (risk: number): string => (risk > 0 && risk < 0.0001 ? 'under 0.01%' : percent(risk));

export const handCounted = ({ contests }: AuditSummary): string[] =>
  contests.filter(({ outcome }) => outcome === 'hand-count').map(({ name }) => name);

export const handCountFlags = (audit: AuditSummary | null | undefined): Map<string, string> =>
  new Map(audit ? handCounted(audit).map((name) => [name, CONTEST_OUTCOMES['hand-count'].text]) : []);

/** How an audit ended and what that means, for someone who has never heard of one. */
export function auditWords(audit: AuditSummary): { tone: Tone; title: string; meaning: string[] } {
  const drew = `The audit drew ${count(audit.sampled)} of ${plural(audit.population, 'ballot')} at random`;
  switch (audit.outcome) {
    case 'confirmed':
      if (audit.contests.length === 0) {
        return { tone: 'info', title: 'There was nothing to audit', meaning: ['No contest was opposed.'] };
      }
      return {
        tone: 'good',
        title: 'The paper confirms the result',
        meaning: [
          `${drew} and compared them with their papers. That was enough to confirm the winners of every audited contest.`,
          `Had the electronic count named a wrong winner, the chance of the audit confirming it was at most ${percent(audit.riskLimit)}.`,
        ],
      };
    case 'hand-count': {
      const others = audit.contests.length - handCounted(audit).length;
      const rest = others > 0 ? ` It confirmed ${plural(others, 'other contest')}.` : '';
      return {
        tone: 'warn',
        title: 'The papers must be counted by hand',
        meaning: [
          `${drew}, and could not confirm ${listOf(handCounted(audit))}.${rest}`,
          'This happens when the electronic count is wrong, and also when a contest is too close or too much mail is missing. The electronic result does not stand on its own: the papers decide.',
        ],
      };
    }
    case 'stopped':
      return {
        tone: 'bad',
        title: 'The count was stopped',
        meaning: ['The record shows a serious fault. Nothing is confirmed until officials publish a signed decision.'],
      };
    case 'open':
      return {
        tone: 'info',
        title: 'The audit is still going on',
        meaning: [`${drew} so far. It needs more before it can confirm every contest.`],
      };
  }
}
