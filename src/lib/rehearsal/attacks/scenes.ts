// What several adversaries do alike.
import type { Bytes } from '../../base/bytes';
import { groupBy, range } from '../../base/lists';
import { createSigner } from '../../crypto/ed25519';
import { CIPHERTEXT, type Ciphertexts } from '../../crypto/elgamal';
import { POINT } from '../../group/group';
import { scalarsOf } from '../../group/vectors';
import { sortEnvelopes, type Stack } from '../../protocol/roles/envelope-sorting';
import { castBallots, type Cast, type Session } from '../../protocol/roles/kiosk';
import { settingOf } from '../../protocol/state';
import type { View } from '../../protocol/view';
import type { Observed } from '../../verify/observed';
import type { Player } from '../cast';
import { envelopes } from '../paper-steps';
import { voterNumber, type Mail, type Stage } from '../stage';
import { castVotes, closePolls } from '../voting-steps';
import { need, type Plot } from './plot';

/** Someone with no role. */
export function outsider(stage: Stage): Player {
  const random = stage.randomFor('outsider');
  const seed = random.bytes(32);
  return { seed, signer: createSigner(seed), random };
}

/** The last two voters of the largest ballot style. The first voter is spared, whose papers the rehearsal shows. */
export function victimsOf({ electorate: { remote } }: Stage): [number, number] {
  const styles = [...groupBy(range(remote.length).slice(1), (voter) => remote[voter].style).values()];
  const voters = styles.sort((a, b) => b.length - a.length).at(0) ?? [];
  need(voters.length >= 2, 'more voters: two of one ballot style, besides the first');
  return [voters[voters.length - 1], voters[voters.length - 2]];
}

/** What the second kiosk makes for a voter, none of it yet sent. */
export async function rogueBallot(
  plot: Plot,
  voter: number,
  view: Partial<View> = {},
  changes: Partial<Session> = {},
): Promise<Cast> {
  const { cast, cardOf, electorate } = plot.stage;
  const session = { voter: voterNumber(voter), card: cardOf(voter), attempt: 0, marks: electorate.remote[voter].marks };
  return (await castBallots(plot.desk(cast.kiosks[1], view), [{ ...session, ...changes }]))[0];
}

export const envelopeOf = ({ sticker, paper }: Pick<Cast, 'sticker' | 'paper'>): Mail => ({
  sticker,
  inkSignatureIsGood: true,
  papers: [paper],
});

/** Everyone but `apart` votes as usual. Then `cheat` acts, and the polls close. */
export async function voting<T>(plot: Plot, apart: number[], cheat: () => Promise<T>): Promise<T> {
  let made!: T;
  await plot.instead('voting', async () => {
    await castVotes(plot.stage, apart);
    made = await cheat();
    await closePolls(plot.stage);
    return 'The voters voted, and the polls closed.';
  });
  return made;
}

/** One voter's honest ballot is on the board, and the envelope in the adversary's hands. */
export function intercepted(plot: Plot): Promise<Cast> {
  const [victim] = victimsOf(plot.stage);
  return voting(plot, [victim], async () => {
    const cast = await rogueBallot(plot, victim);
    await plot.stage.post(cast.entry);
    return cast;
  });
}

/** `late` arrive after all other mail, and `misplace` may move the last one. An observer then scans each stack. */
export async function sorting(plot: Plot, late: Mail[], misplace?: (honest: Stack) => Stack): Promise<void> {
  await plot.instead('envelopes', () => {
    plot.stage.mail.push(...late);
    return envelopes(plot.stage, async (view, mail) => {
      const sorted = await sortEnvelopes(view, mail);
      if (misplace) sorted.push(misplace(need(sorted.pop(), 'an envelope')));
      const stacks: Required<NonNullable<Observed['stacks']>> = {
        accepted: [],
        rejected: [],
        'eligibility-problem': [],
      };
      sorted.forEach(({ stack }, i) => stacks[stack].push({ code: mail[i].sticker }));
      plot.witnessed.observed = { stacks };
      return sorted;
    });
  });
}

/** A copy in which one ciphertext holds so many more votes. It takes no key. */
export function withVotesAdded({ engine, state }: View, ciphertexts: Ciphertexts, index: number, votes: number): Bytes {
  const [copy, at] = [ciphertexts.slice(), index * CIPHERTEXT + POINT];
  copy.set(engine.group.mulBase(settingOf(state).K, scalarsOf([votes]), copy.slice(at, at + POINT)), at);
  return copy;
}

/** The style with the most rows to mix. */
export function largestMixed({ state }: View, least: number): number {
  const rows = state.styles.map(({ mixed }) => mixed.rows);
  need(Math.max(...rows) >= least, `a ballot style with ${least} or more ballots to shuffle`);
  return rows.indexOf(Math.max(...rows));
}
