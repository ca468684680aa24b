import { sha256 } from '@noble/hashes/sha2.js';
import { concat, u32, utf8 } from '../../src/lib/base/bytes';
import { encryptBallots } from '../../src/lib/crypto/ballot-prover';
import { cardMessage } from '../../src/lib/crypto/ballot-shape';
import { randomScalars, seededRandom } from '../../src/lib/crypto/random';
import { G } from '../../src/lib/group/constants';
import { nobleGroup } from '../../src/lib/group/noble';
import { softwareCards } from '../../src/lib/rehearsal/software-cards';

export const randomNamed = (name) => seededRandom(sha256(utf8(name)));

/** An election key whose secret the test knows. */
export function keyFor(group, name = 'key') {
  const random = randomNamed(name);
  const secret = randomScalars(group, random, 1);
  return { secret, setting: { election: random.bytes(32), K: group.mulBase(G, secret) } };
}

/** Ballots of one style from one card, and a way to sign a changed body as that card would. */
export function ballotMaker(group, setting, contests) {
  const card = softwareCards(nobleGroup, randomNamed('card'), 1)(0);
  const bodies = (allMarks) =>
    encryptBallots(group, {
      setting,
      styles: [contests],
      entropy: randomNamed('nonces').bytes(32),
      ballots: allMarks.map((marks, i) => ({
        style: 0,
        context: u32(i),
        serial: u32(i + 7),
        marks: Uint8Array.from(marks),
      })),
    });
  const sign = async (body, i) => {
    const signature = await card.sign(cardMessage(setting.election, u32(i), sha256(body)));
    return { style: 0, context: u32(i), card: card.key, bytes: concat([body, signature]) };
  };
  return { bodies, sign };
}

export const withByteChanged = (bytes, at) => bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));
