import type { Check } from '../../verify/report';
import type { Tone } from '../tone';

export interface CheckGroup {
  title: string;
  intro: string;
  checks: Check[];
}

const STATUS: Record<Check['status'], { tone: Tone; text: string }> = {
  pass: { tone: 'good', text: 'Passed' },
  fail: { tone: 'bad', text: 'Failed' },
  skipped: { tone: 'neutral', text: 'Not checked' },
};

export const statusOf = ({ status, eyes }: Check): { tone: Tone; text: string } =>
  eyes ? { tone: 'info', text: 'Needs eyes' } : STATUS[status];

/** The stages of the paper's "Verification Summary", by the word that starts an item's name. */
const STAGES = [
  { word: 'kiosk', title: 'At the kiosk', intro: 'For the voter, or anyone else at the voting centre.' },
  { word: 'public', title: 'In the public record', intro: 'Anyone can make these checks, from the record alone.' },
  {
    word: 'centre',
    title: 'At the counting centre',
    intro: 'For observers in the room, with the packet or their own eyes.',
  },
];

const OURS = { title: 'Further checks', intro: 'These go beyond the list in the MERGE paper.' };

const stageOf = ({ paper }: Check): number => STAGES.findIndex(({ word }) => paper?.[0]?.startsWith(word));
const itemOf = ({ paper }: Check): number => Number(/\d+/.exec(paper?.[0] ?? '')?.[0] ?? 0);

/** The failures, and then every other check under the paper's stage and in its order. No group is empty. */
export function groupsOf(checks: readonly Check[]): CheckGroup[] {
  const rest = checks.filter(({ status }) => status !== 'fail').sort((a, b) => itemOf(a) - itemOf(b));
  return [
    { title: 'What failed', intro: '', checks: checks.filter(({ status }) => status === 'fail') },
    ...STAGES.map(({ title, intro }, i) => ({ title, intro, checks: rest.filter((check) => stageOf(check) === i) })),
    { ...OURS, checks: rest.filter((check) => stageOf(check) < 0) },
  ].filter((group) => group.checks.length > 0);
}

export function scoreOf(checks: readonly Check[]): string {
  const having = (status: Check['status']): number => checks.filter((check) => check.status === status).length;
  const eyes = checks.filter((check) => check.eyes).length;
  const score = `${having('pass')} passed, ${having('fail')} failed, ${having('skipped')} not checked`;
  return eyes > 0 ? `${score}, of which ${eyes} can be checked only by someone who is there.` : `${score}.`;
}
