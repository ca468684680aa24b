import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parsePoster } from '../../src/lib/election/poster';
import { shortFingerprint, writeEnrolment } from '../../src/lib/exchange/enrolment';
import { lockFolder } from '../../src/lib/storage/folder-lock';
import { runJson, scratch, start } from '../support/cli';
import { newSigner } from '../support/devices';

const at = scratch();
const sample = at('sample', 'record');
const { fingerprint } = await runJson(
  'rehearse',
  '--counties',
  '2',
  '--voters',
  '8',
  '--local',
  '30',
  '--seed',
  's',
  '--out',
  at('sample'),
);
const [one, two] = (await runJson('directory', 'show', sample, '--fingerprint', fingerprint)).elections;
const refused = (words) => ({ code: 2, error: expect.stringContaining(words) });

test('an office founds, fills and serves a directory', async () => {
  const [folder, key] = [at('own'), at('own.key')];
  const change = (name, ...args) => runJson('directory', name, folder, '--key', key, ...args);
  await runJson('keygen', key, '--role', 'board', '--name', 'state.example/2030');
  cpSync(`${sample}/county-1`, `${folder}/first`, { recursive: true });
  const founded = await change('new', '--title', 'General', '--office', 'State', '--rehearsal');
  cpSync(folder, at('stale'), { recursive: true });
  expect(await change('new', '--title', 'Again', '--office', 'State')).toMatchObject(refused('holds'));
  expect(await change('add', `${folder}/first`, '--fingerprint', two.fingerprint)).toMatchObject(refused('No record'));
  expect((await change('add', `${folder}/first`, '--fingerprint', one.fingerprint)).added).toMatchObject([
    { folder: 'first' },
  ]);

  const { child, url, poster } = await start('serve', folder, '--port', '0', '--workers', '1');
  try {
    expect(parsePoster(poster.split('#')[1])).toEqual([{ fingerprint: founded.fingerprint, url, isDirectory: true }]);
    writeFileSync(
      at('list.csv'),
      `Fingerprint,Address\n${one.fingerprint},${url}first/\n${two.fingerprint},${url}first/\n`,
    );
    expect(await change('add', '--list', at('list.csv'))).toMatchObject({
      ...{ code: 1, added: [], changed: [{ url: `${url}first/` }], problems: [expect.stringContaining('row 3')] },
    });
    expect((await change('move', one.fingerprint)).moved.url).toBe('');
    const fromStale = ['directory', 'add', at('stale'), `${sample}/county-2`, '--fingerprint', two.fingerprint];
    expect(await runJson(...fromStale, '--key', key, '--published', url)).toMatchObject(refused('not made here'));
  } finally {
    child.kill();
  }

  const centre = { role: 'centre' as const, name: 'C1', key: newSigner().publicKey };
  writeFileSync(at('c1'), writeEnrolment(centre));
  expect(await change('centre', at('c1'), '--fingerprint', 'AAAA')).toMatchObject(refused('does not have that'));
  await change('centre', at('c1'), '--fingerprint', shortFingerprint(centre).toLowerCase());
  const lock = await lockFolder(folder);
  expect(await change('withdraw-centre', 'C1', '--reason', 'Lost.')).toMatchObject(refused('in use'));
  await lock.release();
  await change('withdraw-centre', 'C1', '--reason', 'Lost.');
  await change('withdraw', one.fingerprint, '--reason', 'Wrong date.');
  expect(await runJson('directory', 'show', folder)).toMatchObject({
    ...{ entries: 7, elections: [], centres: [], withdrawn: [{ reason: 'Lost.' }, { reason: 'Wrong date.' }] },
  });
  cpSync(key, `${folder}/own.key`);
  const inside = ['directory', 'move', folder, one.fingerprint, '--key', `${folder}/own.key`];
  expect(await runJson(...inside)).toMatchObject(refused('published whole'));
});

test('a mirror takes a directory with its audit and its boards, and one missing board holds up no other', async () => {
  const mirror = (source) => runJson('mirror', source, at('copy'), '--fingerprint', fingerprint, '--workers', '1');
  cpSync(sample, at('partial'), { recursive: true });
  rmSync(at('partial', 'county-1'), { recursive: true });
  expect(await mirror(at('partial'))).toMatchObject({
    code: 1,
    boards: [{ problem: expect.any(String) }, { problem: null }],
  });
  expect(existsSync(at('copy', 'county-1'))).toBe(false);
  expect(await mirror(sample)).toMatchObject({ code: 0, added: 0, boards: [{ problem: null }, { added: 0 }] });
  expect(readdirSync(at('copy', 'blob'))).toEqual(readdirSync(`${sample}/blob`));
  expect(await runJson('verify', at('copy'), '--fingerprint', fingerprint, '--workers', '1')).toMatchObject({
    code: 0,
  });
});
