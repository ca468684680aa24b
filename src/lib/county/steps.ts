// What every desk's checklists are made of.

export interface Mark {
  /** `open` can be done at any time, and `later` not yet. */
  status: 'done' | 'to-do' | 'waiting' | 'open' | 'later';
  note: string;
  /** It is to do, and holds up no later step. */
  isReminder?: boolean;
}

export interface Step<Id extends string = string> extends Mark {
  id: Id;
}

const mark =
  (status: Mark['status']) =>
  (note = ''): Mark => ({ status, note });
export const [done, toDo, open, later] = [mark('done'), mark('to-do'), mark('open'), mark('later')];
export const reminder = (note: string): Mark => ({ ...toDo(note), isReminder: true });
export const waitingFor = (who: string): Mark => ({ status: 'waiting', note: `Waiting for ${who}` });

/** In the order of `titles`. A step with no mark comes later. */
export const stepsFrom = <Id extends string>(
  titles: Record<Id, string>,
  marks: Partial<Record<Id, Mark>>,
): Step<Id>[] => (Object.keys(titles) as Id[]).map((id) => ({ id, ...(marks[id] ?? later()) }));

export const nextStep = <Id extends string>(steps: readonly Step<Id>[]): Step<Id> =>
  steps.find(({ status }) => status === 'to-do' || status === 'waiting') ?? steps[steps.length - 1];

/** The next step, and after a reminder also the one that it would hide. */
export function stepsAhead<Id extends string>(steps: readonly Step<Id>[]): Step<Id>[] {
  const next = nextStep(steps);
  return next.isReminder ? [next, nextStep(steps.filter((step) => step !== next))] : [next];
}
