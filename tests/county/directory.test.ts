import { expect, test } from 'vitest';
import { toHex } from '../../src/lib/base/bytes';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { checklistOf } from '../../src/lib/county/checklist';
import { compareCentres } from '../../src/lib/county/listed-centres';
import { readPinned } from '../../src/lib/county/pinned-directory';
import { newSigner } from '../support/devices';
import { listing, newOffice, twinOf } from '../support/directories';
import { after } from '../support/election';
import { officeOn } from './support';

const county = await officeOn(await after('roll'));
const { state } = county.office;
const read = ({ store, directory: { fingerprint } }, { board = county.store, ...pin } = {}) =>
  readPinned(store, { fingerprint, url: 'https://state.example/', ...pin }, state, () => board);

test('the county sees how it is listed', async () => {
  const office = await newOffice();
  const own = async (more?) => (await read(office, more)).own;
  expect(await own()).toEqual({ is: 'absent', rival: false });
  await office.post([listing(1, { name: state.charter.definition.jurisdiction })]);
  expect(await own()).toEqual({ is: 'absent', rival: true });
  await office.post([listing(2, { election: state.election, folder: 'ours' })]);
  expect(await own()).toMatchObject({ is: 'listed', address: 'https://state.example/ours/', problem: null });
  expect(await own({ board: new MemoryStore() })).toMatchObject({ problem: expect.stringContaining('No board') });
  expect(await own({ board: office.store })).toMatchObject({ problem: expect.stringContaining('Another board') });
  await office.post([{ type: 'withdrawal', election: state.election, reason: 'Wrong date.' }]);
  expect(await own()).toEqual({ is: 'withdrawn', reason: 'Wrong date.' });
});

test('the county refuses another directory, another mode and an older copy', async () => {
  const [office, live] = [await newOffice(), await newOffice('live', 'live')];
  const old = await twinOf(office);
  await office.post([listing(1)]);
  await expect(read(office, { fingerprint: live.directory.fingerprint })).rejects.toThrow('not the directory');
  await expect(read(live)).rejects.toThrow('live directory');
  await expect(read(old, { head: (await read(office)).head })).rejects.toThrow('is older');
});

test('listed centres are enrolled together, and a withdrawn one waits for the clerk’s decision', async () => {
  const office = await newOffice();
  const taken = county.office.standing.centres[0].code;
  const centres = ['North', 'South', taken].map((code) => ({
    type: 'centre' as const,
    code,
    key: newSigner().publicKey,
  }));
  await office.post([listing(1, { election: state.election }), ...centres]);
  const look = async (keptCentres = []) => {
    const papers = { ...county.papers, directory: await read(office), keptCentres };
    const { standing } = county.office;
    const step = checklistOf(papers, standing, 0).find(({ id }) => id === 'centres');
    return { ...compareCentres(papers, standing.centres), status: step?.status };
  };
  const { fresh, clashing } = await look();
  expect([fresh, clashing]).toMatchObject([[{ code: 'North' }, { code: 'South' }], [{ code: taken }]]);
  await county.office.act({ type: 'centres', centres: fresh });
  expect(await look()).toMatchObject({ fresh: [], withdrawn: [], status: 'done' });

  const { key } = centres[1];
  await office.post([{ type: 'centre-withdrawal', key, reason: 'Key lost.' }]);
  expect(await look()).toMatchObject({ withdrawn: [{ code: 'South', reason: 'Key lost.' }], status: 'to-do' });
  expect(await look([toHex(key)])).toMatchObject({ withdrawn: [{ isKept: true }], status: 'done' });
  await county.office.act({ type: 'revoke', centre: key, reason: 'Key lost.' });
  expect(await look()).toMatchObject({ withdrawn: [], status: 'done' });
});
