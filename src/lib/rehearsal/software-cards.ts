import { p256 } from '@noble/curves/nist.js';
import { concat, type Bytes } from '../base/bytes';
import { randomScalars, type Random } from '../crypto/random';
import { G } from '../group/constants';
import { POINT, SCALAR, type Group } from '../group/group';
import { item } from '../group/vectors';
import type { VoterCard } from '../protocol/roles/kiosk';

const UNCOMPRESSED = Uint8Array.of(4);

/** One voter's secret, which does not depend on how many cards are made. */
export const softwareSecret = (group: Group, random: Random, voter: number): Bytes =>
  item(randomScalars(group, random, voter + 1), SCALAR, voter).slice();

/** P-256 keys that stand in for voters' smart cards, as a function from a voter's index to that voter's card. */
export function softwareCards(group: Group, random: Random, count: number): (voter: number) => VoterCard {
  const secrets = randomScalars(group, random, count);
  const keys = group.mulBase(G, secrets);
  return (voter) => ({
    key: { algorithm: 'p256', key: concat([UNCOMPRESSED, item(keys, POINT, voter)]) },
    simulated: true,
    sign: (message) => Promise.resolve(p256.sign(message, item(secrets, SCALAR, voter)) as Bytes),
  });
}
