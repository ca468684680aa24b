import { verify, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { concat, fromHex, toHex, utf8 } from '../../src/lib/base/bytes';
import { verifyCardSignature } from '../../src/lib/crypto/card-signature';
import { CardError, openCard } from '../../src/lib/devices/card/piv';
import { SimulatedCard } from '../../src/lib/devices/card/simulated-card';
import { cardAuthority, makeCard, PIN, pinsIn } from './support';
import { useFakeClock, wait } from './support/bench';
import { der, issueCard } from '../support/authority';
import { hasSharedData, sharedData } from '../support/shared';

useFakeClock();

const MESSAGE = utf8('a ballot');
const [SELECT, READ, MORE, ASK, VERIFY, SIGN, LOG_OUT] = [
  /^00a4/,
  /^00cb/,
  /^00c0/,
  /^00200080$/,
  /^0020008008/,
  /^0087/,
  /^0020ff80$/,
];

/** Each quirk is a pattern for commands, and the reply in hex or a function of the card's own that gives it. */
function linkTo(card, ...quirks) {
  const apdus = [];
  async function transmit(apdu) {
    apdus.push(apdu);
    const [, quirk = (own) => own] = quirks.find(([pattern]) => pattern.test(toHex(apdu))) ?? [];
    return fromHex(typeof quirk === 'string' ? quirk : await quirk(toHex(card.answer(apdu))));
  }
  return { transmit, apdus };
}

const holding = (certificate) => new SimulatedCard({ key: null, certificate: new Uint8Array(certificate), pin: PIN });
const failure = (work) => work.then(expect.unreachable, (error) => (expect(error).toBeInstanceOf(CardError), error));

describe('signing', () => {
  // RSA-3072 takes long to make, and is in the slow suite.
  test.each(['rsa2048', 'p256', 'p384'])('with %s verifies here and in OpenSSL', async (algorithm) => {
    const made = makeCard({ algorithm, pin: '12345678', gzip: true });
    const card = await openCard(linkTo(made.card));
    expect([card.certificate.der, card.key, card.simulated]).toEqual([made.certificate, made.key, false]);
    // Enough for a high s, and for halves that DER pads.
    for (let i = 0; i < (algorithm === 'p256' ? 12 : 1); i++) {
      const [message, key] = [Uint8Array.of(i), { key: made.keys.publicKey, dsaEncoding: 'ieee-p1363' }];
      const signature = await card.sign(message, '12345678');
      expect(await verifyCardSignature(made.key, message, signature)).toBe(true);
      expect(verify(algorithm === 'p384' ? 'sha384' : 'sha256', message, key, signature)).toBe(true);
    }
  });

  test('sends one PIN, directly before the signature, and leaves the card not verified', async () => {
    const { card } = makeCard();
    const link = linkTo(card);
    const opened = await openCard(link);
    link.apdus.length = 0;
    await opened.sign(MESSAGE, PIN);
    expect(link.apdus.map(toHex)).toEqual(
      [SELECT, /^0020008008313233343536ffff$/, SIGN, LOG_OUT].map((one) => expect.stringMatching(one)),
    );
    expect(toHex(card.answer(fromHex('00200080')))).toBe('63c3');
  });

  test('selects again where the card has no logout, and keeps the signature if the card has gone by then', async () => {
    const old = linkTo(makeCard().card, [LOG_OUT, '6a86']);
    await (await openCard(old)).sign(MESSAGE, PIN);
    expect(toHex(old.apdus.at(-1))).toMatch(SELECT);
    const pulled = linkTo(makeCard().card, [LOG_OUT, () => Promise.reject(new CardError('removed'))]);
    expect(await (await openCard(pulled)).sign(MESSAGE, PIN)).toHaveLength(64);
  });

  test.each([
    ['refuses', '6982', /signing gave status 6982/],
    ['gives no signature', '7c009000', /damaged/],
    ['gives halves that are too wide', `7c2a822830260221${'11'.repeat(33)}0201019000`, /damaged/],
    ['signs with another key', '7c0a820830060201010201019000', /does not match/],
  ])('is a fault, and logs out, if the card %s', async (_, reply, message) => {
    const link = linkTo(makeCard().card, [SIGN, reply]);
    const error = await failure((await openCard(link)).sign(MESSAGE, PIN));
    expect([error.kind, error.message]).toEqual(['fault', expect.stringMatching(message)]);
    expect([pinsIn(link.apdus).length, toHex(link.apdus.at(-1))]).toEqual([1, '0020ff80']);
  });
});

describe('the PIN', () => {
  test('counts down to a locked card, which gets no more', async () => {
    const link = linkTo(makeCard().card);
    const card = await openCard(link);
    const outcomes = [];
    for (const pin of ['000000', '000000', '000000', PIN]) {
      const { kind, triesLeft, message } = await failure(card.sign(MESSAGE, pin));
      outcomes.push(`${kind} ${triesLeft} ${card.triesLeft}`);
      expect(message).not.toContain(pin);
    }
    expect(outcomes).toEqual(['wrong-pin 2 2', 'wrong-pin 1 1', 'locked 0 0', 'locked 0 0']);
    expect(pinsIn(link.apdus)).toHaveLength(3);
  });

  test.each(['', '12345', '123456789', '12345a', '123456\n', '１２３４５６'])('%j costs no try', async (pin) => {
    const link = linkTo(makeCard().card);
    expect(await failure((await openCard(link)).sign(MESSAGE, pin))).toMatchObject({ kind: 'wrong-pin', triesLeft: 3 });
    expect(pinsIn(link.apdus)).toEqual([]);
  });

  test('goes once for a double tap', async () => {
    const { card } = makeCard();
    const opened = await openCard(linkTo(card));
    await Promise.all([0, 1].map(() => failure(opened.sign(MESSAGE, '000000'))));
    expect(card.triesLeft).toBe(2);
  });

  test('is not left in force if its reply is lost', async () => {
    const { card } = makeCard();
    await failure((await openCard(linkTo(card, [VERIFY, () => '']))).sign(MESSAGE, PIN));
    expect(toHex(card.answer(fromHex('00200080')))).toBe('63c3');
  });

  test('does not go to a card that no longer answers as PIV', async () => {
    let selects = 0;
    const link = linkTo(makeCard().card, [SELECT, (own) => (selects++ ? '6a82' : own)]);
    expect((await failure((await openCard(link)).sign(MESSAGE, PIN))).kind).toBe('fault');
    expect(pinsIn(link.apdus)).toEqual([]);
  });

  test.each([
    ['6982, as on some CACs', () => '6982', 'wrong-pin', 2],
    ['6300', () => '6300', 'wrong-pin', 2],
    ['6983', () => '6983', 'locked', 0],
    ['6C08', () => '6c08', 'fault', null],
    ['6110', () => '6110', 'fault', null],
    ['half a status', () => '90', 'fault', null],
    ['an error', () => Promise.reject(new Error('000000')), 'fault', null],
    ['silence', () => new Promise(() => undefined), 'fault', null],
  ])('is not sent again after %s', async (_, reply, kind, triesLeft) => {
    const link = linkTo(makeCard().card, [VERIFY, reply]);
    const failed = failure((await openCard(link)).sign(MESSAGE, '000000'));
    await wait(31_000);
    expect(await failed).toMatchObject({ kind, triesLeft, message: expect.not.stringContaining('000000') });
    expect(pinsIn(link.apdus)).toHaveLength(1);
  });
});

describe('opening', () => {
  const { certificate } = makeCard();

  test.each([
    ['6983', makeCard({ tries: 0 }).card, []],
    ['63C0', makeCard().card, [[ASK, '63c0']]],
  ])('finds a locked card by %s, with no PIN', async (_, card, quirks) => {
    const link = linkTo(card, ...quirks);
    expect(await failure(openCard(link))).toMatchObject({ kind: 'locked', triesLeft: 0 });
    expect(pinsIn(link.apdus)).toEqual([]);
  });

  test.each(['9000', '6982', '6700'])('goes on without a count after %s', async (status) => {
    expect((await openCard(linkTo(makeCard().card, [ASK, status]))).triesLeft).toBeNull();
  });

  test.each([
    ['not-piv', [SELECT, '6a82']],
    ['no-signing-key', [READ, '6a82']],
    ['no-signing-key', [READ, '53009000']],
    ['fault', [READ, '6f00']],
    ['fault', [READ, '530570033001009000']],
    ['fault', [MORE, '6100']],
    ['fault', [MORE, `${'00'.repeat(256)}6100`]],
    ['fault', [MORE, '6c10']],
  ])('gives %s (%#)', async (kind, quirk) => {
    const link = linkTo(makeCard().card, quirk);
    expect((await failure(openCard(link))).kind).toBe(kind);
    expect(link.apdus.length).toBeLessThan(330);
  });

  test('refuses a key that cannot sign a ballot', async () => {
    const card = holding(issueCard(cardAuthority, 1, { algorithm: 'p521' }).certificate);
    expect((await failure(openCard(linkTo(card)))).kind).toBe('unsupported-key');
  });

  test('refuses a certificate that expands without end', async () => {
    const error = await failure(openCard(linkTo(holding(gzipSync(Buffer.alloc(4e6))))));
    expect(error.message).toMatch(/too long/);
  });

  test.each([
    ['gzipped under flag 80', [der(0x71, Uint8Array.of(0x80)), der(0x70, gzipSync(certificate))]],
    ['in a zlib stream', [der(0x70, deflateSync(certificate)), der(0x71, Uint8Array.of(1))]],
    ['padded', [der(0x70, certificate, new Uint8Array(9)), Uint8Array.of(0xff)]],
  ])('reads a certificate that is %s', async (_, parts) => {
    const link = linkTo(makeCard().card, [READ, `${toHex(der(0x53, concat(parts)))}9000`]);
    expect((await openCard(link)).certificate.der).toEqual(certificate);
  });

  test('asks again with the length that the card names', async () => {
    const link = linkTo(makeCard().card, [/^00cb.*00$/, '6c40']);
    expect((await openCard(link)).triesLeft).toBe(3);
    expect(link.apdus.map(toHex)).toContain('00cb3fff055c035fc10a40');
  });

  test.skipIf(!hasSharedData)('reads the signature certificate of a GSA test card', async () => {
    const { raw } = new X509Certificate(readFileSync(sharedData('piv-certs', 'icam-46-signature.pem')));
    const card = await openCard(linkTo(holding(gzipSync(raw))));
    expect([toHex(card.certificate.der), card.key.algorithm]).toEqual([raw.toString('hex'), 'rsa']);
  });
});

test('the simulated card signs only directly after a right PIN, and refuses what it does not understand', () => {
  const { card } = makeCard();
  const [pin, sign] = ['0020008008313233343536ffff', `0087119c267c2482008120${'01'.repeat(32)}00`];
  const last = (...apdus) => apdus.map((apdu) => toHex(card.answer(fromHex(apdu))).slice(-4)).at(-1);
  expect([last(sign), last(pin, sign), last(sign), last(pin, '00200080', sign)]).toEqual([
    '6982',
    '9000',
    '6982',
    '6982',
  ]);
  expect([last(pin, sign.replace('8711', '8714')), last(pin, '0087119c027c05')]).toEqual(['6a86', '6a80']);
  expect(['00', '00200080083132', '002000800131', '80200080', '00ee0000'].map((one) => last(one))).toEqual([
    '6700',
    '6700',
    '6a80',
    '6e00',
    '6d00',
  ]);
  expect(card.triesLeft).toBe(3);
});
