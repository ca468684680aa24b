// What the counting centre posts from the paper's "Paper path".
import { sameNumbers, sum } from '../../base/lists';
import { counted } from '../../base/words';
import { positionKey } from '../../election/cards';
import { ENVELOPES, load, MATCHING } from '../blobs';
import { demand } from '../findings';
import { minimumGroup } from '../mixing';
import { styleName, type Ballot, type State } from '../state';
import { allow, allowUnlessHeld, singly, stop, type Rule } from './rule';
import { hasAllSerials } from './serials';

/** Step 6: marks ballots as received. One may follow each delivery of mail. */
export const envelopes: Rule<'envelopes', Ballot[]> = {
  phases: ['sealed'],
  examine: singly('matching', async (state, entry, { blobs }) => {
    const waiting = state.ballots.filter(({ status, received }) => status === 'counted' && !received);
    const byEntry = new Map(waiting.map((ballot) => [ballot.entry, ballot]));
    return (await load(blobs, ENVELOPES, entry.body.blob)).map((index) => {
      const ballot = byEntry.get(index);
      demand(ballot, entry, 'matching', `entry ${index} is no counted ballot that was still waiting for its envelope`);
      byEntry.delete(index);
      return ballot;
    });
  }),
  apply: (_, __, ballots) => ballots.forEach((ballot) => (ballot.received = true)),
};

function receivedByStyle({ ballots, styles }: State): number[] {
  const received = styles.map(() => 0);
  for (const { style, received: isIn } of ballots) if (isIn && style !== null) received[style]++;
  return received;
}

/** Step 7. A later matching replaces an earlier one, until the freeze. */
export const matching: Rule<'matching', { papers: number[]; paperOnly: number }[]> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowUnlessHeld(state, entry);
    allow(hasAllSerials(state), entry, 'not all serial numbers are decrypted');
    if (!state.matching) return;
    // The board shows whose envelopes came since the last matching, and the new one would show which rows are theirs.
    receivedByStyle(state).forEach((received, style) => {
      const since = received - state.styles[style].envelopes;
      const problem = `${styleName(state, style)} has ${counted(since, 'new envelope')}, too few to hide their voters`;
      allow(since === 0 || since >= minimumGroup(state), entry, problem);
    });
  },
  examine: singly('matching', async (state, entry, { blobs }) => {
    const styles = await load(blobs, MATCHING, entry.body.blob);
    const fits = sameNumbers(
      styles.map(({ rows }) => rows.length),
      state.styles.map(({ sealed }) => sealed.rows),
    );
    demand(fits, entry, 'matching', 'it does not have one line for each mixed row');
    const positions = styles.flatMap(({ rows }) => rows.flat());
    const distinct = new Set(positions.map(positionKey)).size === positions.length;
    demand(distinct, entry, 'matching', 'it uses one paper twice');
    return styles.map(({ rows, paperOnly }, style) => {
      const vouched = [...state.styles[style].sharedRows].some((row) => rows[row].length > 0);
      demand(!vouched, entry, 'matching', 'it matches a paper to a row whose serial number is not unique');
      return { papers: rows.map(({ length }) => length), paperOnly };
    });
  }),
  apply(state, entry, styles) {
    state.matching = entry.body.blob;
    const received = receivedByStyle(state);
    styles.forEach(({ papers, paperOnly }, style) => {
      Object.assign(state.styles[style], { papers, envelopes: received[style] });
      // Taking the best of several papers is safe only while each extra one leaves some other row unmatched.
      const found = sum(papers) + paperOnly;
      if (found <= received[style]) return;
      const from = counted(received[style], 'accepted envelope');
      const problem = `${styleName(state, style)} has ${counted(found, 'paper')} from ${from}`;
      stop(state, entry, 'extra-papers', problem, 'whoever handled the envelopes or the papers');
    });
  },
};
