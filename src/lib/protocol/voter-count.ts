// How many people voted, by evidence that the kiosks and the board cannot shrink: the paper's "Counting the number of votes".
import { enrolmentOf, type State } from './state';

/** By style: the poll workers' count of completed votes. Null unless every centre is counted in full. */
export function independentCount({ centres, pollWorkers, layouts, revokedCentres }: State): number[] | null {
  // A revoked centre may hold ballots, and whole kiosks, that the board will never hear of.
  if (revokedCentres.size > 0) return null;
  const staffed = new Set(pollWorkers.map(({ centre }) => centre));
  // A centre enrols its own kiosks, so one whose every entry was lost looks like one that never opened.
  if (centres.some(({ index }) => !staffed.has(index))) return null;
  const totals = layouts.map(() => 0);
  for (const { count } of pollWorkers) {
    if (!count) return null;
    for (const { style, votes } of count) totals[style] += votes;
  }
  return totals;
}

/** By style: the voters who may have voted, and are neither counted nor excluded. */
export function phantomsOf(state: State): number[] {
  const styleOf = new Map<string, number>();
  for (const { entry, voter, style, status } of state.ballots) {
    const counts = status === 'counted' || state.mail.admitted.has(entry);
    if (style !== null && (counts || !styleOf.has(voter))) styleOf.set(voter, style);
  }
  const { ballots, stickers, spoils } = state;
  const seen = new Set([...[...ballots, ...stickers].map(({ voter }) => voter), ...spoils.values()]);
  const setAside = new Set(ballots.filter(({ status }) => status === 'excluded').map(({ voter }) => voter));
  const count = independentCount(state);

  const figures = state.layouts.map(() => ({ enrolled: 0, voters: 0, excluded: 0 }));
  for (const voter of state.roll.keys()) {
    const style = styleOf.get(voter) ?? enrolmentOf(state, voter)?.style ?? 0;
    figures[style].enrolled++;
    if ((!count || seen.has(voter)) && !state.excluded.has(voter)) figures[style].voters++;
    // Excluding someone who completed no vote would hide a dropped ballot, so it takes nothing off the count.
    if (setAside.has(voter)) figures[style].excluded++;
  }
  return figures.map(({ enrolled, voters, excluded }, style) => {
    const most = Math.max(voters, Math.min(count?.[style] ?? 0, enrolled) - excluded);
    return most - state.styles[style].sealed.rows;
  });
}
