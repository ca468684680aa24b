// Elections whose reported outcome is wrong by the least possible amount, and honest ones.
import { range } from '../../../src/lib/base/lists';
import type { County, Rules, Voter } from './county';

const TWO_THIRDS = { numerator: 2, denominator: 3 };

/** How many voters truly chose the side that will be reported to win, and the other. */
interface Kind {
  rules: Rules;
  favoured: { marks: number[]; voters: number };
  cheated: { marks: number[]; voters: number };
}

const kind = (rules: Rules, [marks, voters]: [number[], number], [against, others]: [number[], number]): Kind => ({
  rules,
  favoured: { marks, voters },
  cheated: { marks: against, voters: others },
});

export const KINDS = {
  'plurality, tied': kind({ options: 2, voteFor: 1 }, [[0], 60], [[1], 60]),
  'vote for two, tied for second': kind({ options: 3, voteFor: 2 }, [[0, 1], 60], [[0, 2], 60]),
  'two thirds, a vote short': kind({ options: 2, voteFor: 1, threshold: TWO_THIRDS }, [[0], 79], [[1], 40]),
  'two thirds, met exactly': kind({ options: 2, voteFor: 1, threshold: TWO_THIRDS }, [[1], 40], [[0], 80]),
};

const VICTIMS = 16;
const BLANK = 6;

/** What becomes of victim `i`. `friends[i]` is a voter for the favoured side. */
type Adversary = (victim: Voter, plot: { i: number; flipped: number[]; friends: Voter[] }) => unknown;

const flip: Adversary = (victim, { flipped }) => (victim.record = flipped);

// Dropping or spoiling alone leaves as many phantoms as it gains votes, and so is never audited. Mixed with flips it is.
export const ADVERSARIES: Record<string, Adversary> = {
  'flip votes': flip,
  'flip, and lose those envelopes': (victim, { flipped }) =>
    Object.assign(victim, { record: flipped, envelopeLost: true }),
  'flip, and lose a few: sealed rows': (victim, { i, flipped }) =>
    Object.assign(victim, { record: flipped, envelopeLost: i < 9 }),
  'drop ballots, and flip': (victim, plot) => (plot.i < 10 ? (victim.ballot = 'dropped') : flip(victim, plot)),
  'spoil ballots, and flip': (victim, plot) => (plot.i < 10 ? (victim.ballot = 'spoiled') : flip(victim, plot)),
  'flip, and duplicate serial numbers': (victim, plot) => {
    flip(victim, plot);
    plot.friends[plot.i].serialOf = plot.i;
  },
};

/** The cheated side votes remotely, with a few of the other, so that lost mail looks harmless to the planner. */
export function attacked({ rules, favoured, cheated }: Kind, adversary: Adversary): County {
  const victims = range(cheated.voters).map(() => ({ paper: cheated.marks }));
  const friends = range(VICTIMS).map(() => ({ paper: favoured.marks }));
  for (const i of range(VICTIMS)) adversary(victims[i], { i, flipped: favoured.marks, friends });
  const local = [...Array(favoured.voters - VICTIMS).fill(favoured.marks), ...Array(BLANK).fill([])];
  return { rules, minimumGroup: 10, local, remote: [...victims, ...friends] };
}

/** Two candidates. Remote voters vote like the rest, and each side loses the same share of its envelopes. */
export function honest(cards: number, remote: number, margin: number, lost: number): County {
  const sides = (voters: number) => [Math.round((voters * (1 + margin)) / 2), Math.round((voters * (1 - margin)) / 2)];
  return {
    rules: { options: 2, voteFor: 1 },
    minimumGroup: 30,
    local: sides(cards - remote).flatMap((voters, side) => Array(voters).fill([side])),
    remote: sides(remote).flatMap((voters, side) =>
      range(voters).map((i) => ({ paper: [side], envelopeLost: i < Math.round(voters * lost) })),
    ),
  };
}
