/** The steps of a rehearsal in the order they run, and the path of the paper's Figure 2 that each lies on. */
export const STEPS = [
  { id: 'ceremony', path: 'both', title: 'Guardians make the election key' },
  { id: 'roll', path: 'both', title: 'The county posts its voter roll' },
  { id: 'voting', path: 'both', title: 'Voters vote at the kiosks' },
  { id: 'seal', path: 'digital', title: 'The county seals the list of ballots' },
  { id: 'tally', path: 'digital', title: 'Guardians decrypt the total' },
  { id: 'mix', path: 'digital', title: 'Mixers shuffle the encrypted ballots' },
  { id: 'serials', path: 'digital', title: 'Guardians decrypt the serial numbers' },
  { id: 'mail', path: 'paper', title: 'Envelopes travel by mail' },
  { id: 'envelopes', path: 'paper', title: 'Clerks check and sort the envelopes' },
  { id: 'matching', path: 'paper', title: 'Papers are matched to the electronic ballots' },
  { id: 'audit', path: 'both', title: 'The audit holds the count to the paper' },
] as const;

export type StepId = (typeof STEPS)[number]['id'];

/**
 * Stops inside a step, where someone has something to do: the election is founded; every guardian has dealt; every
 * ballot is cast and the polls are still open; the ballots are added up; the audit's first round is drawn.
 */
export const INNER_STOPS = {
  founding: 'ceremony',
  dealing: 'ceremony',
  casting: 'voting',
  adding: 'tally',
  drawing: 'audit',
} as const satisfies Record<string, StepId>;

export type InnerStop = keyof typeof INNER_STOPS;

/** After a step, or inside one. */
export type StopPoint = StepId | InnerStop;

export const isInner = (stop: StopPoint): stop is InnerStop => stop in INNER_STOPS;

export const STOP_POINTS = STEPS.flatMap(({ id }): StopPoint[] => [
  ...(Object.keys(INNER_STOPS) as InnerStop[]).filter((stop) => INNER_STOPS[stop] === id),
  id,
]);
