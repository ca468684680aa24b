// Items 1 to 3 of the paper's "Verification at the counting centre", from the observer's own scan of the stacks.
import { groupBy, runsOf } from '../base/lists';
import { counted, listed } from '../base/words';
import { EnvelopeIndex, type Scan } from '../protocol/roles/envelope-sorting';
import { hasReached, type State } from '../protocol/state';
import type { View } from '../protocol/view';
import type { Observed, StackName } from './observed';
import type { Scorecard } from './scorecard';
import { STICKER_PROBLEMS } from './seen-at-kiosk';

const SORTERS = 'the clerks who sorted the envelopes, or their scanner';

const STACKS = {
  accepted: { check: 'accepted-stack', name: 'accepted' },
  'eligibility-problem': { check: 'eligibility-stack', name: 'eligibility problem' },
  rejected: { check: 'rejected-stack', name: 'rejected' },
} as const;

const REJECTIONS = {
  ...STICKER_PROBLEMS,
  'ink-signature': 'has a bad ink signature',
  'no-ballot': 'has no ballot on the board',
  spoiled: 'is of a spoiled attempt',
  excluded: 'is from an excluded voter',
  invalid: 'is for a ballot that is not valid',
  shared: 'is for a ballot that was set aside',
  late: 'is for a ballot that came after the seal',
};

/** `place` names the envelope. */
type Envelope = Scan & { stack: StackName; place: string; badInk: boolean };

const entriesOf = (envelopes: readonly Scan[]): number[] => envelopes.flatMap(({ entry }) => entry ?? []);

async function scanAll(view: View, stacks: NonNullable<Observed['stacks']>): Promise<Envelope[]> {
  const [index, envelopes] = [new EnvelopeIndex(view), [] as Envelope[]];
  for (const stack of Object.keys(STACKS) as StackName[]) {
    for (const run of runsOf([...(stacks[stack] ?? []).entries()], 1000)) {
      const scans = run.map(async ([i, { code, badInk = false }]) => {
        return {
          ...(await index.scan(code)),
          stack,
          badInk,
          place: `number ${i + 1} of the ${STACKS[stack].name} stack`,
        };
      });
      envelopes.push(...(await Promise.all(scans)));
    }
  }
  return envelopes;
}

/** The paper's four cases. A spoiled attempt's sticker promises nothing. */
function checkSigned(state: State, envelopes: readonly Envelope[], card: Scorecard): void {
  const kioskOf = ({ kiosk }: Scan): string => state.kiosks[kiosk ?? 0].actor.name;
  const signed = envelopes.filter(({ voter, verdict }) => voter !== null && verdict !== 'spoiled');
  const fail = (blame: string, some: Envelope[], problem: string): void => {
    const detail = `For voter "${some[0].voter}", ${problem}: ${listed(some.map(({ place }) => place))}.`;
    card.fail('envelope-stickers', blame, detail, entriesOf(some));
  };
  for (const own of groupBy(signed, ({ voter }) => voter).values()) {
    const copies = [...groupBy(own, ({ id }) => id).values()];
    const distinct = copies.map(([first]) => first);
    for (const lost of distinct.filter(({ verdict }) => verdict === 'no-ballot')) {
      fail(kioskOf(lost), [lost], `${kioskOf(lost)} signed for a ballot that is not on the board`);
    }
    const byKiosk = [...groupBy(distinct, kioskOf)];
    for (const [kiosk, some] of byKiosk) {
      if (some.length > 1) fail(kiosk, some, `${kiosk} signed ${some.length} different stickers`);
    }
    if (byKiosk.length > 1) fail(`voter "${own[0].voter}"`, distinct, `${byKiosk.length} kiosks each signed a sticker`);
    for (const same of copies.filter(({ length }) => length > 1)) {
      const blame = 'anyone who had the sticker: the kiosk, the voter or the post';
      fail(blame, same, `${same.length} envelopes bear the same sticker`);
    }
  }
  card.pass(
    'envelope-stickers',
    `${counted(signed.length, 'valid sticker')}, each with its ballot and a voter of its own.`,
  );
}

function checkSorting(state: State, envelopes: readonly Envelope[], card: Scorecard): void {
  const received = new Set(state.ballots.filter((ballot) => ballot.received).map(({ entry }) => entry));
  const accepted = new Set<number | null>();
  // The accepted stack comes first.
  for (const envelope of envelopes) {
    const { stack, place, entry, badInk } = envelope;
    const verdict = badInk ? 'ink-signature' : envelope.verdict;
    const fail = (id: 'rejected-stack' | 'eligibility-stack', problem: string): void =>
      card.fail(id, SORTERS, `Envelope ${place} ${problem}.`, entriesOf([envelope]));
    if (entry !== null && state.mail.admitted.has(entry)) continue;
    if (verdict !== 'good' && verdict !== 'second-ballot') {
      if (stack !== 'rejected') fail('rejected-stack', `${REJECTIONS[verdict]}, and should have been rejected`);
    } else if (stack === 'rejected') {
      fail('rejected-stack', 'has a valid sticker, and you did not mark its ink signature as bad');
    } else if (stack === 'accepted') {
      const isSecond = verdict === 'second-ballot' || accepted.has(entry);
      if (isSecond) fail('eligibility-stack', `is a second one from voter "${envelope.voter}"`);
      accepted.add(entry);
    } else if (verdict === 'good' && !accepted.has(entry) && !received.has(entry ?? -1)) {
      fail('eligibility-stack', `is from voter "${envelope.voter}", who has no accepted envelope`);
    }
  }
}

function checkAccepted(state: State, stack: readonly Envelope[], card: Scorecard): void {
  const seen = new Set(entriesOf(stack));
  // An envelope that should have been rejected is reported as that, and explains one that seems to be missing.
  let unexplained = stack.filter(({ entry }) => entry === null).length;
  for (const { entry, voter, status, received } of state.ballots) {
    if (status !== 'counted' || received === seen.has(entry) || (received && unexplained-- > 0)) continue;
    const problem = received
      ? 'as accepted, and it is not in the accepted stack'
      : 'as missing, and it is in the accepted stack';
    card.fail(
      'accepted-stack',
      'the county',
      `The board has the envelope of voter "${voter}" (entry ${entry}) ${problem}.`,
      [entry],
    );
  }
}

export async function checkStacks(view: View, stacks: NonNullable<Observed['stacks']>, card: Scorecard): Promise<void> {
  const { state } = view;
  const given = (Object.keys(STACKS) as StackName[]).filter((stack) => stacks[stack]);
  if (given.length === 0) return;
  if (!hasReached(state, 'sealed') || state.mail.deliveries === 0) {
    const ids = ['envelope-stickers' as const, ...given.map((stack) => STACKS[stack].check)];
    return ids.forEach((id) => card.excuse(id, 'The county has not posted its list of envelopes yet.'));
  }
  const envelopes = await scanAll(view, stacks);
  checkSigned(state, envelopes, card);
  checkSorting(state, envelopes, card);
  const partly = given.length < 3 ? ' One that belongs here could still lie in a stack that you did not scan.' : '';
  for (const stack of given) {
    const { check, name } = STACKS[stack];
    const own = envelopes.filter((envelope) => envelope.stack === stack);
    if (stack === 'accepted') {
      checkAccepted(state, own, card);
      if (own.some(({ entry }) => entry === null)) card.excuse(check, 'It holds stickers that name no ballot.');
      else card.pass(check, `${counted(own.length, 'envelope')}, as the board lists them.`);
      continue;
    }
    // Late mail adds to these stacks unlisted, and an admitted envelope leaves the rejected one.
    const listedThere = state.mail.unopened[stack];
    if (own.length < listedThere - (stack === 'rejected' ? state.mail.admitted.size : 0)) {
      const detail = `The board has ${counted(listedThere, 'envelope')} in the ${name} stack, and you scanned ${own.length}.`;
      card.fail(check, 'the county', detail);
    }
    card.pass(check, `${counted(own.length, 'envelope')}, all rightly there.${partly}`);
  }
}
