import { toHex } from '../base/bytes';
import { fixed, flag, list, omissible, oneOf, optional, struct, text, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { isValidPublicKey } from '../crypto/ed25519';
import { BOX_KEY, isValidBoxKey } from '../crypto/sealed-box';
import {
  checkDefinition,
  LIMITS,
  type Contest,
  type Definition,
  type Option,
  type Share,
} from '../election/definition';
import type { Group } from '../group/group';
import { contestList, hash, index, label, MOST_GUARDIANS, MOST_MIXERS, point, prose, signingKey } from './fields';

const wording = text(LIMITS.wordingBytes);
const languageTag = text(35);

const option = struct<Option>({ id: prose, name: prose, writeIn: flag, party: omissible(prose, '') });
const contest = struct<Contest>({
  id: prose,
  name: prose,
  party: prose,
  voteFor: index,
  options: list(option, LIMITS.optionsInContest),
  text: omissible(wording, ''),
  threshold: omissible<Share>(optional(struct({ numerator: index, denominator: index })), null),
});
const translation = struct({
  language: languageTag,
  texts: list(struct({ original: wording, translated: wording }), LIMITS.translatedTexts),
});

const definition = struct<Definition>({
  title: prose,
  jurisdiction: prose,
  date: prose,
  returnAddress: list(prose, LIMITS.addressLines),
  contests: list(contest, LIMITS.contests),
  styles: list(struct({ id: prose, contests: contestList }), LIMITS.styles),
  minimumGroup: index,
  waiveMinimumGroup: flag,
  riskLimit: index,
  language: omissible(languageTag, ''),
  translations: omissible(list(translation, LIMITS.translations), []),
  closes: omissible(index, 0),
  ballotBox: omissible(flag, false),
});

/** Everything that the election's fingerprint covers. It is fixed by the first entry. */
export const CHARTER = struct({
  mode: oneOf(['rehearsal', 'live']),
  definition,
  board: struct({ origin: label, key: signingKey }),
  witnesses: list(struct({ name: label, key: signingKey }), 16),
  witnessQuorum: index,
  official: signingKey,
  /** What voters' registration requests are encrypted to. */
  registrationKey: fixed(BOX_KEY),
  guardians: list(struct({ name: label, key: signingKey, exchangeKey: point, pledge: hash }), MOST_GUARDIANS),
  quorum: index,
  mixers: list(struct({ name: label, key: signingKey }), MOST_MIXERS),
});

export type Charter = Value<typeof CHARTER>;

/** Throws an InputError unless this many guardians and mixers can run an election. */
export function checkTrustees(guardians: number, quorum: number, mixers: number): void {
  if (guardians < 1 || guardians > MOST_GUARDIANS) {
    throw new InputError(`there must be from 1 to ${MOST_GUARDIANS} guardians, not ${guardians}`);
  }
  if (2 * quorum <= guardians || quorum > guardians) {
    throw new InputError(
      `the quorum must be more than half of the ${guardians} guardians and at most all, not ${quorum}`,
    );
  }
  if (mixers < 1 || mixers > MOST_MIXERS) {
    throw new InputError(`there must be from 1 to ${MOST_MIXERS} mixers, not ${mixers}`);
  }
}

/** Throws an InputError for a charter that no election can run on. */
export function checkCharter(group: Group, charter: Charter): void {
  const { board, witnesses, official, guardians, mixers } = charter;
  checkDefinition(charter.definition);
  checkTrustees(guardians.length, charter.quorum, mixers.length);
  if (charter.witnessQuorum > witnesses.length) throw new InputError('it requires more witnesses than it names');
  const keys = [official, ...[board, ...witnesses, ...guardians, ...mixers].map(({ key }) => key)];
  if (!keys.every(isValidPublicKey)) throw new InputError('one of its signing keys is not a valid key');
  if (new Set(keys.map(toHex)).size < keys.length) throw new InputError('two of its roles have the same signing key');
  if (!isValidBoxKey(charter.registrationKey)) throw new InputError('its registration key is not a valid key');
  for (const { name, exchangeKey } of guardians) {
    if (group.firstInvalid(exchangeKey) >= 0 || exchangeKey.every((byte) => byte === 0)) {
      throw new InputError(`the exchange key of "${name}" is not a valid key`);
    }
  }
}
