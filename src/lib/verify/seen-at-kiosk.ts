// The paper's "Cast-as-intended verification".
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { BOARD } from '../protocol/findings';
import { attemptKey, hasReached, type Ballot, type State } from '../protocol/state';
import { readSticker, type StickerProblem } from '../protocol/stickers';
import type { View } from '../protocol/view';
import type { SeenSticker } from './observed';
import type { Scorecard } from './scorecard';

type Promised = Exclude<Awaited<ReturnType<typeof readSticker>>, string>;

export const STICKER_PROBLEMS: Record<StickerProblem, string> = {
  unreadable: 'cannot be read as a sticker',
  'other-election': 'is for another election',
  'unknown-kiosk': 'is not signed by any kiosk on the board',
  'bad-signature': 'has a signature that is not valid',
  'wrong-secret': 'does not hold the secret that its kiosk signed for',
};

/** A slip of the pen must not accuse anyone. */
function requireListed(state: State, voter: string): void {
  if (!state.roll.has(voter))
    throw new InputError(`Voter "${voter}" is not on this election's roll. Check the number.`);
}

/** How an honest kiosk could have printed such a sticker, as a sentence to append. */
function doubtOf(state: State, problem: StickerProblem): string {
  if (problem === 'other-election') return " If the voter is another county's, check it against that county's record.";
  const mayCome = problem === 'unknown-kiosk' && !hasReached(state, 'sealed');
  return mayCome ? " If its centre has no network, the kiosk's enrolment may be on its way: check it again later." : '';
}

export function checkWrongPapers(state: State, voters: readonly string[], card: Scorecard): void {
  for (const voter of voters) requireListed(state, voter);
  if (!hasReached(state, 'sealed')) return card.excuse('wrong-papers', 'A spoil may reach the board until the seal.');
  const spoiled = new Set(state.spoils.values());
  for (const { entry, voter, status } of state.ballots) {
    if (status !== 'counted' || spoiled.has(voter) || !voters.includes(voter)) continue;
    const detail = `Voter "${voter}" rejected a paper, but no attempt of theirs is spoiled, and entry ${entry} counts.`;
    card.fail('wrong-papers', 'the poll workers, or the board', detail, [entry]);
  }
  card.pass(
    'wrong-papers',
    `${counted(voters.length, 'voter')}: each has a spoiled attempt, or no ballot that counts.`,
  );
}

function statusOf(state: State, ballot: Ballot | undefined, sticker: Promised): Ballot['status'] | 'missing' {
  if (state.spoils.has(attemptKey(sticker))) return 'spoiled';
  if (!ballot) return 'missing';
  return ballot.status === 'provisional' && !ballot.digests ? 'invalid' : ballot.status;
}

/** Whether the sticker's fate is known yet. */
function checkInclusion(state: State, sticker: Promised, card: Scorecard): boolean {
  const ballot = state.ballots.find(
    (own) => own.voter === sticker.voter && attemptKey(own) === attemptKey(sticker) && equal(own.blob, sticker.ballot),
  );
  const status = statusOf(state, ballot, sticker);
  if (status === 'counted' || status === 'provisional') return true;
  if (status === 'missing' && !hasReached(state, 'sealed')) return false;
  const kiosk = state.kiosks[sticker.kiosk].actor.name;
  const [problem, blame] = {
    missing: ['is not on the board', kiosk],
    late: ['reached the board after the seal', kiosk],
    invalid: ['is not valid', kiosk],
    shared: ['shares a ciphertext with another', `${kiosk}, or the kiosk that copied it`],
    spoiled: ['has been spoiled', 'the poll workers, unless the voter asked for that'],
    withheld: ["is the voter's second", 'the voter, or whoever used their card before'],
    excluded: ['has been excluded', 'the county, unless the reason that it posted is true'],
  }[status];
  const which = `The ballot that ${kiosk} signed for on the sticker of voter "${sticker.voter}"`;
  const detail = `${which} ${problem}${ballot ? ` (entry ${ballot.entry})` : ''}, so it does not count.`;
  card.fail('sticker-inclusion', blame, detail, ballot && [ballot.entry]);
  return true;
}

export async function checkStickers(
  { state, engine }: View,
  seen: readonly SeenSticker[],
  card: Scorecard,
): Promise<void> {
  const good: (Promised & { uploaded?: boolean })[] = [];
  for (const [i, { code, voter, uploaded }] of seen.entries()) {
    const sticker = await readSticker(engine.group, state, code);
    if (typeof sticker === 'string') {
      const detail = `Sticker ${i + 1} ${STICKER_PROBLEMS[sticker]}.${doubtOf(state, sticker)}`;
      card.fail('sticker-signature', 'the kiosk that printed it', detail);
    } else if (voter !== undefined && voter !== sticker.voter) {
      requireListed(state, voter);
      const detail = `Sticker ${i + 1} was handed to voter "${voter}", but is signed for voter "${sticker.voter}".`;
      card.fail('sticker-signature', state.kiosks[sticker.kiosk].actor.name, detail);
    } else good.push({ ...sticker, uploaded });
  }
  const all = counted(good.length, 'sticker');
  card.pass('sticker-signature', `${all}, each signed by a kiosk on the board.`);
  if (good.length === 0) {
    for (const id of ['sticker-inclusion', 'sticker-upload'] as const)
      card.excuse(id, 'No sticker is properly signed.');
    return;
  }

  const waiting = good.filter((sticker) => !checkInclusion(state, sticker, card)).length;
  const standing = hasReached(state, 'sealed') ? 'counted' : 'on the board, and waiting for the seal';
  if (waiting === 0) card.pass('sticker-inclusion', `${all}. Each one's ballot is ${standing}.`);
  else
    card.excuse('sticker-inclusion', `${counted(waiting, 'ballot')} not on the board yet. A kiosk has until the seal.`);

  const absent = good.filter(
    (sticker) =>
      !state.stickers.some((own) => attemptKey(own) === attemptKey(sticker) && equal(own.ballot, sticker.ballot)),
  );
  for (const { voter } of absent.filter(({ uploaded }) => uploaded)) {
    const detail = `The sticker of voter "${voter}" was uploaded, and is not on the board.`;
    card.fail('sticker-upload', `${BOARD}, or the phone that sent it`, detail);
  }
  if (absent.length === 0) card.pass('sticker-upload', `${all}, each on the board.`);
  else card.excuse('sticker-upload', `${counted(absent.length, 'sticker')} not uploaded, which nobody has to do.`);
}
