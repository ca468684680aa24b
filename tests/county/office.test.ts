import { describe, expect, test } from 'vitest';
import { blobPath } from '../../src/lib/board/blobs';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { Office } from '../../src/lib/county/office';
import { unposted, whoVoted } from '../../src/lib/county/standing';
import { hashes } from '../../src/lib/protocol/fields';
import { dealShares, decryptForBoard } from '../../src/lib/protocol/roles/guardian';
import { castBallots } from '../../src/lib/protocol/roles/kiosk';
import { mixAll } from '../../src/lib/protocol/roles/mixer';
import { witnessLinks } from '../../src/lib/rehearsal/witnesses';
import { openZip } from '../../src/lib/storage/zip';
import { verifyRecord } from '../../src/lib/verify/verify';
import { writtenFile } from '../../workers/browser/written-file';
import { deliveryFrom, newSigner } from '../support/devices';
import { act, after, bodyOf, DEFINITION, engine, expectInputError, flipped, foundedWith } from '../support/election';
import { runSteps, vote, voterNumber } from '../support/election';
import { officeOn, papersOf, premisesOn } from './support';

const zipOf = (office) => writtenFile('record.zip', (output) => office.writeRecord(output));
const session = (election, voter) => ({
  ...{ voter: voterNumber(voter), card: election.cardOf(voter), attempt: 0 },
  marks: election.electorate.remote[voter].marks,
});
const ballotsBy = async (desk, election, voters) =>
  (
    await castBallots(
      desk,
      voters.map((voter) => session(election, voter)),
    )
  ).map(({ entry }) => entry);

describe('deliveries', () => {
  test('are taken in any order, and never twice', async () => {
    const election = await after('roll');
    const { office, from } = await officeOn(election);
    const kiosk = newSigner();
    const files = [
      await from('ballots.zip', (at) => ballotsBy(at(kiosk), election, [0, 1])),
      await from('centre.zip', (at) =>
        at(election.cast.centre.signer).sign('device', { role: 'kiosk', key: kiosk.publicKey }),
      ),
    ];
    expect(await office.take(files)).toMatchObject([
      { name: 'ballots.zip', added: 2, already: 0, refused: [] },
      { added: 1, refused: [] },
    ]);
    expect(await office.take(files)).toMatchObject([{ added: 0, already: 2, refused: [] }, { already: 1 }]);
    expect(whoVoted(office.state)).toEqual([
      { voter: 'V000001', style: 'town', status: 'cast but not sealed yet' },
      { voter: 'V000002', style: 'farm', status: 'cast but not sealed yet' },
    ]);
  });

  test('a refused entry is named, leaves no blob, and does not hold up the rest', async () => {
    const election = await after('roll');
    const { take, store } = await officeOn(election);
    let forged;
    const result = await take(async (at) => {
      const [first, second, third] = await ballotsBy(at(election.cast.kiosks[0].signer), election, [0, 1, 2]);
      return [first, (forged = flipped(second, -40)), third];
    });
    expect(result).toMatchObject({ added: 2, unconfirmed: 0, refused: ['Item 2 has a signature that is not valid.'] });
    expect(await store.read(blobPath(bodyOf<'ballot'>(forged).blob), Infinity)).toBeUndefined();
  });

  test('another election’s file, and one that is no delivery, are named', async () => {
    const { office } = await officeOn(await after('founding'));
    const other = await after('founding', { seed: 'other' });
    const foreign = await deliveryFrom(other.store, engine, 'theirs.zip', () => []);
    const results = await office.take([foreign, new File(['hello'], 'notes.txt')]);
    expect(results.map(({ refused }) => refused[0])).toEqual([
      expect.stringContaining('theirs.zip is for another election'),
      expect.stringContaining('notes.txt'),
    ]);
  });
});

test('the ceremony names who is awaited, and voting cannot open before it ends', async () => {
  const election = await after('founding');
  const { office, take, next } = await officeOn(election);
  const [guardian] = election.cast.guardians;
  await take((at) => dealShares(at(guardian.signer), guardian.key));
  expect(next()).toEqual({ id: 'ceremony', status: 'waiting', note: 'Waiting for guardians 2 and 3' });
  await expectInputError(office.act({ type: 'open' }), 'the guardians have not finished making the key');
});

test('only new and changed lines of the roll are to be posted, and never a replaced card', async () => {
  const election = await after('roll');
  const { office } = await officeOn(election);
  const line = (voter, changes = {}) => ({
    ...{ voter: voterNumber(voter), style: voter % 2, card: election.cardOf(voter).key, ...changes },
  });
  const changed = [
    line(1, { style: 0 }),
    line(2, { card: election.cardOf(3).key }),
    line(3, { card: election.cardOf(2).key }),
  ];
  const added = line(0, { voter: 'new' });
  expect(unposted([line(0), added, ...changed], office.standing.roll)).toEqual([added, ...changed]);
  await office.act({ type: 'roll', lines: changed });
  expect(unposted(changed, office.standing.roll)).toEqual([]);
  expect(unposted([line(2)], office.standing.roll)).toEqual([]);
});

test('the seal waits for kiosks, and a stop waits for a decision', async () => {
  const election = await foundedWith({ definition: DEFINITION });
  await runSteps(election, 'ceremony', 'roll');
  await vote(election, [0, 1, 2, 4]);
  await act(election, election.cast.kiosks[0], 'sign-off', { ballots: 4 });
  await act(election, election.cast.pollWorker, 'count', { completed: [{ style: 0, votes: 2 }] });
  const { office, next } = await officeOn(election);
  await office.act({ type: 'close' });
  expect(office.standing.centres).toMatchObject([{ code: 'A', kiosks: 2, ballots: 4, count: 2 }]);
  expect(next().note).toBe('Waiting for kiosk 2 of centre “A”');
  await office.act({ type: 'write-off', kiosk: office.standing.awaited[0].key, reason: 'Lost.' });

  await expectInputError(
    office.act({ type: 'exclude', exclusions: [{ voter: voterNumber(1), reason: 'x'.repeat(2001) }] }),
    'A reason may have 2000 bytes',
  );
  await office.act({ type: 'exclude', exclusions: [{ voter: voterNumber(1), reason: 'Voted by mail.' }] });
  await office.act({ type: 'seal' });
  expect(next()).toMatchObject({ id: 'stops', status: 'to-do' });
  await office.act({ type: 'decide', stop: 0, reason: 'The poll worker miscounted.' });
  expect(next()).toMatchObject({ id: 'seal', note: 'The ballots are not added up yet' });
});

test('the count goes on past a silent mixer and a bad share, which names its author', async () => {
  const election = await after('seal');
  const { guardians, mixers } = election.cast;
  const { office, take, next } = await officeOn(election);
  await office.act({ type: 'add-up' });
  await take((at) => guardians.slice(1).map(({ signer }) => at(signer).sign('skip-mixer', { mixer: 0 })));
  expect(next()).toMatchObject({ id: 'mix', note: 'Waiting for mixer 2' });
  await take((at) => mixAll(at(mixers[1].signer)));

  const share = (i) => take((at) => decryptForBoard(at(guardians[i].signer), guardians[i].key));
  await share(1);
  await take(async (at) => {
    const desk = at(guardians[0].signer);
    return desk.sign('tally-share', { blob: await desk.put(hashes, office.state.tally.shares.get(1)) });
  });
  expect(office.standing.findings).toMatchObject([{ blame: 'guardian "1"' }]);
  expect(next().note).toBe('Waiting for guardians 1 and 3');
  await expectInputError(office.act({ type: 'publish' }), 'Nothing has good shares from 2 guardians');
  await share(2);
  await office.act({ type: 'publish' });
  expect(next()).toMatchObject({ id: 'intake', status: 'to-do' });

  const report = await verifyRecord(await openZip(await zipOf(office), 'record.zip'), { engine });
  expect(report.checks.filter(({ status }) => status === 'fail')).toMatchObject([{ blame: 'guardian "1"' }]);
  expect(report.tally).not.toBeNull();
});

test('nothing is reported posted, or saved, until the witnesses have signed it', async () => {
  const election = await after('founding', { witnesses: 1 });
  const store = new MemoryStore();
  const { definition, guardians, mixers, witnesses } = election.view.state.charter;
  const trustees = Object.entries({ guardian: guardians, mixer: mixers, witness: witnesses }).flatMap(([role, all]) =>
    all.map((one) => ({ role, ...one })),
  );
  const papers = { ...papersOf(election), definition, trustees };
  await Office.found(premisesOn(store), papers);
  await expectInputError(Office.found(premisesOn(store), papers), 'already holds an election');

  const alone = await Office.open(premisesOn(store), papers);
  const centre = { type: 'centre', code: 'B', key: newSigner().publicKey } as const;
  await expectInputError(alone.act(centre), 'does not show it yet');
  await expectInputError(zipOf(alone), 'until its witnesses have signed');

  const witnessed = await Office.open(premisesOn(store), papers, witnessLinks(election.cast, alone.state.charter));
  expect(witnessed.standing).toMatchObject({ trouble: null, size: 2 });
  await witnessed.act(centre);
  expect((await verifyRecord(store, { engine })).ok).toBe(true);
});

describe('taking over', () => {
  test('refuses another election’s record, and one older than the backup', async () => {
    const { office, store } = await officeOn(await after('roll'));
    const other = await after('founding', { seed: 'other' });
    const { fingerprint, size } = office.standing;
    await expectInputError(Office.copy(premisesOn(), other.store, { fingerprint, size: 1 }), 'not the board of this');
    await expectInputError(Office.copy(premisesOn(), store, { fingerprint, size: size + 1 }), 'Use the newest copy');
  });

  test('signs nothing on a copy that is behind what a witness has seen', async () => {
    const election = await after('founding');
    const ahead = async () => ({ status: 409, body: '7\n' });
    const { office } = await officeOn(election, [ahead]);
    await expectInputError(office.act({ type: 'centre', code: 'B', key: newSigner().publicKey }), 'an old copy');
    expect(office.state.size).toBe(1);
  });
});
