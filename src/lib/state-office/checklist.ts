// What the office has done, and what is next.
import { counted } from '../base/words';
import { done, later, open, stepsFrom, toDo, type Mark, type Step } from '../county/steps';
import type { Overview } from './desk';

export const OFFICE_STEPS = {
  found: 'Found the directory',
  key: 'Save its key',
  elections: 'List elections',
  centres: 'List voting centres',
  publish: 'Publish',
  poster: 'Print the poster',
  audit: 'Audit the state',
} as const;

export type OfficeStep = keyof typeof OFFICE_STEPS;

function publish({ size, address, saved, published }: Overview): Mark {
  if (address) return published < size ? toDo(`${counted(size - published, 'change')} not published`) : done();
  return saved < size
    ? toDo(saved > 0 ? `${counted(size - saved, 'change')} not saved` : '')
    : open('Saved, with no address checked');
}

function marksOf(overview: Overview | null): Partial<Record<OfficeStep, Mark>> {
  if (!overview) return { found: toDo() };
  const { charter, keyChecked, elections, centres, address, hasAudit } = overview;
  if (!keyChecked) return { found: done(charter.title), key: toDo() };
  return {
    found: done(charter.title),
    key: done(),
    elections: elections.length > 0 ? done(counted(elections.length, 'election')) : toDo(),
    centres: centres.length > 0 ? done(counted(centres.length, 'centre')) : open(),
    publish: publish(overview),
    poster: address ? open() : later(),
    audit: open(hasAudit ? 'Begun' : ''),
  };
}

export const officeChecklist = (overview: Overview | null): Step<OfficeStep>[] =>
  stepsFrom(OFFICE_STEPS, marksOf(overview));
