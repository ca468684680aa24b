import { counted } from '../../base/words';
import { worstOutcome, type AuditSummary, type ContestSummary } from '../../protocol/audit-summary';
import { count, listOf, percent, plural } from '../format';
import type { Tone } from '../tone';

export const CONTEST_OUTCOMES: Record<ContestSummary['outcome'], { tone: Tone; text: string }> = {
  confirmed: { tone: 'good', text: 'Confirmed' },
  'hand-count': { tone: 'warn', text: 'Hand count' },
  open: { tone: 'neutral', text: 'Not confirmed' },
};

export const riskText = (risk: number): string => (risk > 0 && risk < 0.0001 ? 'under 0.01%' : percent(risk));

const STATE_OUTCOMES: typeof CONTEST_OUTCOMES = {
  confirmed: { tone: 'info', text: 'State confirmed' },
  'hand-count': CONTEST_OUTCOMES['hand-count'],
  open: { tone: 'neutral', text: 'With the state' },
};

export const outcomeOf = ({ outcome, statewide }: ContestSummary): { tone: Tone; text: string } =>
  (statewide ? STATE_OUTCOMES : CONTEST_OUTCOMES)[outcome];

/** One county's papers give a state's contest no risk. */
export const ownRiskText = ({ risk, statewide }: ContestSummary): string => (statewide ? '–' : riskText(risk));

const TROUBLE: Record<ContestSummary['outcome'], number> = { 'hand-count': 2, open: 1, confirmed: 0 };

export const hardestContests = ({ contests }: AuditSummary): ContestSummary[] =>
  contests.toSorted(
    (a, b) => TROUBLE[b.outcome] - TROUBLE[a.outcome] || b.history.length - a.history.length || b.risk - a.risk,
  );

export const handCounted = ({ contests }: AuditSummary): string[] =>
  contests.filter(({ outcome }) => outcome === 'hand-count').map(({ name }) => name);

export const handCountFlags = (audit: AuditSummary | null | undefined): Map<string, string> =>
  new Map(audit ? handCounted(audit).map((name) => [name, CONTEST_OUTCOMES['hand-count'].text]) : []);

export function winnersText({ winners, passes, statewide }: ContestSummary): string {
  if (statewide) return 'Decided across the state';
  if (passes !== null) return passes ? 'Passes' : 'Falls short of its threshold';
  return winners.length > 0 ? listOf(winners) : 'A tie';
}

interface Words {
  tone: Tone;
  title: string;
  meaning: string[];
}

/** Undefined until every contest that was sent to a hand count has had it. */
function handCountWords({ contests }: AuditSummary): Words | undefined {
  const byHand = contests.filter(({ outcome }) => outcome === 'hand-count');
  if (!byHand.every(({ handCount }) => handCount)) return undefined;
  const unsettled = byHand.filter(({ handCount }) => handCount?.standing !== 'settled');
  const changed = byHand.filter(({ handCount }) => handCount?.standing === 'settled' && handCount.changed);
  const named = (some: ContestSummary[]): string => listOf(some.map(({ name }) => name));
  const others = contests.length - byHand.length;
  const meaning = [
    `Every paper was counted by hand for ${named(byHand)}.`,
    changed.length > 0 &&
      `The papers give another result than was reported for ${named(changed)}, and the papers decide.`,
    unsettled.length > 0 && `The count does not settle ${named(unsettled)}.`,
    others > 0 && `The sample confirmed ${plural(others, 'other contest')}.`,
  ].filter((line) => line !== false);
  if (unsettled.length > 0) return { tone: 'bad', title: 'The hand count leaves the result open', meaning };
  if (changed.length > 0) return { tone: 'warn', title: 'The hand count changes the result', meaning };
  return { tone: 'good', title: 'The hand count agrees with the result', meaning };
}

/** What a county's record says of the contests that it has left to a state. */
function stateWords(left: readonly ContestSummary[]): Words {
  const line = (outcome: ContestSummary['outcome'], words: (names: string) => string): string[] => {
    const names = left.filter((contest) => contest.outcome === outcome).map(({ name }) => name);
    return names.length > 0 ? [words(listOf(names))] : [];
  };
  const meaning = [
    ...line('open', (names) => `The state’s audit has yet to decide ${names}.`),
    ...line('confirmed', (names) => `The state’s audit has confirmed the whole state’s result for ${names}.`),
    ...line('hand-count', (names) => `A hand count across the state decides ${names}.`),
    'There, this county’s votes are only a part, with no winner or risk of their own.',
  ];
  return { tone: 'info', title: 'The state’s audit decides', meaning };
}

function ownWords(audit: AuditSummary, scope = 'every audited contest'): Words {
  const left = audit.contests.filter(({ statewide }) => statewide);
  if (left.length === 0 || audit.outcome === 'stopped')
    return (audit.outcome === 'hand-count' && handCountWords(audit)) || outcomeWords(audit, scope);
  const [state, contests] = [stateWords(left), audit.contests.filter(({ statewide }) => !statewide)];
  if (contests.length === 0) return state;
  const outcome = worstOutcome(contests.map((contest) => contest.outcome));
  const own = ownWords({ ...audit, contests, outcome }, listOf(contests.map(({ name }) => name)));
  return { ...own, title: `${own.title}, in the county’s own contests`, meaning: [...own.meaning, ...state.meaning] };
}

/** How an audit ended and what that means, for someone who has never heard of one. */
export function auditWords(audit: AuditSummary): Words {
  const words = ownWords(audit);
  const written = audit.contests
    .filter(({ writeInsCouldWin, statewide }) => writeInsCouldWin && !statewide)
    .map(({ name }) => name);
  const gaps = [
    audit.unaudited.length > 0 &&
      `Not checked at all: ${listOf(audit.unaudited, 50)}. The county’s reason is “${audit.reason}”.`,
    written.length > 0 &&
      `Write-in votes could win ${listOf(written)}, so their names must be counted from the papers.`,
  ].filter((line) => line !== false);
  return { ...words, meaning: [...words.meaning, ...gaps] };
}

/** `scope` names the contests that a confirmation covers. */
function outcomeWords(audit: AuditSummary, scope: string): Words {
  const ballots = `${count(audit.sampled)} of ${plural(audit.population, 'ballot')}`;
  const drew = audit.batches
    ? `The audit counted ${count(audit.batches.counted)} of ${counted(audit.batches.all, 'batch', 'batches')} by hand (${ballots})`
    : `The audit drew ${ballots} at random`;
  switch (audit.outcome) {
    case 'confirmed':
      if (audit.contests.length === 0) {
        return { tone: 'info', title: 'There was nothing to audit', meaning: ['No contest was opposed.'] };
      }
      return {
        tone: 'good',
        title: 'The paper confirms the result',
        meaning: [
          `${drew} and compared ${audit.batches ? 'each with its electronic totals' : 'them with their papers'}. That was enough to confirm the winners of ${scope}.`,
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
