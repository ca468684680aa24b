// Step 7 of the paper path: the papers, matched to the mixed rows.
import type { Bytes } from '../../base/bytes';
import { sameNumbers, sum } from '../../base/lists';
import { counted } from '../../base/words';
import { load, MATCHING } from '../blobs';
import { MOST_BALLOTS } from '../fields';
import { demand } from '../findings';
import { positionsIn } from '../local-ballots';
import { matchingProblem, papersAllowed, receivedByStyle, usesBallotBox } from '../mail';
import { sealedRows } from '../missing-rows';
import { hasAllSerials } from '../mixing';
import { isPoolBox, usesBatches } from '../pools';
import { known, styleName, type State, type StyleProgress } from '../state';
import type { Tools } from '../view';
import { allow, allowUnless, allowUnlessHeld, allowWithReason, singly, stop, type Authored, type Rule } from './rule';

type Scanned = Pick<StyleProgress, 'papers' | 'found'>[];

async function examineMatching(state: State, entry: Authored<'matching' | 'rescan'>, tools: Tools): Promise<Scanned> {
  allow(entry.body.number === state.mail.matchings, entry, 'it is not the next matching');
  const styles = await load(tools.blobs, MATCHING, entry.body.blob);
  const fits = sameNumbers(
    styles.map(({ rows }) => rows.length),
    state.styles.map(({ mixed }) => mixed.rows),
  );
  demand(fits, entry, 'matching', 'it does not have one line for each mixed row');
  const positions = positionsIn(styles);
  // Each extra paper becomes a phantom, and the sampler's work grows with those.
  const all = positions.length + sum(styles.map(({ paperOnly }) => paperOnly));
  demand(all <= 2 * MOST_BALLOTS, entry, 'matching', `it has more than ${2 * MOST_BALLOTS} papers`);
  demand(new Set(positions).size === positions.length, entry, 'matching', 'it uses one paper twice');
  const isNowhere = styles.some(({ rows }) => rows.flat().some(({ index }) => index === 0));
  demand(!isNowhere, entry, 'matching', 'it has a paper at place 0 of a batch, whose first is 1');
  const isPooled = styles.some(({ rows }) => rows.flat().some(({ batch }) => isPoolBox(batch)));
  demand(!isPooled, entry, 'matching', "it matches a row to a paper in a pool's box, which would count twice");
  return styles.map(({ rows, paperOnly }, style) => {
    const vouched = [...state.styles[style].sharedRows].some((row) => rows[row].length > 0);
    demand(!vouched, entry, 'matching', 'it matches a paper to a row whose serial number is not unique');
    const papers = rows.map(({ length }) => length);
    return { papers, found: sum(papers) + paperOnly };
  });
}

function record(state: State, blob: Bytes, styles: Scanned): void {
  state.matching = blob;
  state.mail.matchings++;
  styles.forEach((scanned, style) => Object.assign(state.styles[style], scanned));
}

/** A later matching replaces an earlier one, until the freeze. */
export const matching: Rule<'matching', Scanned> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowUnlessHeld(state, entry);
    allow(hasAllSerials(state), entry, 'not all serial numbers are decrypted');
    allowUnless(matchingProblem(state), entry);
  },
  examine: singly('matching', examineMatching),
  apply(state, entry, styles) {
    record(state, entry.body.blob, styles);
    state.mail.unmatched.clear();
    receivedByStyle(state).forEach((received, style) => (state.styles[style].envelopes = received));
    // Taking the best of several papers is safe only while each extra one leaves some other row unmatched.
    papersAllowed(state).forEach((allowed, style) => {
      if (styles[style].found <= allowed) return;
      const [source, blame] = usesBallotBox(state)
        ? [`for ${counted(allowed, 'counted ballot')}`, 'a kiosk, or whoever handled the ballot box']
        : [`from ${counted(allowed, 'accepted envelope')}`, 'whoever handled the envelopes or the papers'];
      const problem = `${styleName(state, style)} has ${counted(styles[style].found, 'paper')} ${source}`;
      stop(state, entry, 'extra-papers', problem, blame);
    });
  },
};

/**
 * The same papers, scanned again between two rounds. It tells later draws where to look and changes no score, and a
 * paper found there counts only if it bears its row's serial number, so it is no second try at the risk limit.
 */
export const rescan: Rule<'rescan', Scanned> = {
  phases: ['seeded'],
  admit(state, entry) {
    allow(!usesBatches(state), entry, 'a batch audit has no serial numbers to scan again');
    allow(known(state.audit, 'audit').rounds.at(-1)?.result, entry, 'a rescan comes between two rounds');
    allowWithReason(entry);
  },
  examine: singly('matching', async (state, entry, tools) => {
    const styles = await examineMatching(state, entry, tools);
    const total = (all: readonly Scanned[number][]): number => sum(all.map(({ found }) => found));
    demand(total(styles) <= total(state.styles), entry, 'matching', 'it finds more papers than the scan before it');
    // A misread paper may have been put down to the wrong style, so one style may gain what another loses.
    const allowed = papersAllowed(state);
    const over = styles.findIndex(({ found }, style) => found > Math.max(allowed[style], state.styles[style].found));
    if (over >= 0) demand(false, entry, 'matching', `it finds too many papers of ${styleName(state, over)}`);
    return styles;
  }),
  apply(state, entry, styles) {
    record(state, entry.body.blob, styles);
    const audit = known(state.audit, 'audit');
    audit.matchings.push(entry.body.blob);
    // A row stays sealed, or a county could open any row by claiming a paper for it.
    audit.sealed = sealedRows(state).map((rows, style) => new Set([...audit.sealed[style], ...rows]));
  },
};
