// Each forgery is signed with its author's real key and logged with the board's, so only its own check can catch it.
import { describe, expect, it } from 'vitest';
import { concat, type Bytes } from '../../src/lib/base/bytes';
import { encryptBallots } from '../../src/lib/crypto/ballot-prover';
import { cardMessage } from '../../src/lib/crypto/ballot-shape';
import { normalizeCardSignature } from '../../src/lib/crypto/card-signature';
import { CIPHERTEXT } from '../../src/lib/crypto/elgamal';
import { shuffle } from '../../src/lib/crypto/shuffle-prover';
import { G } from '../../src/lib/group/constants';
import { POINT } from '../../src/lib/group/group';
import { gather, item } from '../../src/lib/group/vectors';
import { ballotContext } from '../../src/lib/protocol/ballot-statement';
import { load, SEAL, SHUFFLE } from '../../src/lib/protocol/blobs';
import { counts, hashes } from '../../src/lib/protocol/fields';
import { mixStatement } from '../../src/lib/protocol/mixing';
import { readRecord } from '../../src/lib/protocol/record';
import { decryptForBoard } from '../../src/lib/protocol/roles/guardian';
import { mixAll } from '../../src/lib/protocol/roles/mixer';
import { addUpBallots, publishSerials, publishTally, seal } from '../../src/lib/protocol/roles/official';
import { settingOf } from '../../src/lib/protocol/state';
import {
  act,
  after,
  bodyOf,
  checkOf,
  closeAndSeal,
  county,
  engine,
  expectOnlyFailure,
  missigned,
} from '../support/election';
import { expectRefusal, flipped, forceOntoBoard, group, mark, runSteps, statuses } from '../support/election';
import { verify, vote, voterNumber, type Election } from '../support/election';

const blobOf = (entry: Bytes) => bodyOf<'seal'>(entry).blob;

/** The same points, with G added to one. */
function nudged(points: Bytes, index = 0) {
  const copy = points.slice();
  copy.set(group.add(item(points, POINT, index), G), index * POINT);
  return copy;
}

const rewrite = async (election: Election, name: Bytes, change: (bytes: Bytes) => Bytes) =>
  county(election).outbox.put(change(await election.view.blobs.get(name)));

/** An honest board refuses the entry, and if a dishonest one logs it, the verifier stops there. */
async function expectCaught(election: Election, entry: Bytes, check: string, blame: string, reason: string) {
  const { size } = election.view.state;
  await expectRefusal(election.post(entry), check, reason);
  await forceOntoBoard(election, entry);
  const report = await verify(election);
  expectOnlyFailure(report, check, blame, `Entry ${size} (`, reason);
  expect(report).toMatchObject({ complete: false, entries: size });
  expect(checkOf(report, 'matching')).toMatchObject({
    status: 'skipped',
    detail: 'An earlier failure stopped this check.',
  });
}

describe('a bad ballot', () => {
  const KIOSK = 'kiosk 1 of centre "A"';
  const VALID = [1, 0, 1, 1, 0];
  const PROOF = 'does not prove that it holds a valid vote';

  /** A ballot for the first voter, signed by that voter's card after `change`. */
  async function forged(election: Election, marks: number[], change = (body: Bytes) => body) {
    const { state } = election.view;
    const desk = election.deskOf(election.cast.kiosks[0]);
    const fields = { voter: voterNumber(0), attempt: 0, rollVersion: 1 };
    const context = ballotContext(desk.signer.publicKey, 0, fields);
    const ballots = [{ style: 0, context, serial: desk.random.bytes(10), marks: Uint8Array.from(marks) }];
    const job = { setting: settingOf(state), styles: [state.layouts[0].slots], ballots, entropy: desk.random.fork() };
    const body = change(encryptBallots(group, job)[0]);
    const card = election.cardOf(0);
    const signature = await card.sign(cardMessage(state.election, context, group.sha256([body])));
    const blob = await desk.outbox.put(concat([body, normalizeCardSignature(card.key, signature)]));
    return desk.sign('ballot', { ...fields, blob });
  }

  async function expectSetAside(election: Election, entry: Bytes, check: string, reason: string, blame = KIOSK) {
    const place = `Entry ${election.view.state.size + 1} (ballot`;
    await election.post((await mark(election, 1)).entry, entry, (await mark(election, 2)).entry);
    await closeAndSeal(election);
    expect(statuses(election)).toEqual(['counted', 'invalid', 'counted']);
    expectOnlyFailure(await verify(election), check, blame, place, reason);
  }

  it('is counted when the forger changes nothing', async () => {
    const election = await after('roll');
    await election.post(await forged(election, VALID));
    await closeAndSeal(election);
    expect(await verify(election)).toMatchObject({ ok: true, ballots: 1 });
  });

  it.each([
    ['an overvote', [1, 1, 0, 0, 0], undefined, PROOF],
    ['three votes where two are allowed', [0, 0, 1, 1, 1], undefined, PROOF],
    ['two votes for one candidate', [0, 0, 2, 0, 0], undefined, PROOF],
    ['a changed response', VALID, (body) => flipped(body), PROOF],
    ['a changed ciphertext', VALID, (body) => nudged(body, 3), PROOF],
    ['a serial number whose nonce is unknown', VALID, (body) => nudged(body, 0), PROOF],
    ['a point off the curve', VALID, (body) => flipped(body, 5), 'is malformed'],
    ['too few bytes', VALID, (body) => body.slice(0, 100), 'is malformed'],
    ['padding', VALID, (body) => concat([body, new Uint8Array(9000)]), 'is malformed'],
  ])('fails with %s', async (_, marks, change, reason) => {
    const election = await after('roll');
    await expectSetAside(election, await forged(election, marks, change), 'ballot-proofs', reason);
  });

  it("fails as a copy of another voter's, signed by this voter's card", async () => {
    const election = await after('roll');
    const other = await election.view.blobs.get(blobOf((await mark(election, 4)).entry));
    await expectSetAside(election, await forged(election, VALID, () => other.slice(0, -64)), 'ballot-proofs', PROOF);
  });

  it("fails when signed by another voter's card", async () => {
    const election = await after('roll');
    const { entry } = await missigned(election, 0);
    await expectSetAside(election, entry, 'ballot-signatures', "is not signed by that voter's card");
  });

  it('fails when another kiosk posts it again, and the real one still counts', async () => {
    const election = await after('roll');
    const { entry } = await mark(election, 0);
    await act(election, election.cast.kiosks[1], 'ballot', bodyOf<'ballot'>(entry));
    await election.post(entry);
    await closeAndSeal(election);
    expect(statuses(election)).toEqual(['invalid', 'counted']);
    expectOnlyFailure(await verify(election), 'ballot-signatures', 'kiosk 2 of centre "A"');
  });

  it("does not use up the voter's turn, and the election finishes", async () => {
    const election = await after('roll');
    await election.post(await forged(election, [1, 1, 0, 0, 0]));
    await vote(election, [0, 1], { attempt: 1 });
    await closeAndSeal(election, [1, 1]);
    await runSteps(election, 'tally', 'audit');
    const report = await verify(election);
    expectOnlyFailure(report, 'ballot-proofs', KIOSK);
    expect(report).toMatchObject({ complete: true, ballots: 2 });
  });
});

describe('a false seal', () => {
  const ROW = 6 * CIPHERTEXT;
  const rows = (change) => async (sealed, election) => {
    sealed.tables[0][0] = await rewrite(election, sealed.tables[0][0], change);
  };

  it.each([
    ['one status for each ballot', (sealed) => sealed.statuses.pop()],
    ['as spoiled, not counted', (sealed) => (sealed.statuses[2] = 'spoiled')],
    ['its tables do not fit', (sealed) => sealed.tables.pop()],
    ['do not fit the counted ballots', (sealed) => (sealed.tables[1] = [])],
    ['it alters the ballot of entry 15', rows((chunk) => nudged(chunk, 15))],
    ['it alters the ballot of entry 13', rows((chunk) => gather(chunk, ROW, [1, 1, 2]))],
    ['its data is malformed: a chunk has', rows((chunk) => chunk.slice(ROW))],
  ])('fails: %s', async (reason, change) => {
    const election = await after('voting');
    const desk = county(election);
    const sealed = await load(election.view.blobs, SEAL, blobOf(await seal(desk)));
    await change(sealed, election);
    await expectCaught(
      election,
      await desk.sign('seal', { blob: await desk.put(SEAL, sealed) }),
      'seal',
      'the county',
      reason,
    );
  });
});

describe('a bad shuffle', () => {
  const ROW = 6 * CIPHERTEXT;
  const PROOF = 'does not prove that its output is a shuffle of ballot style "town"';
  const outputs: [string, (rows: Bytes) => Bytes, string][] = [
    ['a vote altered', (rows) => nudged(rows, 3), PROOF],
    ['a serial number altered', (rows) => nudged(rows, 1), PROOF],
    ['a row swapped for another', (rows) => gather(rows, ROW, [0, 0, 2]), PROOF],
    ['two rows exchanged', (rows) => gather(rows, ROW, [1, 0, 2]), PROOF],
    ['a row dropped', (rows) => rows.slice(ROW), 'its data is malformed: a chunk has'],
    ['a point off the curve', (rows) => flipped(rows), 'its data is malformed'],
  ];

  async function changed(change) {
    const election = await after('tally');
    const desk = election.deskOf(election.cast.mixers[0]);
    const proof = await load(election.view.blobs, SHUFFLE, blobOf((await mixAll(desk))[0]));
    await change(proof, election);
    return { election, entry: await desk.sign('mix', { style: 0, blob: await desk.put(SHUFFLE, proof) }) };
  }

  it.each(outputs)('fails with %s', async (_, change, reason) => {
    const { election, entry } = await changed(
      async (proof, e) => (proof.output[0] = await rewrite(e, proof.output[0], change)),
    );
    await expectCaught(election, entry, 'mix-proofs', 'mixer "1"', reason);
  });

  it.each(outputs.slice(0, 3))('fails with %s before the proof is made', async (_, change, reason) => {
    const election = await after('tally');
    const desk = election.deskOf(election.cast.mixers[0]);
    const statement = mixStatement(election.view.state, 0, 0);
    const blobs = { get: async (name: Bytes) => change(await election.view.blobs.get(name)) };
    const proof = await shuffle(statement, { engine, blobs, outbox: desk.outbox, random: desk.random });
    const entry = await desk.sign('mix', { style: 0, blob: await desk.put(SHUFFLE, proof) });
    await expectCaught(election, entry, 'mix-proofs', 'mixer "1"', reason);
  });

  it('fails with a response out of range', async () => {
    const { election, entry } = await changed((proof) => proof.s.fill(255));
    await expectCaught(election, entry, 'mix-proofs', 'mixer "1"', 'its data is malformed');
  });

  it('fails with no output, even in outline', async () => {
    const { election, entry } = await changed((proof) => (proof.output = []));
    await expectCaught(election, entry, 'mix-proofs', 'mixer "1"', PROOF);
    await expectRefusal(readRecord(election.store, { engine, depth: 'outline' }), 'mix-proofs', PROOF);
  });

  it("fails as a copy of the first mixer's", async () => {
    const election = await after('tally');
    const [first, second] = election.cast.mixers.map(election.deskOf);
    const [entry] = await mixAll(first);
    await election.post(entry);
    await expectCaught(election, await second.sign('mix', bodyOf<'mix'>(entry)), 'mix-proofs', 'mixer "2"', PROOF);
  });
});

async function addedUp() {
  const election = await after('seal');
  await election.post(await addUpBallots(county(election)));
  return election;
}

const sharesOf = ({ cast, deskOf }: Election, i: number) =>
  decryptForBoard(deskOf(cast.guardians[i]), cast.guardians[i].key);

async function withShares(election: Election, ...guardians: number[]) {
  for (const guardian of guardians) await election.post(await sharesOf(election, guardian));
  return election;
}

describe('a bad decryption share', () => {
  const part = (change) => async (chunks, election) => [await rewrite(election, chunks[0], change)];
  const another = async (_, election) => load(election.view.blobs, hashes, blobOf((await sharesOf(election, 1))[0]));
  const changes = [
    ['a changed value', part(nudged)],
    ['a changed proof', part(flipped)],
    ['a point off the curve', part((bytes) => flipped(bytes, 5))],
    ['too few bytes', part((bytes) => bytes.slice(POINT))],
    ['no parts', async () => []],
    ["another guardian's work", another],
  ] as const;

  async function postBad(election: Election, type: 'tally-share' | 'serial-share', change) {
    const [entry] = await sharesOf(election, 0);
    const chunks = await change(await load(election.view.blobs, hashes, blobOf(entry)), election);
    const body = { ...bodyOf<typeof type>(entry), blob: await county(election).put(hashes, chunks) };
    await act(election, election.cast.guardians[0], type, body);
    return `Entry ${election.view.state.size - 1} (${type}`;
  }

  it.each(changes)('of the tally is set aside for %s, and the others decrypt', async (_, change) => {
    const election = await addedUp();
    const place = await postBad(election, 'tally-share', change);
    await withShares(election, 1, 2);
    await election.post(await publishTally(county(election)));
    expectOnlyFailure(await verify(election), 'tally-decryption', 'guardian "1"', place);
    expect(election.view.state.tally.counts).toEqual((await after('tally')).view.state.tally.counts);
  });

  it('of the serial numbers is set aside, cannot be built on, and the election finishes', async () => {
    const election = await after('mix');
    const place = await postBad(election, 'serial-share', part(nudged));
    await withShares(election, 1, 2);
    const entries = [await publishSerials(county(election), 0), await publishSerials(county(election), 1)];
    const onBadShare = { ...bodyOf<'serials'>(entries[0]), guardians: [0, 1] };
    await expectRefusal(
      act(election, election.cast.official, 'serials', onBadShare),
      'serial-decryption',
      'good shares',
    );
    await election.post(entries);
    await runSteps(election, 'mail', 'audit');
    const report = await verify(election);
    expectOnlyFailure(report, 'serial-decryption', 'guardian "1"', place);
    expect(report.complete).toBe(true);
  });
});

describe('a false result', () => {
  it.each([
    ['with a vote added', (election, sum) => rewrite(election, sum, (bytes) => nudged(bytes, 1))],
    ["that is one voter's ballot", (e) => rewrite(e, e.view.state.ballots[0].blob, (b) => b.slice(0, 6 * CIPHERTEXT))],
  ])('fails as an encrypted tally %s', async (_, change) => {
    const election = await after('seal');
    const blob = await change(election, blobOf(await addUpBallots(county(election))));
    const entry = await county(election).sign('encrypted-tally', { blob });
    await expectCaught(election, entry, 'tally-aggregation', 'the county', 'not the sum of the counted ballots');
  });

  it.each([
    ['its figures for "Mayor" are not', (figures) => figures[0].reverse()],
    ['its figures for "Clerk" are not', (figures) => figures[2][0]++],
    ['one figure for each option', (figures) => figures[1].pop()],
  ])('fails as a tally: %s', async (reason, change) => {
    const election = await withShares(await addedUp(), 0, 1);
    const desk = county(election);
    const figures = await load(election.view.blobs, counts, blobOf(await publishTally(desk)));
    change(figures);
    const entry = await desk.sign('tally', { guardians: [0, 1], blob: await desk.put(counts, figures) });
    await expectCaught(election, entry, 'tally-decryption', 'the county', reason);
    expect((await verify(election)).tally).toBeNull();
  });

  it.each([
    ['are not what the shares decrypt to', (points) => [gather(points, POINT, [1, 0, 2])]],
    ['its data is malformed', (points) => [points.slice(POINT)]],
    ['one value for each row', () => []],
  ])('fails as serial numbers: %s', async (reason, change) => {
    const election = await withShares(await after('mix'), 0, 1);
    const desk = county(election);
    const [name] = await load(election.view.blobs, hashes, blobOf(await publishSerials(desk, 0)));
    const chunks = await Promise.all(change(await election.view.blobs.get(name)).map(desk.outbox.put));
    const entry = await desk.sign('serials', { style: 0, guardians: [0, 1], blob: await desk.put(hashes, chunks) });
    await expectCaught(election, entry, 'serial-decryption', 'the county', reason);
  });
});
