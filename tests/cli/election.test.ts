import { cpSync, createWriteStream, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { rehearse } from '../../src/lib/rehearsal/rehearse';
import { SAMPLE_ELECTION } from '../../src/lib/rehearsal/sample-election';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { writeZip } from '../../src/lib/storage/zip';
import { run, runJson, scratch, start } from '../support/cli';
import { loadGroup } from '../support/groups';

const at = scratch();
const ELECTION = {
  format: 1,
  title: 'Town election',
  contests: [{ name: 'Measure', options: ['Yes', 'No'] }],
  guardians: 5,
  quorum: 3,
  mixers: 1,
};
let made;

beforeAll(async () => {
  writeFileSync(at('election.json'), JSON.stringify(ELECTION));
  made = await runJson(
    'rehearse',
    '--out',
    at('small'),
    '--voters',
    '12',
    '--local',
    '88',
    '--seed',
    's',
    '--election',
    at('election.json'),
  );
});

describe('rehearse', () => {
  test('writes the same record on one thread as on several, in words without --json', async () => {
    const flags = [
      '--voters',
      '12',
      '--local',
      '88',
      '--seed',
      's',
      '--election',
      at('election.json'),
      '--workers',
      '1',
    ];
    const { code, stdout, stderr } = await run('rehearse', '--out', at('again'), ...flags);
    expect(code).toBe(0);
    expect(readFileSync(at('again/record/checkpoint'))).toEqual(readFileSync(join(made.record, 'checkpoint')));
    expect(stdout).toMatch(/REHEARSAL[^]*Yes +\d+ +\d+[^]*The audit confirms the result[^]*merge-vote verify /);
    expect(stderr).toContain('It takes 3 of them');
    expect(stderr).not.toContain('\u001b');
  });

  test('lists its attacks', async () => {
    expect(await runJson('rehearse', '--attack', 'list')).toEqual({
      code: 0,
      attacks: expect.arrayContaining(['flip-outcome', 'overvote']),
    });
  });
});

describe('verify', () => {
  test('says that the audit confirms the winners only when it has done it again', async () => {
    const [alone, redone] = await Promise.all(
      [[], ['--packet', made.packet]].map((more) => run('verify', made.record, ...more)),
    );
    expect(alone.stdout).toContain('The county reports that the audit confirmed');
    expect(redone.stdout).toContain("The audit, done again from the observer's packet, confirms the winners.");
    expect(redone.stdout).not.toContain('The county reports that the audit confirmed');
  });

  test('gives the same report for a folder, a ZIP and a URL', async () => {
    await writeZip(new FolderStore(made.record), Writable.toWeb(createWriteStream(at('record.zip'))));
    const server = await start('serve', made.record, '--port', '0');
    onTestFinished(() => void server.child.kill());
    const [folder, ...others] = await Promise.all(
      [made.record, at('record.zip'), server.url].map((place) => runJson('verify', place)),
    );
    expect(folder).toMatchObject({ code: 0, ok: true, complete: true, ballots: 12, totals: made.totals });
    expect(others).toEqual([folder, folder]);
    expect(await (await fetch(server.app)).text()).toContain('<html');
  });

  test.each([
    ['a blob', (record) => `blob/${readdirSync(join(record, 'blob'))[3]}`],
    ['an entry', (record) => `tile/entries/000.p/${readFileSync(join(record, 'checkpoint'), 'utf8').split('\n')[1]}`],
  ])('exits 1 and names the place when one byte of %s has changed', async (name, fileIn) => {
    const file = fileIn(made.record);
    cpSync(made.record, at(name), { recursive: true });
    const bytes = readFileSync(at(name, file));
    bytes[bytes.length >> 1] ^= 1;
    writeFileSync(at(name, file), bytes);

    const report = await runJson('verify', at(name));
    expect(report).toMatchObject({ code: 1, ok: false, complete: false });
    const [failure, ...more] = report.checks.filter(({ status }) => status === 'fail');
    expect(more).toEqual([]);
    expect(failure.detail).toContain(file);
    expect(failure.detail).toMatch(/Entry \d+/);
    expect(await run('verify', at(name))).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/At fault: .*\n[^]*FAILED: 1 check/),
    });
  });

  test("prints a record's own text without its control characters", async () => {
    const definition = { ...SAMPLE_ELECTION, title: 'Town\u001b[2J\nVERIFIED' };
    await rehearse(
      { voters: 1, definition },
      { engine: inlineEngine(await loadGroup()), store: new FolderStore(at('escapes'), { durable: false }) },
    );
    expect((await run('verify', at('escapes'))).stdout).toMatch(/^Town\ufffd\[2J\ufffdVERIFIED, Sample County\n/);
  });
});

describe('unusable input exits 2 and says why', () => {
  beforeAll(() => {
    mkdirSync(at('empty'));
    writeFileSync(at('notes.txt'), 'no record');
  });

  test.each([
    [() => ['verify', at('empty')], /empty is not an election record/],
    [() => ['verify', at('nowhere')], /nowhere: there is no such file or folder/],
    [() => ['verify', at('notes.txt')], /notes\.txt.*ZIP/],
    [() => ['verify', made.record, '--packet', at('empty')], /not an observer's packet/],
    [() => ['verify', made.record, '--fingerprint', 'abc'], /8 groups of 4/],
    [() => ['verify'], /missing required argument/],
    [() => ['rehearse'], /--out is missing/],
    [() => ['rehearse', '--out', at('small')], /already exists/],
    [() => ['rehearse', '--out', at('notes.txt'), '--voters', '1'], /notes\.txt/],
    [() => ['rehearse', '--out', at('x'), '--voters', '1.5'], /--voters.*whole number/],
    [() => ['rehearse', '--out', at('x'), '--drop', '5%'], /--drop.*such as 0\.05/],
    [() => ['rehearse', '--out', at('x'), '--attack', 'toString'], /no attack "toString"/],
    [() => ['rehearse', '--out', at('x'), '--votes', at('election.json')], /seems to be .*election/],
    [() => ['inspect', at('notes.txt')], /notes\.txt/],
    [() => ['inspect', made.record], /is an election's record.*verify/],
    [() => ['mirror', made.record, at()], /is no mirror, and holds other files/],
    [() => ['serve', at('empty')], /not an election record/],
    [() => ['serve', at('notes.txt')], /not a folder/],
    [() => ['count'], /unknown command/],
    [() => [], /Name a command/],
  ])('case %#', async (args, problem) => {
    expect(await runJson(...args())).toEqual({ code: 2, error: expect.stringMatching(problem) });
  });

  test('in words on standard error without --json', async () => {
    expect(await run('verify', at('empty'))).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('is not an election record'),
    });
  });
});

test('bench gives a time for each step', async () => {
  const { code, ms } = await runJson('bench', '--ballots', '3', '--rounds', '1');
  expect(code).toBe(0);
  expect(Object.keys(ms).filter((step) => ms[step] > 0)).toEqual([
    'encrypt',
    'verifyBallot',
    'mix',
    'verifyMix',
    'decryptBallot',
    'verifyDecryption',
  ]);
});
