import { equal, type Bytes } from '../../base/bytes';
import { sameNumbers } from '../../base/lists';
import type { Counts } from '../../election/totals';
import { aggregate, tallyAwaits, tallyParts, tallyShape } from '../aggregation';
import { load, TALLY as FIGURES } from '../blobs';
import { demand } from '../findings';
import { poolsOf } from '../pools';
import { decryptTally } from '../public-decryption';
import { known } from '../state';
import { allow, allowUnlessHeld, singly, type Rule } from './rule';
import { allowQuorum, allowTarget, applyShare, examineShare } from './shares';

const TALLY = { kind: 'tally' } as const;

export const encryptedTally: Rule<'encrypted-tally'> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowUnlessHeld(state, entry);
    allow(!state.tally, entry, 'the ballots have already been added up');
    const awaited = tallyAwaits(state);
    allow(awaited === null, entry, `the ballots are not added up until ${awaited}`);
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

export const tally: Rule<'tally', Counts> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowTarget(state, entry, TALLY);
    allowQuorum(state, entry, known(state.tally, 'tally').shares, 'tally-decryption');
  },
  examine: singly('tally-decryption', async (state, entry, tools) => {
    const claimed = await load(tools.blobs, FIGURES, entry.body.blob);
    const fits = sameNumbers(
      claimed.map(({ length }) => length),
      tallyShape(state),
    );
    demand(fits, entry, 'tally-decryption', 'it does not give one figure for each option');
    if (tools.depth === 'outline') return claimed;
    const actual = await decryptTally(state, tools, entry.body.guardians);
    const listed = tallyParts(state).flatMap((own) => own.map((contest) => state.charter.definition.contests[contest]));
    const wrong = listed.find((_, i) => !actual || !sameNumbers(claimed[i], actual[i]));
    demand(!wrong, entry, 'tally-decryption', `its figures for "${wrong?.name}" are not what the shares decrypt to`);
    return claimed;
  }),
  apply(state, _, figures) {
    const counts = figures.slice(0, state.charter.definition.contests.length);
    let next = counts.length;
    for (const pool of poolsOf(state)) {
      pool.counts = counts.map(() => []);
      for (const contest of pool.contests) {
        const own = (pool.counts[contest] = figures[next++]);
        counts[contest] = counts[contest].map((votes, option) => votes + own[option]);
      }
    }
    known(state.tally, 'tally').counts = counts;
  },
};
