// What is done, what is next, and who is being waited for.
import { sum } from '../base/lists';
import { counted, figure, listed } from '../base/words';
import type { Definition } from '../election/definition';
import { PHASES, type Phase } from '../protocol/state';
import { named } from './drafting';
import { compareCentres } from './listed-centres';
import type { Papers } from './papers';
import { ballotWords, type Standing } from './standing';
import { done, later, open, reminder, stepsFrom, toDo, waitingFor, type Mark, type Step } from './steps';
import { adviceFor, follows, hasSerials as printsSerials, joinsLocal, rollSizes, variantWords } from './variant-advice';

export const STEP_TITLES = {
  define: 'Define the election',
  roll: 'Load the roll',
  variant: 'Choose the variant',
  trustees: 'Name guardians and mixers',
  found: 'Review before founding',
  backup: 'Back up the county’s keys',
  board: 'Publish the board',
  ceremony: 'Hold the key ceremony',
  centres: 'Enrol voting centres',
  poster: 'Print the poster',
  voting: 'Open and close voting',
  exclusions: 'Exclude double voters',
  seal: 'Seal the ballots',
  stops: 'Resolve a stop',
  join: 'Join local ballots',
  mix: 'Have the ballots mixed',
  sum: 'Add up the ballots',
  shares: 'Collect answers and publish',
  intake: 'Take in the mail',
  audit: 'Audit the count',
  results: 'Results',
} as const;

export type StepId = keyof typeof STEP_TITLES;

const names = (people: readonly { name: string }[]): string =>
  listed(
    people.map(({ name }) => name),
    4,
  );
const called = (role: string, people: readonly { name: string }[]): string =>
  `${role}${people.length > 1 ? 's' : ''} ${names(people)}`;

export const isPast = ({ phase }: Standing, last: Phase): boolean => PHASES.indexOf(phase) > PHASES.indexOf(last);

/** Who must act in the ceremony's current round. */
export function ceremonyRound({ guardians }: Standing): { round: 1 | 2; awaited: Standing['guardians'] } {
  const undealt = guardians.filter(({ dealt }) => !dealt);
  if (undealt.length > 0) return { round: 1, awaited: undealt };
  return { round: 2, awaited: guardians.filter(({ confirmed, out }) => !confirmed && !out) };
}

export const ceremonyHasFailed = ({ guardians, charter }: Standing): boolean =>
  guardians.filter(({ out }) => !out).length < charter.quorum;

function variant({ definition, roll, auditKind }: Papers): Mark {
  if (!definition) return later();
  if (!auditKind) return toDo();
  const advice = adviceFor(definition, rollSizes(roll, definition), auditKind);
  const words = variantWords(definition);
  return advice && !follows(definition, advice) ? open(`${words}, which is not the one recommended`) : done(words);
}

function beforeFounding(papers: Papers, voters: number): Partial<Record<StepId, Mark>> {
  const [guardians, mixers] = [named(papers, 'guardian').length, named(papers, 'mixer').length];
  const hasTrustees = guardians > 0 && mixers > 0;
  const noCards = papers.roll.voters.length > 0 ? open('No voter has a card yet') : toDo();
  return {
    define: papers.definition ? done(papers.definition.title) : toDo(),
    roll: !papers.definition ? later() : voters > 0 ? done(counted(voters, 'voter')) : noCards,
    variant: variant(papers),
    trustees: hasTrustees ? done(`${counted(guardians, 'guardian')}, ${counted(mixers, 'mixer')}`) : toDo(),
    found: papers.definition && hasTrustees ? toDo() : later(),
  };
}

function ceremony(standing: Standing): Mark {
  if (standing.keyIsReady) return done();
  if (ceremonyHasFailed(standing)) return toDo('Too few guardians are left');
  return waitingFor(called('guardian', ceremonyRound(standing).awaited));
}

function centres(papers: Papers, standing: Standing): Mark {
  const enrolled = standing.centres.filter(({ revoked }) => !revoked).length;
  const { fresh, withdrawn } = compareCentres(papers, standing.centres);
  const undecided = withdrawn.filter(({ isKept }) => !isKept).length;
  if (undecided > 0 && !isPast(standing, 'closed'))
    return toDo(`The directory has withdrawn ${counted(undecided, 'centre')}`);
  if (isPast(standing, 'open')) return done(counted(enrolled, 'centre'));
  if (enrolled === 0) return toDo();
  const own = papers.directory?.own;
  if (own && own.is !== 'listed') return open('The directory does not list this election');
  return done(counted(enrolled, 'centre') + (fresh.length > 0 ? `, and ${figure(fresh.length)} more listed` : ''));
}

function voting(standing: Standing): Mark {
  const ballots = ballotWords(standing);
  if (standing.phase === 'setup') return standing.keyIsReady ? toDo() : later();
  return standing.phase === 'open' ? waitingFor(`voters: ${ballots} so far`) : done(ballots);
}

function seal(standing: Standing): Mark {
  if (!isPast(standing, 'open')) return later();
  if (standing.phase === 'closed') return standing.awaited.length > 0 ? waitingFor(names(standing.awaited)) : toDo();
  if (standing.canAddUp && !standing.join) return toDo('The ballots are not added up yet');
  return done(`${counted(sum(standing.counted.map(({ length }) => length)), 'ballot')} counted`);
}

function counting(standing: Standing): Partial<Record<StepId, Mark>> {
  const { counts, hasSerials, decryptions, held, isMatched, audit, join } = standing;
  const mixing = standing.mixers.filter(({ isNext }) => isNext);
  const shares = (): Mark => {
    if (counts && hasSerials) return done();
    if (decryptions.ready > 0) return toDo('Ready to publish');
    if (decryptions.open > 0)
      return waitingFor(
        called(
          'guardian',
          standing.guardians.filter(({ owesShares }) => owesShares),
        ),
      );
    return later();
  };
  const pools = join?.pools ? `, ${counted(join.pools, 'pool')}` : '';
  return {
    join: join?.isPosted ? done(counted(join.cards, 'local ballot') + pools) : held ? later() : toDo(),
    sum: standing.isAddedUp ? done() : standing.canAddUp ? toDo() : later(),
    mix: mixing.length === 0 ? done() : held ? later() : waitingFor(called('mixer', mixing)),
    shares: shares(),
    intake: isMatched || audit ? done() : hasSerials ? toDo() : open(),
    audit: audit?.isOver ? done() : audit ? toDo('Under way') : counts && isMatched ? toDo() : open(),
    results: !counts ? later() : audit?.isOver ? done() : open('Not audited yet'),
  };
}

function afterFounding(papers: Papers, standing: Standing, unposted: number): Partial<Record<StepId, Mark>> {
  const { charter, roll, stops, excluded } = standing;
  const [isClosed, isSealed] = [isPast(standing, 'open'), isPast(standing, 'closed')];
  const exclusions = `${counted(excluded.size, 'voter')} excluded`;
  const posted = roll.size > 0 || isClosed ? done(counted(roll.size, 'voter')) : open('No voter has a card yet');
  return {
    define: done(charter.definition.title),
    roll: unposted > 0 && !isClosed ? toDo(`${counted(unposted, 'voter')} to post`) : posted,
    variant: done(variantWords(charter.definition)),
    trustees: done(`${charter.quorum} of ${counted(charter.guardians.length, 'guardian')} can decrypt`),
    found: done(),
    backup: !papers.backupChecked ? toDo() : papers.backupIsOld ? reminder('The roll has changed since') : done(),
    board: standing.trouble
      ? toDo('Needs attention')
      : papers.server
        ? done('A server runs it')
        : open('In this browser'),
    ceremony: ceremony(standing),
    centres: centres(papers, standing),
    poster: papers.posterPrinted ? done() : standing.phase === 'setup' ? toDo() : open(),
    voting: voting(standing),
    exclusions: isSealed ? done(exclusions) : standing.phase === 'setup' ? later() : open(exclusions),
    seal: seal(standing),
    stops: stops.every(({ decided }) => decided) ? done() : toDo('The count is stopped'),
    ...(isSealed && counting(standing)),
  };
}

/** The steps that only some elections have. Until the seal, a small style may yet change that. */
function optionalSteps(definition: Definition | null, standing: Standing | null): Partial<Record<StepId, boolean>> {
  const stops = Boolean(standing?.stops.length);
  if (standing && isPast(standing, 'closed')) {
    return { stops, join: standing.join !== null, sum: standing.join !== null, mix: standing.mixedRows > 0 };
  }
  const join = definition !== null && joinsLocal(definition);
  return { stops, join, sum: join, mix: !definition || printsSerials(definition) };
}

/** `voters` have an approved card, and are not on the board with it. */
export function checklistOf(papers: Papers, standing: Standing | null, voters: number): Step<StepId>[] {
  const marks = standing ? afterFounding(papers, standing, voters) : beforeFounding(papers, voters);
  const applies = optionalSteps(standing?.charter.definition ?? papers.definition, standing);
  return stepsFrom(STEP_TITLES, marks).filter(({ id }) => applies[id] ?? true);
}
