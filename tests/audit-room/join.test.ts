import { describe, expect, it, vi } from 'vitest';
import { joinedAlone } from '../../src/lib/audit-room/packet';
import { Shelf } from '../../src/lib/audit-room/shelf';
import { InputError } from '../../src/lib/base/errors';
import { positionKey } from '../../src/lib/election/cards';
import { acceptSuggested } from '../../src/lib/formats/audit/mismatch';
import { countyFilesOf } from '../../src/lib/formats/audit/write-county';
import { MOST_LOCAL_CARDS } from '../../src/lib/protocol/fields';
import { after, DEFINITION, expectInputError } from '../support/election';
import { inputOf, roomOn } from './support';

const SUB = { voters: 4, local: 24, keepMinimumGroup: true, definition: { ...DEFINITION, minimumGroup: 5 } };

async function loaded(step, options) {
  const election = await after(step, options);
  const sitting = await roomOn(election);
  await sitting.room.load(sitting.files());
  return Object.assign(sitting, { election });
}

describe('the room', () => {
  it('has no CVRs to export and no join to save until it is given them', async () => {
    const { room } = await roomOn(await after('seal', { voters: 12, local: 40 }));
    await expectInputError(room.arlo(), 'CVRs are not in this browser');
    await expectInputError(room.joinedFile(), 'No local ballots have joined');
  });

  it('says why batch totals with no open mismatch cannot be audited', async () => {
    const { local, note } = await loaded('seal', { ...SUB, variant: 'batch' });
    await note({ uncounted: MOST_LOCAL_CARDS });
    await note({ settlements: acceptSuggested((await local()).reconciliation.mismatches, {}) });
    expect((await local()).problem).toContain('The local batches cannot be audited');
  });
});

describe('the join', () => {
  it('does what it offered, and is not done until its file is saved and the cards are pulled', async () => {
    const { room, local, join, next, note, office } = await loaded('seal', SUB);
    expect(await next()).toMatchObject({ id: 'join', status: 'to-do' });
    const offer = await room.offerJoin((await local()).ready.basis);
    expect(offer).toMatchObject({ remote: 4, pools: 2, fillers: 6, vault: 0, whole: [] });
    await expectInputError(room.join('other files'), 'changed since you reviewed');
    await join();
    const chunks = office.state.join.pools.flatMap(({ fillers }) => fillers.flatMap((run) => run.chunks));
    const posted = await Promise.all(chunks.map((hash) => office.view.blobs.get(hash)));
    expect(posted.reduce((bytes, { length }) => bytes + length, 0)).toBe(offer.bytes);
    await expectInputError(join(), 'No join is due');

    const { pulls, boxes } = (await room.view()).joined;
    const places = pulls.map(({ position }) => position.index);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(boxes).toEqual([
      { name: 'MERGE pool 1', fillers: 3, remote: 2, styles: ['town'] },
      { name: 'MERGE pool 2', fillers: 3, remote: 2, styles: ['farm'] },
    ]);
    expect(await next()).toMatchObject({ id: 'join', note: 'Save its file' });
    await note({ ticks: ['joined'] });
    expect(await next()).toMatchObject({ id: 'join', note: 'Fill the boxes' });
    await note({ ticks: ['joined', 'pulled'] });
    expect(await next()).toMatchObject({ id: 'forecast', note: 'Waiting for the tally' });
  });

  it('waits for the seal, and is not posted unless its file is stored', async () => {
    const early = await loaded('voting', { ...SUB, variant: 'vault' });
    expect(await early.next()).toMatchObject({ id: 'join', note: 'Waiting for the seal' });
    await expectInputError(early.join(), 'No join is due');
    const { shelf, join, office } = await loaded('seal', SUB);
    vi.spyOn(shelf, 'put').mockRejectedValueOnce(new InputError('The disk is full.'));
    await expectInputError(join(), 'The disk is full');
    expect(office.state.join).toBeNull();
  });

  it('is restored from its file or from a packet, and from nothing else', async () => {
    const sitting = await loaded('seal', SUB);
    await sitting.join();
    const { room, office } = sitting;
    const pulled = async (from) => (await from.view()).joined.pulls.map(({ position }) => position);
    const file = new File([await room.joinedFile()], 'joined.bin');
    for (const source of [joinedAlone(file), await room.packet()]) {
      const other = sitting.reload(new Shelf(office.state.election, source.name));
      expect((await other.view()).lost).toContain('joined.bin');
      await expectInputError(other.restore(joinedAlone(new File([file.slice(1)], 'cut.bin'))), 'cut.bin is not');
      await other.restore(source);
      expect(await pulled(other)).toEqual(await pulled(room));
    }
  });

  it('refuses later files that have other cards at the joined places, or none', async () => {
    const sitting = await loaded('seal', SUB);
    await sitting.join();
    const { definition, local } = sitting.election.electorate;
    const { position } = (await sitting.room.view()).joined.pulls[0];
    const isJoined = (card) => positionKey(card.position) === positionKey(position);
    const load = (cards) =>
      sitting.room.load(countyFilesOf(definition, { ...local, cards }).map(({ name, blob }) => inputOf(name, blob)));
    const changed = (isChanged) =>
      [...local.cards].map((card) => (isChanged(card) ? { ...card, marks: card.marks.map((mark) => 1 - mark) } : card));
    await load(changed((card) => card.position.index === 24));
    expect((await sitting.local()).problem).toBeNull();
    await load(changed(isJoined));
    expect((await sitting.local()).problem).toContain('Load cvrs.csv and manifest.csv again');

    const file = new File([await sitting.room.joinedFile()], 'joined.bin');
    const shelf = new Shelf(sitting.office.state.election, 'another computer');
    await sitting.reload(shelf).restore(joinedAlone(file));
    await load([...local.cards].filter((card) => !isJoined(card)));
    const settlements = acceptSuggested((await sitting.local()).reconciliation.mismatches, {});
    await shelf.put('notes', '', { ...(await shelf.notes()), settlements });
    expect((await sitting.local()).problem).toContain('the files that the join was made from');
  });
});

describe('the votes on joined cards', () => {
  it('are in no export for Arlo', async () => {
    await expectInputError((await loaded('voting', SUB)).room.arlo(), 'after the seal');
    await expectInputError((await loaded('seal', { ...SUB, variant: 'vault' })).room.arlo(), 'cannot be exported');
    const { room, join, election } = await loaded('seal', SUB);
    await expectInputError(room.arlo(), 'after any join');
    await join();
    const pulled = (await room.view()).joined.pulls.map(({ position }) => position.index);
    const kept = [...election.electorate.local.cards].filter(({ position }) => !pulled.includes(position.index));
    const rowsOf = async (name) => {
      const { blob } = (await room.arlo()).files.find((file) => file.name === name);
      return (await blob.text())
        .trim()
        .split('\r\n')
        .map((line) => line.split(','));
    };
    expect((await rowsOf('arlo-cvrs.csv')).slice(4).map((row) => Number(row[3]))).toEqual(
      kept.map(({ position }) => position.index).sort((a, b) => a - b),
    );
    expect(Number((await rowsOf('arlo-batch-totals.csv'))[1][1])).toBe(kept.filter(({ marks }) => marks[0]).length);
  });

  it('are in no mismatch', async () => {
    const texts = async (options) => {
      const { room, files, local } = await loaded('seal', options);
      const mismatches = async () => (await local()).reconciliation.mismatches;
      await room.load([inputOf('totals.csv', new Blob(['Batch Name,Mayor - Ada,Mayor - Ben\nLocal 1,77,0\n']))]);
      const [differs] = await mismatches();
      await room.load([inputOf('cvrs.csv', new Blob([(await files()[0].files[0].blob.text()).replace('Ada', 'Zed')]))]);
      return [differs.text, (await mismatches())[0].text];
    };
    expect(await texts({ voters: 12, local: 40 })).toEqual([
      expect.stringMatching(/has 77 against \d/),
      expect.stringMatching(/Zed.*with \d+ votes/),
    ]);
    expect(await texts(SUB)).toEqual([
      expect.stringMatching(/"Local 1": "Mayor - Ada"\D*$/),
      expect.stringMatching(/"Zed", and the election\D*$/),
    ]);
  });
});
