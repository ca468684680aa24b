import { equal, type Bytes } from '../../base/bytes';
import { sameNumbers } from '../../base/lists';
import type { Counts } from '../../election/totals';
import { aggregate } from '../aggregation';
import { load } from '../blobs';
import { counts } from '../fields';
import { demand } from '../findings';
import { decryptTally } from '../results';
import { known, type State } from '../state';
import { allow, allowUnlessHeld, singly, type Rule } from './rule';
import { allowQuorum, allowTarget, applyShare, examineShare } from './shares';

const TALLY = { kind: 'tally' } as const;

export const encryptedTally: Rule<'encrypted-tally'> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowUnlessHeld(state, entry);
    allow(!state.tally, entry, 'the ballots have already been added up');
  },
  examine: singly('tally-aggregation', async (state, entry, tools) => {
    if (tools.depth === 'outline') return;
    const right = equal(await tools.blobs.get(entry.body.blob), await aggregate(state, tools));
    demand(right, entry, 'tally-aggregation', 'it is not the sum of the counted ballots');
  }),
  apply: (state, { body }) => void (state.tally = { encrypted: body.blob, shares: new Map(), counts: null }),
};

export const tallyShare: Rule<'tally-share', Bytes[] | null> = {
  phases: ['sealed'],
  admit: (state, entry) => allowTarget(state, entry, TALLY),
  examine: singly('tally-decryption', (state, entry, tools) => examineShare(state, entry, tools, TALLY)),
  apply: (state, entry, chunks) =>
    applyShare(state, entry, 'tally-decryption', known(state.tally, 'tally').shares, chunks),
};

/** One figure for each option of each contest. */
export const fitsContests = ({ charter: { definition } }: State, figures: Counts): boolean =>
  sameNumbers(
    figures.map(({ length }) => length),
    definition.contests.map(({ options }) => options.length),
  );

export const tally: Rule<'tally', Counts> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowTarget(state, entry, TALLY);
    allowQuorum(state, entry, known(state.tally, 'tally').shares, 'tally-decryption');
  },
  examine: singly('tally-decryption', async (state, entry, tools) => {
    const claimed = await load(tools.blobs, counts, entry.body.blob);
    demand(fitsContests(state, claimed), entry, 'tally-decryption', 'it does not give one figure for each option');
    if (tools.depth === 'outline') return claimed;
    const actual = await decryptTally(state, tools, entry.body.guardians);
    const wrong = state.charter.definition.contests.find((_, i) => !actual || !sameNumbers(claimed[i], actual[i]));
    demand(!wrong, entry, 'tally-decryption', `its figures for "${wrong?.name}" are not what the shares decrypt to`);
    return claimed;
  }),
  apply: (state, _, figures) => void (known(state.tally, 'tally').counts = figures),
};
