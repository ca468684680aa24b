import { toHex } from '../base/bytes';
import { fixed, list, oneOf, struct, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { isValidPublicKey } from '../crypto/ed25519';
import { BOX_KEY, isValidBoxKey } from '../crypto/sealed-box';
import { checkDefinition } from '../election/definition';
import { DEFINITION } from '../election/definition-codec';
import type { Group } from '../group/group';
import { hash, index, label, MOST_GUARDIANS, MOST_MIXERS, point, signingKey } from './fields';

/** Everything that the election's fingerprint covers. It is fixed by the first entry. */
export const CHARTER = struct({
  mode: oneOf(['rehearsal', 'live']),
  definition: DEFINITION,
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
