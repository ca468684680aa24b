import { describe, expect, it } from 'vitest';
import { encode } from '../../src/lib/base/codec';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { parseSticker } from '../../src/lib/election/sticker';
import { checkEnvelopes } from '../../src/lib/phone/check';
import { meet } from '../../src/lib/phone/meet';
import { outcomeOf } from '../../src/lib/phone/outcome';
import { scanSticker } from '../../src/lib/phone/scan';
import { phantomsOf } from '../../src/lib/protocol/voter-count';
import { postRoll } from '../../src/lib/protocol/roles/official';
import { indexFiles, SUMMARY, SUMMARY_PATH } from '../../src/lib/protocol/voter-index';
import { act, after, checkOf, county, engine, exclude, expectInputError, expectRefusal } from '../support/election';
import { filesOf, group, mark, runSteps, spoil, statuses, storeOf, stranger } from '../support/election';
import { verify, vote, voterNumber } from '../support/election';

const revoke = (election, reason = 'Its key was stolen.', { signer } = election.cast.centre) =>
  act(election, election.cast.official, 'centre-revocation', { centre: signer.publicKey, reason });

async function seal(election) {
  await act(election, election.cast.official, 'close', {});
  await runSteps(election, 'seal', 'seal');
}

describe('revoking a centre', () => {
  it('needs a centre and a reason, and happens once', async () => {
    const election = await after('roll');
    await expectRefusal(revoke(election, ' '), 'entries', 'no reason');
    await expectRefusal(revoke(election, 'Lost.', election.cast.kiosks[0]), 'entries', 'names no centre');
    await revoke(election);
    expect(election.view.state.revokedCentres).toEqual(new Set([0]));
    await expectRefusal(revoke(election, 'Again.'), 'entries', 'already revoked');
  });

  it('shuts out the centre and its devices, and no other', async () => {
    const election = await after('roll');
    const { cast } = election;
    const held = await mark(election, 0);
    await revoke(election);
    const [centre, kiosk] = [stranger('second centre'), stranger('its kiosk')];
    const device = { role: 'kiosk', key: kiosk.signer.publicKey } as const;
    for (const posting of [
      () => election.post(held.entry),
      () => election.post(parseSticker(held.sticker).entry),
      () => act(election, cast.centre, 'device', device),
      () => act(election, cast.pollWorker, 'count', { completed: [] }),
      () => spoil(election, 0),
    ]) {
      await expectRefusal(posting(), 'entries', 'revoked this centre');
    }
    await expectInputError(mark(election, 1), 'revoked this voting centre');
    await act(election, cast.official, 'centre', { code: 'Second', key: centre.signer.publicKey });
    await act(election, centre, 'device', device);
    await act(election, kiosk, 'sign-off', { ballots: 0 });
    expect(election.view.state.kiosks[2].signedOff).toBe(0);
  });

  it('keeps its ballots, seals without it, and makes phantoms of what it dropped', async () => {
    const election = await after('roll');
    await vote(election, [0, 1]);
    // A count that hides the dropped ballot must not be believed.
    await act(election, election.cast.pollWorker, 'count', { completed: [0, 1].map((style) => ({ style, votes: 1 })) });
    await election.post(parseSticker((await mark(election, 2)).sticker).entry);
    await revoke(election);
    await seal(election);
    expect(statuses(election)).toEqual(['counted', 'counted']);
    expect(phantomsOf(election.view.state)).toEqual([2, 2]);
    expect(checkOf(await verify(election), 'uploaded-stickers').blame).toContain('or the county, which revoked');
  });

  it.each([
    ['thorough', 6],
    ['quick', 100_000],
  ])('is told to a voter by a %s check', async (method, voters) => {
    const election = await after('roll');
    const { state } = election.view;
    const visit = async () => {
      const summary = { path: SUMMARY_PATH, bytes: encode(SUMMARY, { sealed: false, voters }) };
      return { engine, source: await storeOf([...(await filesOf(election.store)), ...indexFiles(state), summary]) };
    };
    const fingerprint = fingerprintOf(state.election);
    const ballots = [...(await vote(election, [0])), await mark(election, 1)];
    const envelopes = await Promise.all(ballots.map(({ sticker }) => scanSticker(group, [fingerprint], sticker)));
    const met = await meet({ fingerprint, url: 'https://board.example/' }, undefined, await visit());
    await revoke(election, 'x'.repeat(2000));
    const checked = await checkEnvelopes(met.election, envelopes, await visit());
    expect(checked.envelopes[1].answer.method.is).toBe(method);
    expect(checked.envelopes.map((envelope) => outcomeOf(checked.election, envelope))).toEqual(['on-board', 'revoked']);
    expect(outcomeOf(checked.election, envelopes[0])).toBe('revoked-unchecked');
  });
});

it('does not post one card for two voters, unless the first is excluded', async () => {
  const election = await after('roll');
  const line = (voter, card) => ({ voter: voterNumber(voter), style: 0, card: election.cardOf(card).key });
  await expectInputError(postRoll(county(election), [line(1, 0)]), 'would share one card');
  await expectInputError(postRoll(county(election), [line(0, 0), line(1, 0)]), 'would share one card');
  expect(await postRoll(county(election), [line(1, 0), line(0, 1)])).toHaveLength(1);
  await exclude(election, 0);
  expect(await postRoll(county(election), [line(1, 0)])).toHaveLength(1);
});
