import { openDB } from 'idb';
import { createHash } from 'node:crypto';
import { describe, expect, it, vi } from 'vitest';
import { Shelf } from '../../src/lib/audit-room/shelf';
import { InputError } from '../../src/lib/base/errors';
import { decode, encode } from '../../src/lib/base/codec';
import { readAuditShare, writeAuditShare } from '../../src/lib/exchange/audit-share';
import { countyFilesOf } from '../../src/lib/formats/audit/write-county';
import { load, MATCHING } from '../../src/lib/protocol/blobs';
import { SAMPLE_SHARE } from '../../src/lib/protocol/packet';
import { sampleShareMessage } from '../../src/lib/protocol/private-decryption';
import { postAdmission } from '../../src/lib/protocol/roles/envelope-sorting';
import { postRescan } from '../../src/lib/protocol/roles/paper-matching';
import { verifyRecord } from '../../src/lib/verify/verify';
import { DICE, inputOf, roomOn } from '../audit-room/support';
import { after, closeAndSeal, county, engine, expectInputError, flipped, mark } from '../support/election';
import { runSteps, storeOf, vote } from '../support/election';

const OPTIONS = { voters: 12, local: 40 };
const matched = async () => roomOn(await after('matching', OPTIONS));
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

describe('before the freeze', () => {
  it('leads from the files to the freeze, which waits for the matching', async () => {
    const { room, next, files, note, local } = await roomOn(await after('mail', OPTIONS));
    expect(await next()).toMatchObject({ id: 'files', note: '' });
    await room.load(files().slice(0, 1));
    expect(await next()).toMatchObject({ id: 'files', note: 'No manifest yet' });
    await expectInputError(room.forecast({}), 'settle every mismatch');
    await room.load(files().slice(1));
    expect((await next()).id).toBe('forecast');
    expect((await room.forecast({})).missing).toBe(12);
    await note({ ticks: ['start'] });
    expect(await next()).toMatchObject({ id: 'freeze', note: 'Waiting for intake to match the papers' });
    await expectInputError(room.freeze((await local()).ready.basis, []), 'waits for intake');
    await room.remove('manifest.csv');
    expect((await next()).id).toBe('files');
  });

  it('hashes a file, and a folder as sha256sum lists it', async () => {
    const { room, files, local } = await matched();
    const [{ blob }] = files()[0].files;
    const litter = new Blob(['x']);
    const folder = {
      name: 'export',
      files: [
        { name: 'export/cvrs.csv', blob },
        { name: 'export/.DS_Store', blob: litter },
      ],
    };
    await room.load([files()[0], folder]);
    const own = sha256(await blob.text().then((text) => `\ufeff${text}`));
    expect((await local()).inputs.map((input) => input.sha256)).toEqual([
      own,
      sha256(`${sha256('x')}  export/.DS_Store\n${own}  export/cvrs.csv\n`),
    ]);
  });

  it('freezes only what was reviewed, and only once', async () => {
    const { room, files, local, note, next, freeze, frozen } = await matched();
    await room.load(files());
    const { basis } = (await local()).ready;
    await note({ bounds: [{ contest: 0, cards: 3 }] });
    expect((await local()).problem).toContain('is below the 40 records');
    expect((await next()).id).toBe('mismatches');
    await note({ bounds: [], uncounted: 2 });
    await expectInputError(room.freeze(basis, []), 'changed since you reviewed');
    await note({ choices: { targets: [1] } });
    await expectInputError(freeze(), 'gives no reason');
    await note({ choices: { targets: [1], reason: 'The state chose it.' } });
    await freeze();
    expect((await frozen()).summary).toMatchObject({ population: 54, unaudited: ['Mayor'] });
    await expectInputError(room.freeze(basis, []), 'frozen already');
  });

  async function withAdmitted(variant) {
    const election = await after('roll', { voters: 7, local: 8, ...variant });
    await vote(election, [0, 1, 2, 3, 4, 5]);
    const late = await mark(election, 6);
    await closeAndSeal(election, [4, 3]);
    await election.post(late.entry);
    await runSteps(election, 'tally', 'matching');
    const ballot = election.view.state.ballots.at(-1).entry;
    await election.post(await postAdmission(county(election), { ballot, reason: 'Postmarked in time.' }));
    return { election, late };
  }

  it('does not ask where an admitted ballot lies under VAULT, whose join takes its card', async () => {
    const { election } = await withAdmitted({ variant: 'vault' });
    const { room, files, local } = await roomOn(election);
    await room.load(files());
    expect(await local()).toMatchObject({ batches: [], problem: null });
  });

  it('lets an admitted ballot take the place of its phantom', async () => {
    const { election, late } = await withAdmitted();
    const { room, files, note, local, freeze, frozen } = await roomOn(election);
    const { definition, local: own } = election.electorate;
    const cards = [...own.cards, { ...late.paper, position: { batch: 'Local 1', index: 9 } }];
    const [cvrs] = countyFilesOf(definition, { ...own, cards });
    await room.load([inputOf(cvrs.name, cvrs.blob), files()[1]]);
    expect(await local()).toMatchObject({ batches: ['Local 1'], reconciliation: { open: 1 } });
    await note({ admitted: [{ batch: 'Local 1', cards: 1 }] });
    await freeze();
    expect(await frozen()).toMatchObject({
      summary: { population: 15, admitted: 1 },
      batches: [{ cards: 9 }, { cards: 6 }],
    });
  });
});

describe('the packet', () => {
  it('is stored before the entry that names it', async () => {
    const { room, files, shelf, freeze, office } = await matched();
    await room.load(files());
    vi.spyOn(shelf, 'put').mockRejectedValueOnce(new InputError('The disk is full.'));
    await expectInputError(freeze(), 'The disk is full');
    expect(office.state.audit).toBeNull();
  });

  it('outlasts a second try, when the board takes the first after all', async () => {
    const sitting = await matched();
    const { office } = sitting;
    await sitting.drawn([6, 6]);
    await sitting.room.takeShares(await sitting.shares());
    await sitting.enter();
    const [post, held] = [office.post.bind(office), []];
    vi.spyOn(office, 'post').mockImplementation((make) =>
      post(async (desk) => {
        held.push(await make(desk));
        throw new InputError('The server is unreachable.');
      }),
    );
    for (let tries = 0; tries < 2; tries++) await expectInputError(sitting.room.close([]), 'unreachable');
    expect(await sitting.frozen()).toMatchObject({ discrepancies: [], summary: { rounds: 0 } });
    await post(async () => held[0]);
    const packet = await sitting.reload().packet();
    expect(await verifyRecord(packet, { engine, packet })).toMatchObject({ ok: true, audit: { rounds: 1 } });
  });

  it('restores an audit, unless it is old or altered', async () => {
    const sitting = await matched();
    await sitting.drawn([6, 6]);
    const old = await sitting.room.packet();
    await sitting.room.takeShares(await sitting.shares());
    await sitting.enter((_, i) => i === 0 && { status: 'not-found', comment: 'Short box.' });
    await sitting.room.close(['Reader', 'Typist']);
    const [before, packet] = [await sitting.frozen(), await sitting.room.packet()];

    const room = sitting.reload(new Shelf(sitting.office.state.election, 'another computer'));
    expect((await room.view()).lost).toContain('manifest.bin, cvrs.bin and round-1.bin');
    await expectInputError(room.restore(old), 'names round-1.bin');
    const altered = [{ path: 'round-1.bin', bytes: flipped(await packet.read('round-1.bin', Infinity)) }];
    await expectInputError(room.restore(await storeOf(altered)), 'not a packet of this audit');
    await room.restore(packet);
    expect(await sitting.frozen()).toEqual({ ...before, inputs: [], hasBallots: false });
    expect(before.signOffs).toEqual([
      { auditors: ['Reader', 'Typist'], notes: expect.stringMatching(/^Paper .*Short box/) },
    ]);
  });
});

describe('a round', () => {
  it('names a bad share, and keeps only good ones', async () => {
    const election = await after('matching', OPTIONS);
    const { room, drawn, shares, frozen, office, next, note } = await roomOn(election);
    await drawn([20, 10]);
    const [good, second] = await shares();
    const answer = readAuditShare('', new Uint8Array(await second.arrayBuffer()));
    const { guardian, parts } = decode(SAMPLE_SHARE, answer.share);
    const wrong = parts.map((part) => flipped(part));
    const signature = await election.cast.guardians[guardian].signer.sign(sampleShareMessage(office.state, 0, wrong));
    const changes = [
      { share: encode(SAMPLE_SHARE, { guardian, parts: wrong, signature }) },
      { share: flipped(answer.share) },
      { share: answer.share.subarray(0, 9) },
      { election: flipped(answer.election) },
    ];
    const files = changes.map((change) => new File([writeAuditShare({ ...answer, ...change })], 'answer'));
    const taken = await room.takeShares([...files, { name: 'film', size: 2 ** 30 }, good, good]);
    const texts = [
      'Guardian 2 signed a share whose proof fails',
      'No guardian signed',
      'damaged',
      'another election',
      'too large',
    ];
    expect(taken.slice(0, 5)).toMatchObject(
      texts.map((text) => ({ isGood: false, text: expect.stringContaining(text) })),
    );
    const { shares: kept, papers } = (await frozen()).underWay;
    expect(kept).toEqual({ needed: 2, from: [0] });
    await note({ ticks: ['packet 2'] });
    expect((await next(1)).id).toBe('enter');
    expect(await next(papers.length)).toMatchObject({ id: 'guardians', note: 'Waiting for 1 guardian' });
  });

  it('shows no record before it is scored, and is not scored with a paper unconfirmed', async () => {
    const { room, drawn, shares, enter, frozen } = await matched();
    await drawn([20, 10]);
    await room.takeShares(await shares());
    await expectInputError(room.close([]), 'Still to be entered');
    for (const change of [{ status: 'draft' }, { answers: {} }]) {
      await enter((_, i) => i === 0 && change);
      await expectInputError(room.close([]), 'Still to be entered: 1 paper');
    }
    const { underWay, discrepancies } = await frozen();
    expect([discrepancies, Object.keys(underWay.papers[0]).sort()]).toEqual([
      [],
      ['batchName', 'container', 'contests', 'imprintedId', 'isRemote', 'position', 'tabulator'],
    ]);
    await enter(({ answers }, i) => i < 2 && { answers: { ...answers, 0: i === 0 ? 'disagreed' : [0, 1] } });
    await room.close([]);
    const scored = await frozen();
    expect(scored.discrepancies.map(({ paper }) => paper).sort()).toEqual(['Ada; Ben (overvote)', 'Not read']);
    expect(scored.signOffs[0].notes).toContain('The audit board disagreed on Mayor.');
  });

  it('asks for a rescan after a serial number error, until there has been one', async () => {
    const election = await after('matching', { voters: 40 });
    const { room, office, shares, enter, frozen, local, note, freeze, next } = await roomOn(election);
    const [{ id }] = (await local()).reconciliation.mismatches;
    await note({ settlements: { [id]: 'none' }, ticks: ['packet 3'] });
    await freeze();
    await room.seed(DICE);
    await room.draw([2, 2]);
    await room.takeShares(await shares());
    const [first, second] = (await frozen()).underWay.papers.map(({ position }) => position);
    const serialAt = ({ batch, index }) => election.shelves.get(`${index}/${batch}`).serial;
    expect(await Promise.all([first, second].map((at) => room.bearsSerial(first, serialAt(at))))).toEqual([
      true,
      false,
    ]);
    await enter((_, i) => i === 0 && { serial: serialAt(second) });
    await room.close([]);
    expect([(await frozen()).serialErrors, (await next()).id]).toEqual([[first], 'rescan']);
    const matching = await load(office.view.blobs, MATCHING, office.state.matching);
    await office.post(async (desk) => [await postRescan(desk, matching, 'Another scanner.')]);
    expect((await next()).id).toBe('draw');
  });
});

it('refuses what a newer version has stored', async () => {
  const shelf = new Shelf(Uint8Array.of(1), null);
  await shelf.notes();
  await (await openDB('merge-vote-audit')).put('things', { version: 2, thing: {} }, ['01 ', 'notes', '']);
  await expectInputError(shelf.notes(), 'format 2, which is newer');
});
