// Puts into words what `allowedDecryptions` and the ceremony's rules allow. It decides nothing of its own.
import { range } from '../base/lists';
import { counted, listed } from '../base/words';
import { tallyAwaits } from '../protocol/aggregation';
import { cardsIn } from '../protocol/cards';
import { allowedDecryptions, type Target } from '../protocol/decryption';
import { countIsHeld, isSkipped } from '../protocol/mixing';
import { mixedCards } from '../protocol/pools';
import type { Desk } from '../protocol/roles/desk';
import { awaitedShares, badShare, type GuardianKey } from '../protocol/roles/guardian';
import { hasReached, type State } from '../protocol/state';
import type { Duties, Offer } from './briefing';
import { groupReasons, sumWords, tallyWords } from './group-words';
import { awaitedMixers, ballotsIn, mixerNames } from './mixer-duties';

const only = (offer: Offer): Duties => ({ offers: [offer], withheld: [] });
const nothing = (reason: string): Duties => ({ offers: [], withheld: [reason] });

const guardianNames = ({ charter }: State, guardians: number[]): string =>
  listed(guardians.map((guardian) => `guardian "${charter.guardians[guardian].name}"`));

function ceremonyDuties(desk: Desk, key: GuardianKey): Duties {
  const { state } = desk.view;
  const { guardians, quorum } = state.charter;
  if (!state.dealings.has(desk.actor.index)) {
    return only({
      choice: { task: 'deal' },
      title: 'Deal my part of the key',
      what: [
        `You will split your part of the election's key into ${counted(guardians.length, 'share')}, each readable by one guardian alone. Any ${quorum} can then decrypt together. Nothing is decrypted now.`,
      ],
      why: ['The election names your key, and the record has no dealing from you.'],
    });
  }
  if (!state.jointKey) {
    const late = range(guardians.length).filter((guardian) => !state.dealings.has(guardian));
    return nothing(`You have dealt. The ceremony is waiting for ${guardianNames(state, late)} to deal.`);
  }
  const bad = badShare(desk, key);
  if (bad) {
    const dealer = guardianNames(state, [bad.dealer]);
    return only({
      choice: { task: 'complain' },
      title: `Report the bad share from ${dealer}`,
      what: [`You will publish proof that ${dealer} dealt you a bad share. The others then go on without them.`],
      why: ['The share does not match what its dealer committed to in the record.'],
    });
  }
  return only({
    choice: { task: 'confirm' },
    title: "Confirm the election's key",
    what: ['You will sign the key that ballots will be encrypted with. Nothing is decrypted now.'],
    why: ['Every guardian has dealt, and each share that counts towards yours is good.'],
  });
}

function decryptOffer(state: State, targets: Target[]): Offer {
  const styles = targets.flatMap((target) => (target.kind === 'serials' ? [target.style] : []));
  const [subjects, what]: string[][] = [[], []];
  const why = ['The list of ballots is sealed, and the proof of every counted ballot is good.', ...groupReasons(state)];
  if (targets.some(({ kind }) => kind === 'tally')) {
    subjects.push('the totals');
    what.push(tallyWords(state));
    why.push("This device added up those ballots itself, and got the county's encrypted sum.");
  }
  if (styles.length > 0) {
    subjects.push('the serial numbers');
    what.push(`You will help decrypt the serial numbers of ${ballotsIn(state, styles)}. Their votes stay encrypted.`);
    const mixers = styles.flatMap((style) => state.styles[style].mixedBy);
    why.push(`They were shuffled by ${mixerNames(state, mixers)}, and every shuffle's proof is good.`);
    const skipped = range(state.charter.mixers.length).filter((mixer) => isSkipped(state, mixer));
    if (skipped.length > 0) why.push(`Enough guardians consented to going on without ${mixerNames(state, skipped)}.`);
  }
  return { choice: { task: 'decrypt' }, title: `Decrypt ${listed(subjects)}`, what, why };
}

function skipOffers(state: State, guardian: number): Offer[] {
  const { mixers, quorum } = state.charter;
  return awaitedMixers(state).flatMap((mixer): Offer[] => {
    const others = range(mixers.length).filter((other) => other !== mixer && !isSkipped(state, other));
    if (others.length === 0 || state.skipConsents[mixer].has(guardian)) return [];
    const name = mixerNames(state, [mixer]);
    const what = [
      `You will consent to going on without ${name}. Voters' privacy would then rest on ${mixerNames(state, others)} alone.`,
      'Ask the mixer yourself first. Consent cannot be taken back.',
    ];
    const why = [
      `It is this mixer's turn. Skipping takes the consent of ${counted(quorum, 'guardian')}, and the record has ${state.skipConsents[mixer].size}.`,
    ];
    return [{ choice: { task: 'skip', mixer }, title: `Consent to skipping ${name}`, what, why }];
  });
}

function countingDuties(state: State, guardian: number): Duties {
  const targets = awaitedShares(state, guardian);
  const offers = [...(targets.length > 0 ? [decryptOffer(state, targets)] : []), ...skipOffers(state, guardian)];
  const withheld: string[] = [];
  const awaited = tallyAwaits(state);
  if (awaited) withheld.push(`The totals will not be decrypted until ${awaited}.`);
  else if (!state.tally)
    withheld.push('The totals will not be decrypted yet: the county has not added up the ballots.');
  const mixers = awaitedMixers(state);
  if (mixers.length > 0) {
    withheld.push(`No ballot's serial number will be decrypted until it is shuffled by ${mixerNames(state, mixers)}.`);
  }
  if (targets.length === 0 && withheld.length === 0) withheld.push('The record needs no further share from you now.');
  return { offers, withheld };
}

function auditDuties(state: State): Duties {
  const sample = allowedDecryptions(state).find((target) => target.kind === 'sample');
  if (!sample) return nothing('Nothing will be decrypted: no audit round is under way.');
  return only({
    choice: { task: 'audit', dice: '' },
    title: 'Open the sampled ballots',
    what: [
      `You will help decrypt the votes on ${sample.rows.length} of the ${counted(cardsIn(mixedCards(state)), 'shuffled ballot')}, for round ${sample.round + 1} of the audit.`,
      ...sample.sums.map((style) => sumWords(state, style)),
      'Your answer is for the audit room alone, and never goes on the board.',
    ],
    why: [
      'The audit was frozen before the dice were rolled, and this device worked out for itself which ballots they draw.',
    ],
  });
}

export function guardianDuties(desk: Desk, key: GuardianKey): Duties {
  const { state } = desk.view;
  const guardian = desk.actor.index;
  if (state.disqualified.has(guardian)) return nothing('A share that you dealt was bad, so you take no further part.');
  if (state.phase === 'setup' && !state.confirmed.has(guardian)) return ceremonyDuties(desk, key);
  if (!hasReached(state, 'sealed')) {
    return nothing(
      'Your part in making the key is done. Nothing will be decrypted until the county seals the list of ballots.',
    );
  }
  const held = countIsHeld(state);
  if (held) return nothing(`Nothing will be decrypted: ${held}.`);
  return state.phase === 'sealed' ? countingDuties(state, guardian) : auditDuties(state);
}
