import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HttpSource } from '../../src/lib/storage/http-source';
import { verifySource } from '../../src/lib/verify/any-source';
import { makeRecord, TOTALS } from '../egk/prover';
import { checkOf, engine, failures, filesIn, verify, without } from '../egk/support';
import { changesOf, surprisesIn } from '../egk/walk';
import { runJson, scratch } from '../support/cli';
import { hasSharedData, sharedData } from '../support/shared';

const inScratch = scratch();

async function verifyHosted(files, folder = '') {
  const server = createServer(({ url }, response) => {
    const file = files.get(decodeURIComponent(url.slice(1)));
    response.writeHead(file ? 200 : 404).end(file);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return verifySource(new HttpSource(`http://127.0.0.1:${server.address().port}/${folder}`), { engine });
}

describe('a small record', () => {
  const files = makeRecord();

  test('fails the right check when any kind of field is changed', async () => {
    const places = changesOf(files);
    expect(places.length).toBeGreaterThan(200);
    expect(await surprisesIn(files, places)).toEqual([]);
  });

  test('verifies from a ZIP, on the command line', async () => {
    writeFileSync(inScratch('record.zip'), zipSync({ record: Object.fromEntries(files) }));
    const report = await runJson('verify', inScratch('record.zip'), '--workers', '2');
    expect(report).toMatchObject({ code: 0, ok: true, complete: true, format: 'egk', ballots: 3, tally: TOTALS });
  });

  test("on a host, has only its keys and its tally's decryption checked if the ballots cannot be found", async () => {
    const report = await verifyHosted(files, 'public');
    expect(report).toMatchObject({ ok: true, complete: false, ballots: 3, tally: TOTALS });
    expect(report.stage).toContain('cannot list');
    const passed = report.checks.filter(({ status }) => status === 'pass').map(({ id }) => id);
    expect(passed).toEqual(['charter', 'key-ceremony', 'tally-decryption']);
  });

  test('on a host, has the ballots that its tally names checked, and is never called complete', async () => {
    const flat = new Map([...files].map(([path, bytes]) => [path.replace(/(one|two)\/eballot/, 'eballot'), bytes]));
    const report = await verifyHosted(flat);
    expect(report).toMatchObject({ ok: true, complete: false, ballots: 3, tally: TOTALS });
    expect(report.limits[0]).toContain('cannot list');
    expect(checkOf(report, 'sample-decryption').status).toBe('pass');
    expect(checkOf(report, 'ballot-chains').status).toBe('skipped');
    expect(failures(await verifyHosted(without(flat, /eballot-b2/)))).toMatchObject([
      { detail: 'public/encrypted_ballots/eballot-b2.json: the file is missing.' },
    ]);
  });
});

describe.skipIf(!hasSharedData)("the prototype's records", () => {
  const recordOf = (name) => filesIn(sharedData('egk', name));
  const votesIn = ({ tally }) => Object.values(tally).map((votes) => Object.values(votes).join());

  /** The votes in each contest, as published beside the records. */
  function published(name) {
    const section = readFileSync(sharedData('egk/SOURCES.md'), 'utf8').split(`### ${name}`)[1];
    return [...section.split('```')[1].matchAll(/\d+: (\S+)/g)].map(([, votes]) => votes);
  }

  test('allAvailableEc verifies', async () => {
    const report = await verify(recordOf('allAvailableEc'));
    expect(report).toMatchObject({ ok: true, complete: true, ballots: 33 });
    expect(votesIn(report)).toEqual(published('allAvailableEc'));
    expect(checkOf(report, 'ballot-proofs').detail).toContain('700 encrypted selections: 33 cast and 9 challenged');
    expect(checkOf(report, 'challenged-ballots').detail).toContain('9 challenged ballots decrypted, with 64 of 64');
  });

  test.each([
    ['mixnet', { status: 'pass', detail: '89 of 89 matched rows decrypted, with 591 votes.' }],
    ['mixnet/public', { status: 'skipped' }],
  ])('%s verifies', async (name, opened) => {
    const report = await verify(recordOf(name));
    expect(report).toMatchObject({ ok: true, complete: true, ballots: 100 });
    expect(votesIn(report)).toEqual(published('mixnet'));
    expect(checkOf(report, 'ballot-proofs').detail).toContain('1,693 encrypted selections');
    expect(checkOf(report, 'mix-proofs').detail).toBe('2 shuffles proved, of 100 rows of width 21.');
    expect(checkOf(report, 'matching').detail).toBe('89 papers matched, 11 rows with no paper, 0 papers with no row.');
    expect(checkOf(report, 'sample-decryption')).toMatchObject(opened);
  });

  // Each kind of file is changed in the smallest record that has it.
  test.each([
    ['testBallotChain', /^(?!manifest).* other/],
    ['allAvailableEc', /^(encrypted_tally|tally|challenged) .*(vote|over_m|proof|\.tally|beta).* other/],
    [
      'mixnet',
      /^(mix_config nonces|proof_of|Shuffled|decrypted_sns|pballot_table entries.sn|opened .*\.tally).* other/,
    ],
  ])('%s fails the right check when a proof, a ciphertext or a total is changed', async (name, kinds) => {
    const files = recordOf(name);
    const places = changesOf(files).filter(({ kind }) => kinds.test(kind));
    expect(places.length).toBeGreaterThan(15);
    expect(await surprisesIn(files, places)).toEqual([]);
  });
});
