// Who the state is waiting for, and what the others have answered.
import type { Bytes } from '../base/bytes';
import { sameNumbers, sum } from '../base/lists';
import { counted } from '../base/words';
import type { Directory } from '../directory/directory';
import { fingerprintOf, keyMark } from '../election/fingerprint';
import { handCountsDue, spansIn } from '../statewide/ledger';
import { tallySheetFrom } from '../statewide/merge-county';
import type { Answer, TallySheet } from '../statewide/packet';
import { readReturn, type Return } from '../statewide/plain-files';
import { answerOf } from './merge-counties';
import { askingOf, asksAnything, drawListOf } from './plain-rounds';
import type { Scored } from './scored';
import type { StateShelf } from './shelf';
import type { CountyView } from './view';

export interface Reply {
  shown: CountyView;
  /** Of a county with MERGE. */
  answer?: Answer | null;
  sheet?: TallySheet | null;
  withheld?: number[];
  /** Of one without. */
  returned?: { signed: Bytes; filled: Return };
}

type Standing = Omit<Reply, 'shown'> & { shown: Pick<CountyView, 'status' | 'asked'> & Partial<CountyView> };

const UNASKED = { status: 'unasked', asked: 'Nothing' } as const;
const byHandText = (contests: number): string => `A hand count of ${counted(contests, 'contest')}`;

function foundIn({ answers }: Scored, county: number): CountyView['found'] {
  const draws = answers.flatMap((all) => all[county].draws.flat());
  const differing = draws.filter(
    ({ kind, figures, papers }) => kind === 'marks' && papers.some((paper) => !paper || !sameNumbers(paper, figures)),
  );
  const missing = draws.filter(({ papers }) => papers.length === 0);
  return { draws: draws.length, missing: missing.length, differing: differing.length };
}

/** `asks` is by county: the number of its draws in the round under way, or of the contests that it must count. */
async function withMerge(
  shelf: StateShelf,
  { audit }: Scored,
  county: number,
  election: Bytes,
  asks: number[],
): Promise<Standing> {
  const { work = null, faults = [] } = (await shelf.get('county', fingerprintOf(election))) ?? {};
  const [asking, held] = [askingOf(audit), { faults, serialErrors: work?.serialErrors ?? 0 }];
  if (asking === null) return { shown: { ...held, ...UNASKED } };
  if (asking === 'hand-count') {
    const sheet = tallySheetFrom(audit, county, work ?? { handCounts: [] });
    const shown =
      asks[county] > 0
        ? ({ status: sheet ? 'answered' : 'awaited', asked: byHandText(asks[county]) } as const)
        : UNASKED;
    return { shown: { ...held, ...shown }, sheet, withheld: work?.withheld };
  }
  const answer = answerOf(audit, county, asking, work);
  const asked = asks[county] > 0 ? counted(asks[county], 'draw') : 'No draws, but a packet with the dice';
  const shown = answer && asks[county] === 0 ? UNASKED : ({ status: answer ? 'answered' : 'awaited', asked } as const);
  return { shown: { ...held, ...shown }, answer };
}

async function withoutMerge(
  shelf: StateShelf,
  directory: Directory,
  scored: Scored,
  county: number,
): Promise<Standing> {
  const list = await drawListOf(shelf, directory, scored, county);
  const confirmed = (await shelf.get('key', String(county))) ?? null;
  if (!asksAnything(list)) return { shown: { ...UNASKED, mark: confirmed } };
  const asked = list.round === null ? byHandText(list.byHand.length) : counted(list.papers.length, 'paper');
  const signed = await shelf.get(`return ${list.round}`, String(county));
  if (!signed) return { shown: { status: 'awaited', asked, mark: confirmed } };
  const filled = await readReturn(list.name, signed, directory.hash);
  const mark = keyMark(filled.key);
  const status = mark === confirmed ? 'answered' : 'unconfirmed';
  return {
    shown: { status, asked, mark, isNewKey: confirmed !== null && mark !== confirmed },
    returned: { signed, filled },
  };
}

/** By county, to the round under way or the hand count. */
export async function repliesOf(shelf: StateShelf, directory: Directory, scored: Scored): Promise<Reply[]> {
  const { audit } = scored;
  const asking = askingOf(audit);
  const asks =
    typeof asking === 'number'
      ? spansIn(audit, asking).map((parts) => sum(parts.map(([from, to]) => to - from)))
      : handCountsDue(audit).map(({ length }) => length);
  const replies: Reply[] = [];
  for (const [county, { name, election }] of audit.plan.counties.entries()) {
    const { shown, ...rest } = await (election
      ? withMerge(shelf, scored, county, election, asks)
      : withoutMerge(shelf, directory, scored, county));
    const usual = { mark: null, isNewKey: false, faults: [], serialErrors: 0, found: foundIn(scored, county) };
    replies.push({ ...rest, shown: { name, isMerge: election !== null, ...usual, ...shown } });
  }
  return replies;
}
