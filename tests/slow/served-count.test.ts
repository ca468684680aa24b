// The county counts an election whose board the built server writes.
import { expect, onTestFinished, test } from 'vitest';
import { Office } from '../../src/lib/county/office';
import { decryptForBoard } from '../../src/lib/protocol/roles/guardian';
import { mixAll } from '../../src/lib/protocol/roles/mixer';
import { HttpSource } from '../../src/lib/storage/http-source';
import { writeKeyFile } from '../../src/lib/storage/key-file';
import { papersOf, premisesOn } from '../county/support';
import { copyTo } from '../server/support/election';
import { serveProcess, verifyProcess } from '../server/support/process';
import { scratch } from '../support/cli';
import { deliveryFrom } from '../support/devices';
import { after, DEFINITION, engine, storeOf, filesOf, vote } from '../support/election';

const at = scratch();

test('a served board is closed, sealed, mixed and published, with a reload before each act', async () => {
  const election = await after('roll');
  const { board, kiosks, pollWorker, guardians, mixers } = election.cast;
  const voters = [0, 1, 2, 3, 4, 5];
  await vote(election, voters);
  await writeKeyFile(at('board.key'), board);
  const server = await serveProcess([
    await copyTo(at('board'), election.store),
    '--key',
    at('board.key'),
    '--workers',
    '1',
  ]);
  onTestFinished(async () => void (await server.kill()));
  expect(server.error).toBeUndefined();

  const premises = premisesOn(await storeOf(await filesOf(election.store)));
  const reloaded = () => Office.open(premises, { ...papersOf(election), server: server.url });
  const act = async (type) => (await reloaded()).act({ type });
  const take = async (work) => {
    const [office, file] = [
      await reloaded(),
      await deliveryFrom(new HttpSource(server.url), engine, 'stick.zip', work),
    ];
    const [first] = await office.take([file]);
    expect(first).toMatchObject({ already: 0, unconfirmed: 0, refused: [] });
    expect(await office.take([file])).toMatchObject([{ added: 0, already: first.added, refused: [] }]);
  };

  await act('close');
  await take((desk) => [
    ...kiosks.map(({ signer }, i) => desk(signer).sign('sign-off', { ballots: i === 0 ? voters.length : 0 })),
    desk(pollWorker.signer).sign('count', { completed: [0, 1].map((style) => ({ style, votes: 3 })) }),
  ]);
  await act('seal');
  await act('add-up');
  for (const { signer } of mixers) await take((desk) => mixAll(desk(signer)));
  for (const { signer, key } of guardians.slice(1)) await take((desk) => decryptForBoard(desk(signer), key));
  await act('publish');

  const { standing } = await reloaded();
  expect(standing).toMatchObject({ trouble: null, findings: [], stops: [], hasSerials: true });
  // Every style has the first contest first.
  const [Ada, Ben] = DEFINITION.contests[0].options.map(
    (_, option) => voters.filter((voter) => election.electorate.remote[voter].marks[option]).length,
  );
  expect([...standing.counts[0]]).toEqual([Ada, Ben]);
  expect(verifyProcess(server.url)).toMatchObject({ ok: true, ballots: 6, tally: { Mayor: { Ada, Ben } } });
});
