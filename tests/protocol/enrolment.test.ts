import { generateKeyPairSync, sign } from 'node:crypto';
import { describe, expect, it, vi } from 'vitest';
import { concat, u32 } from '../../src/lib/base/bytes';
import { MOST_BALLOTS } from '../../src/lib/protocol/fields';
import type { VoterCard } from '../../src/lib/protocol/roles/kiosk';
import { postRoll } from '../../src/lib/protocol/roles/official';
import { act, after, bodyOf, closeAndSeal, county, expectInputError, expectRefusal } from '../support/election';
import { mark, statuses, stranger, verify, vote, voterNumber, type Election } from '../support/election';

const fromJwk = (text?: string) => Buffer.from(text, 'base64url');

function rsaCard(): VoterCard {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return {
    key: { algorithm: 'rsa', key: concat([u32(65537), fromJwk(publicKey.export({ format: 'jwk' }).n)]) },
    simulated: false,
    sign: async (message) => new Uint8Array(sign('sha256', message, privateKey)),
  };
}

function p384Card(): VoterCard {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-384' });
  const { x, y } = publicKey.export({ format: 'jwk' });
  return {
    key: { algorithm: 'p384', key: concat([Uint8Array.of(4), fromJwk(x), fromJwk(y)]) },
    simulated: false,
    sign: async (message) => new Uint8Array(sign('sha384', message, { key: privateKey, dsaEncoding: 'ieee-p1363' })),
  };
}

const enrol = async (election: Election, ...lines) => election.post(await postRoll(county(election), lines));
const lineFor = (voter: number, { key }: VoterCard) => ({ voter: voterNumber(voter), style: voter % 2, card: key });

describe('the roll', () => {
  it.each([
    ['the voter number "" is empty', (line) => [{ ...line, voter: '' }]],
    ['the voter number "V000001" is empty or repeated', (line) => [line, line]],
    ['has an unknown ballot style', (line) => [{ ...line, style: 2 }]],
    ['has no usable card key', (line) => [{ ...line, card: { ...line.card, algorithm: 'rsa' } }]],
  ])('is refused: %s', async (reason, lines) => {
    const election = await after('ceremony');
    const finding = await expectRefusal(enrol(election, ...lines(lineFor(0, election.cardOf(0)))), 'roll', reason);
    expect(finding.blame).toBe('the county');
  });

  it('is refused out of order, or malformed', async () => {
    const election = await after('ceremony');
    const blob = await county(election).outbox.put(u32(1));
    const post = (version) => act(election, election.cast.official, 'roll', { version, blob });
    await expectRefusal(post(2), 'entries', 'not the next version');
    await expectRefusal(post(1), 'roll', 'its data is malformed');
  });

  it('takes no new voter once it is full, and still replaces a card', async () => {
    const election = await after('roll');
    vi.spyOn(election.view.state.roll, 'size', 'get').mockReturnValue(MOST_BALLOTS);
    const card = p384Card();
    await expectRefusal(enrol(election, lineFor(6, card)), 'roll', 'a roll may have 500000 voters');
    await enrol(election, lineFor(0, card));
    expect(election.view.state.rollVersion).toBe(2);
  });

  it('takes RSA and P-384 cards', async () => {
    const election = await after('roll');
    const cards = [rsaCard(), p384Card()];
    await enrol(election, ...cards.map((card, voter) => lineFor(voter, card)));
    for (const [voter, card] of cards.entries()) await vote(election, [voter], { card });
    await closeAndSeal(election);
    expect(await verify(election)).toMatchObject({ ok: true, ballots: 2 });
  });

  it('judges a ballot by the version that it names', async () => {
    const election = await after('roll');
    const [offline, relabelled] = [await mark(election, 0), await mark(election, 1)];
    const card = p384Card();
    await enrol(election, lineFor(0, card));
    await expectInputError(mark(election, 0), 'This is not the card on the roll for voter "V000001"');
    await election.post(offline.entry);
    await vote(election, [0], { card, attempt: 1 });
    for (const rollVersion of [2, 3, 0]) {
      await act(election, election.cast.kiosks[0], 'ballot', { ...bodyOf<'ballot'>(relabelled.entry), rollVersion });
    }
    await closeAndSeal(election);
    expect(statuses(election)).toEqual(['counted', 'withheld', 'invalid', 'invalid', 'invalid']);
    expect(election.view.state.findings.map(({ detail }) => detail)).toEqual([
      expect.stringContaining("is not signed by that voter's card"),
      expect.stringContaining('is not on the roll that it names'),
      expect.stringContaining('is not on the roll that it names'),
    ]);
  });
});

describe('centres and devices', () => {
  it('need a valid key that has no other role, and a code of their own', async () => {
    const election = await after('roll');
    const { official, centre, board, kiosks } = election.cast;
    for (const [key, reason] of [
      [new Uint8Array(32), 'does not hold a valid key'],
      [board.signer.publicKey, 'already has a role'],
      [kiosks[0].signer.publicKey, 'already has a role'],
    ] as const) {
      await expectRefusal(act(election, official, 'centre', { code: 'B', key }), 'entries', reason);
      await expectRefusal(act(election, centre, 'device', { role: 'poll-worker', key }), 'entries', reason);
    }
    const key = stranger().signer.publicKey;
    await expectRefusal(act(election, official, 'centre', { code: 'A', key }), 'entries', 'that code is taken');
  });
});
