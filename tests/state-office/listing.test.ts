import { describe, expect, test } from 'vitest';
import { sourceIn } from '../../src/lib/board/folders';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { parseCheckpoint, signCheckpoint } from '../../src/lib/board/checkpoint';
import { withdrawCentre, withdrawElection } from '../../src/lib/state-office/changes';
import { readElectionList } from '../../src/lib/state-office/election-list';
import { listElections, moveElection } from '../../src/lib/state-office/listing';
import { copyOf, newOffice } from '../support/directories';
import { stateAfter } from '../support/state';

const state = await stateAfter('founding', { counties: 3, plainCounties: 0 });
const [A, B, C] = [...state.office.directory.elections.keys()];
const HOST = 'https://boards.example/';
const record = (n: number) => sourceIn(state.office.store, `county-${n}`, `county-${n}.zip`);
const at = (url: string) => sourceIn(state.office.store, url.slice(HOST.length, -1), url);
const row = (fingerprint: string, folder = '', more = {}) => ({
  place: 'Row',
  fingerprint,
  url: folder && HOST + folder,
  ...more,
});
const list = (office, rows, ...sources) =>
  listElections(office, rows, { records: sources.map((source) => ({ source })), at });

describe('listing elections', () => {
  test('takes them by address or by record, and a second time fetches and logs nothing', async () => {
    const office = await newOffice();
    const rows = [row(A.toLowerCase(), 'county-1'), row(B), row(C, 'not-up-yet', { name: 'Doña Ana' })];
    expect((await list(office, rows, record(3), record(2))).problems).toEqual([]);
    expect([...office.directory.elections.values()]).toMatchObject([
      { fingerprint: A, name: 'County 1', url: `${HOST}county-1/` },
      { fingerprint: B, folder: 'county-2', url: '' },
      { fingerprint: C, name: 'Doña Ana', folder: 'dona-ana' },
    ]);
    const again = await listElections(office, rows, { records: [], at: () => expect.unreachable() });
    expect([again.already, office.log.size]).toEqual([3, 4]);
  });

  test.each([
    [row(B, 'county-3'), 'not the election with that fingerprint'],
    [row(B, 'nothing'), 'has no checkpoint'],
    [row(B), 'Give its board’s address'],
    [row('1234', 'county-2'), 'not 8 groups'],
    [{ ...row(B), url: 'http://boards.example/county-2/' }, 'https://'],
    [row(B, 'county-2', { name: 'county 1' }), 'Another election is listed as'],
    [row(B, 'county-2', { name: 'x'.repeat(201) }), 'longer than 200'],
    [row(B, 'county-2', { folder: 'tile' }), 'cannot name a folder'],
  ])('refuses a bad row, and lists the others: %#', async (bad, words) => {
    const { added, problems } = await list(await newOffice(), [row(A, 'county-1'), bad, row(C, 'county-3')]);
    expect(added.map(({ fingerprint }) => fingerprint)).toEqual([A, C]);
    expect(problems).toEqual([expect.stringContaining(words)]);
    expect(problems[0]).not.toContain(C);
  });

  test('refuses a rehearsal in a live directory, another county’s record, a forged one and a directory', async () => {
    const office = await newOffice('live', 'live');
    const forged = await copyOf(record(1));
    const head = parseCheckpoint(await forged.read('checkpoint', Infinity));
    await forged.write([{ path: 'checkpoint', bytes: await signCheckpoint(head, office.signer) }]);
    const first = async (source) => (await list(office, [row(A)], source)).problems[0];
    expect(await first(record(1))).toContain('It is a rehearsal election');
    expect(await first(record(2))).toContain('No record given has that fingerprint');
    expect(await first(forged)).toContain('not a sound record');
    expect(await first(state.office.store)).toContain('is a directory');
    expect(await first(new MemoryStore())).toContain('no election’s record');
    expect(office.log.size).toBe(1);
  });

  test('moves one only to where it answers, and never lists a withdrawn one again', async () => {
    const office = await newOffice();
    await list(office, [row(A)], record(1));
    await expect(moveElection(office, A, `${HOST}county-2`, at)).rejects.toThrow('not the election');
    await moveElection(office, A, `${HOST}county-1`, at);
    expect(office.directory.elections.get(A)?.url).toBe(`${HOST}county-1/`);
    await expect(withdrawElection(office, A, ' ')).rejects.toThrow('Give a reason');
    await expect(withdrawElection(office, B, 'Why')).rejects.toThrow('is not listed');
    await expect(withdrawCentre(office, 'C1', 'Why')).rejects.toThrow('No centre');
    await withdrawElection(office, A, 'Founded again.');
    expect((await list(office, [row(A, 'county-1')])).problems).toEqual([expect.stringContaining('withdrawn')]);
  });
});

describe('a list of elections', () => {
  const read = (content) => readElectionList({ name: 'list', blob: new Blob([content]) });
  const url = `${HOST}a/`;

  test.each([
    `County,Board address,Fingerprint\r\n"Doña Ana, NM",${url},${A}\r\n`,
    `\ufeffFingerprint;URL;Name\n\n${A};${url};Doña Ana, NM`,
    Buffer.from(`\ufeffName\tFingerprint\tAddress\nDoña Ana, NM\t${A}\t${url}\n`, 'utf16le'),
    `${A} ${url} Doña Ana, NM\n\n`,
    `Doña Ana, NM\t${url}\t${A}`,
  ])('is read in form %#', async (content) => {
    expect(await read(content)).toMatchObject([{ fingerprint: A, url, name: 'Doña Ana, NM' }]);
  });

  test.each([
    ['Voter ID,Ballot Style\n1,2', 'holds no fingerprint'],
    ['PK\x03\x04', 'Save the list as CSV'],
    [`${A}\n`.repeat(5001), 'may list 5,000'],
  ])('is refused in form %#', (content, words) => expect(read(content)).rejects.toThrow(words));
});
