import { X509Certificate } from 'node:crypto';
import { expect, test } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { verifyCardSignature } from '../../src/lib/crypto/card-signature';
import { openCard } from '../../src/lib/devices/card/piv';
import { PRACTICE_PIN, practiceAuthority, practiceCard } from '../../src/lib/devices/card/practice-card';
import { SimulatedReader } from '../../src/lib/devices/card/simulated-reader';
import { cardIdOf } from '../../src/lib/roll/card-id';
import { parseCertificate } from '../../src/lib/roll/certificate';
import { Trust } from '../../src/lib/roll/trust';

const voter = { secret: new Uint8Array(32).fill(7), name: 'Practice Votér 1', id: '0000000001' };
const trust = new Trust([parseCertificate(practiceAuthority())], [], [], Date.now());

function watched() {
  const [reader, slots] = [new SimulatedReader(), []];
  return { reader, slots, stop: reader.watch((slot) => slots.push(slot)) };
}

function open(options = {}) {
  const { reader, slots } = watched();
  reader.insert(practiceCard({ ...voter, ...options }));
  return openCard(slots[1].link);
}

test('a practice card signs, says that it is simulated, and has a certificate that the roll and OpenSSL accept', async () => {
  const card = await open();
  expect(card).toMatchObject({ simulated: true, triesLeft: 3 });
  expect(await verifyCardSignature(card.key, utf8('a'), await card.sign(utf8('a'), PRACTICE_PIN))).toBe(true);
  expect(cardIdOf(card.certificate)).toBe(voter.id);
  expect((await trust.standingOf(card.certificate)).problem).toBeNull();
  const [own, authority] = [card.certificate.der, practiceAuthority()].map((der) => new X509Certificate(der));
  expect([own.checkIssued(authority), own.verify(authority.publicKey), authority.ca]).toEqual([true, true, true]);
  expect(own.issuer).toContain('not for real elections');
  expect((await open()).certificate.der).toEqual(card.certificate.der);
});

test('a practice card can be expired or locked, and needs a ten-digit ID', async () => {
  expect((await trust.standingOf((await open({ expired: true })).certificate)).problem).toMatch(/expired/);
  await expect(open({ locked: true })).rejects.toMatchObject({ kind: 'locked' });
  expect(() => practiceCard({ ...voter, id: '1' })).toThrow(/ten digits/);
});

test('a swap shows as empty and then card, and the old link is dead', async () => {
  const { reader, slots, stop } = watched();
  reader.insert(practiceCard(voter));
  reader.insert(practiceCard(voter));
  await expect(openCard(slots[1].link)).rejects.toMatchObject({ kind: 'removed' });
  stop();
  reader.remove();
  expect(slots.map(({ is }) => is)).toEqual(['empty', 'card', 'empty', 'card']);
});

test('listeners hear of changes in order when one of them takes the card out', () => {
  const [reader, heard] = [new SimulatedReader(), []];
  reader.watch(({ is }) => is === 'card' && reader.remove());
  reader.watch(({ is }) => heard.push(is));
  reader.insert(practiceCard(voter));
  expect(heard).toEqual(['empty', 'card', 'empty']);
});
