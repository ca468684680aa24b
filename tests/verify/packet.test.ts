// A dishonest county changes the packet before it signs the hashes, so the board agrees with every file.
import { describe, expect, it } from 'vitest';
import type { Bytes } from '../../src/lib/base/bytes';
import { decode, encode } from '../../src/lib/base/codec';
import { tooLarge } from '../../src/lib/board/store';
import { FREEZE, load } from '../../src/lib/protocol/blobs';
import { packCards, unpackCards } from '../../src/lib/protocol/packed-cards';
import { CVRS, CVRS_PATH, MANIFEST, MANIFEST_PATH, ROUND, roundPath } from '../../src/lib/protocol/packet';
import { sampleShareMessage } from '../../src/lib/protocol/private-decryption';
import { closeRound, freezeAudit } from '../../src/lib/protocol/roles/audit-board';
import { beginAudit, gatherEvidence } from '../../src/lib/rehearsal/audit-step';
import { act, after, bodyOf, checkOf, county, expectInputError, expectOnlyFailure } from '../support/election';
import { DEFINITION, flipped, group, idsWith, storeOf, verify } from '../support/election';

const OPTIONS = { voters: 4, local: 6, mixers: 1 };
const SUPPLIER = 'whoever supplied this packet';
const hashOf = (bytes: Bytes) => group.sha256([bytes]);

describe('the files of a packet', () => {
  it.each([MANIFEST_PATH, CVRS_PATH, roundPath(0)])('must include %s, unchanged', async (path) => {
    const election = await after('audit', OPTIONS);
    const packet = await storeOf(election.packet);
    await packet.write([{ path, bytes: flipped(await packet.read(path, Infinity), 0) }]);
    const report = await verify(election, { packet });
    expectOnlyFailure(report, 'packet', SUPPLIER, `${path} is not the file whose hash is on the board`);
    expect(report.audit).toBeNull();
    expect(checkOf(report, 'risk').status).toBe('skipped');
    await packet.remove([path]);
    expectOnlyFailure(await verify(election, { packet }), 'packet', SUPPLIER, `The packet has no ${path}`);
  });

  it('must not be too large to read', async () => {
    const packet = { name: 'the packet', read: (path: string, most: number) => Promise.reject(tooLarge(path, most)) };
    expectOnlyFailure(await verify(await after('audit', OPTIONS), { packet }), 'packet', SUPPLIER, 'is larger than');
  });

  it('must include the manifest of a batch audit', async () => {
    const election = await after('audit', { variant: 'batch' });
    const packet = await storeOf(election.packet.filter(({ path }) => path !== 'manifest.bin'));
    expectOnlyFailure(await verify(election, { packet }), 'packet', SUPPLIER, 'The packet has no manifest.bin');
  });

  it('are unusable input if none is there', async () => {
    const packet = await storeOf([], 'holiday.zip');
    await expectInputError(verify(await after('founding'), { packet }), "holiday.zip is not an observer's packet");
  });
});

describe('the local ballots', () => {
  async function frozen(change) {
    const election = await after('matching', OPTIONS);
    const desk = county(election);
    const { entry, files } = await freezeAudit(desk, election.electorate.local);
    const freeze = await load(election.view.blobs, FREEZE, bodyOf<'freeze'>(entry).blob);
    const [manifest, cvrs] = [decode(MANIFEST, files[0].bytes), decode(CVRS, files[1].bytes)];
    const shelving = { ...DEFINITION, localStyles: freeze.localStyles, manifest: manifest.batches };
    const cards = [...unpackCards(shelving, cvrs.cards)];
    const returned = change(cards, manifest.batches, cvrs.cards, manifest);
    cvrs.cards = returned?.bytes ?? packCards(shelving, cards);
    [files[0].bytes, files[1].bytes] = [encode(MANIFEST, manifest), encode(CVRS, cvrs)];
    const named = { ...freeze, manifest: hashOf(files[0].bytes), cvrs: hashOf(files[1].bytes) };
    await act(election, election.cast.official, 'freeze', { blob: await desk.put(FREEZE, named) });
    election.packet.push(...files);
    return verify(election);
  }

  it('are checked from the freeze on, and nothing of the rounds passes before one is closed', async () => {
    const report = await frozen(() => {});
    expect(report.ok).toBe(true);
    expect(idsWith(report, 'skipped')).toEqual([
      'fingerprint',
      'audit-plan',
      'sample-decryption',
      'unmatched-sum',
      'serial-errors',
      'discrepancies',
      'risk',
      'hand-count',
    ]);
  });

  it.each([
    ['The local totals or card counts', (cards) => cards[0].marks.subarray(0, 2).reverse()],
    ['card counts on the board do not follow', (_, batches) => batches[0].cards++],
    ['as many cards of each style as the board says', (_, __, bytes) => ({ bytes: bytes.slice(9) })],
    ['card 1 is in no known batch', (cards) => (cards[0].position.batch = 'Other')],
    ['has two records', (cards) => (cards[1].position = cards[0].position)],
    ['card 6 has more marks than its style', (_, __, bytes) => ({ bytes: bytes.fill(255, -1) })],
    ['the manifest has more than', (_, batches) => (batches[0].cards = 2 ** 32 - 1)],
    [
      "is a remote ballot's paper, and would count twice",
      (cards, batches) =>
        [...cards.map(({ position }) => position), ...batches].map((at) => (at.batch = 'MERGE remote 1')),
    ],
  ])('fail: %s', async (text, change) => {
    expectOnlyFailure(await frozen(change), 'local-ballots', 'the county', text);
  });

  it('cannot come with a write-in name for a contest without such a line', async () => {
    const report = await frozen((...given) => given[3].writeIns.push({ contest: 0, name: 'Al', votes: 1 }));
    expectOnlyFailure(report, 'packet', 'the county', 'no write-in line');
  });
});

describe('a round', () => {
  /** `change` may alter the evidence and the outcomes, or return the file's bytes. */
  async function closed(change, sizes = [10, 5]) {
    const election = await after('matching', OPTIONS);
    const { ledger, dice } = await beginAudit(election);
    await act(election, election.cast.official, 'draw', { round: 0, sizes });
    const { entry, file } = await closeRound(county(election), ledger, await gatherEvidence(election, ledger, dice));
    const [round, body] = [decode(ROUND, file.bytes), bodyOf<'round'>(entry)];
    const returned = await change(round, body, election);
    const bytes = returned instanceof Uint8Array ? (returned as Bytes) : encode(ROUND, round);
    await act(election, election.cast.official, 'round', { ...body, evidence: hashOf(bytes) });
    election.packet.push({ path: file.path, bytes });
    return verify(election);
  }

  it('passes when the county changes nothing', async () => {
    expect(await closed(() => {})).toMatchObject({ ok: true, complete: true, audit: { sampled: 10 } });
  });

  it.each([
    ['packet', 'round-1.bin is malformed', () => new Uint8Array(40)],
    ['sample-decryption', 'does not hold the shares of 2 guardians', (round) => round.shares.pop()],
    ['sample-decryption', 'does not hold the shares', (round) => (round.shares[1] = round.shares[0])],
    ['sample-decryption', 'is not signed by its guardian', (round) => round.shares[0].parts.reverse()],
    ['sample-decryption', 'is not signed', (round) => (round.shares[0].guardian = 9)],
    ['discrepancies', 'not one reading for each paper drawn', (round) => round.papers.pop()],
    ['discrepancies', 'known contests and options', (round) => (round.papers[0][0].contests[0].marked = [7])],
    ['risk', 'one risk for each audited contest', (round) => round.risks.pop()],
    ['risk', 'gives "Mayor" a risk of 0.001, and its papers give', (round) => (round.risks[0] = 0.001)],
    ['risk', 'and its papers give 1', (round) => (round.papers = round.papers.map(() => [null]))],
  ])('fails "%s": %s', async (check, text, change) => {
    expectOnlyFailure(await closed(change), check, 'the county', text);
  });

  it('blames the guardian who signed a bad share', async () => {
    let blame = '';
    const report = await closed(async ({ shares: [share] }, _, { cast, view }) => {
      share.parts[0] = flipped(share.parts[0]);
      share.signature = await cast.guardians[share.guardian].signer.sign(
        sampleShareMessage(view.state, 0, share.parts),
      );
      blame = `guardian "${share.guardian + 1}"`;
    });
    expectOnlyFailure(report, 'sample-decryption', blame, 'round-1.bin');
  });

  it.each([[[0, 0]], [[1, 1]]])('cannot confirm a contest from samples of %j', async (sizes) => {
    const report = await closed((_, body) => body.outcomes.fill('confirmed'), sizes);
    expectOnlyFailure(report, 'risk', 'the county', 'Round 1 confirms "Mayor" at a risk of', 'over the limit of 0.2');
  });
});
