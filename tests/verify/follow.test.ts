import { expect, test } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { followRecord } from '../../src/lib/verify/follow';
import { after, checkOf, engine, fork, idsWith, missigned, spoil, vote } from '../support/election';
import { early, forks, lastBlob, later, logOf, sizeOf } from '../support/histories';

const down = {
  read: () => Promise.reject(new InputError('The host is down.')),
};

/** The host serves the next of `stores` after each event, and the following is stopped after the last. */
async function follow(stores, options = {}) {
  const controller = new AbortController();
  const [events, reads, proved] = [[], stores.map(() => []), stores.map(() => 0)];
  const source = {
    name: 'the host',
    read(path, most) {
      reads[events.length]?.push(path);
      return (stores[events.length] ?? down).read(path, most);
    },
  };
  const run = (name, input) => {
    if (name === 'verifyBallots') proved[events.length] += input.ballots.length;
    return engine.run(name, input);
  };
  const onEvent = (event) => void (events.push(event) === stores.length && controller.abort());
  const all = { engine: { ...engine, run }, everyMs: 0, signal: controller.signal, onEvent, ...options };
  const last = await followRecord(source, all);
  return { events, kinds: events.map(({ kind }) => kind), reads, proved, report: last?.report };
}

test('a second look verifies only the new entries, and a quiet one reads only the checkpoint', async () => {
  const memory = { recall: async () => memory.note, keep: async (_, note) => void (memory.note = note) };
  const { events, kinds, reads, proved, report } = await follow([early.store, early.store, later.store], { memory });
  expect(kinds).toEqual(['report', 'unchanged', 'report']);
  expect([proved, events[2].added, reads[1]]).toEqual([[2, 0, 2], 2, ['checkpoint']]);
  expect([report.ok, report.entries, checkOf(report, 'history').status]).toEqual([true, sizeOf(later), 'pass']);
  expect(memory.note).toEqual((await logOf(later)).note);
});

test('the middle of a long log is not fetched again', async () => {
  const long = await fork(early);
  const desk = long.deskOf(long.cast.pollWorker);
  const body = { voter: long.view.state.ballots[0].voter, kiosk: long.cast.kiosks[0].signer.publicKey };
  await long.post(
    await Promise.all(Array.from({ length: 520 }, (_, i) => desk.sign('spoil', { ...body, attempt: i }))),
  );
  const longer = await fork(long);
  await spoil(longer, 1);
  const { reads, report } = await follow([long.store, longer.store]);
  expect(reads.map((paths) => paths.includes('tile/entries/001'))).toEqual([true, false]);
  expect([report.ok, report.entries]).toEqual([true, sizeOf(longer)]);
});

test.each([
  ['a fork', () => forks.longer, 'two histories', 1],
  ['a fork of the same length', () => forks.equal, 'two histories', 1],
  ['a rollback', () => forks.shorter, 'rolled back', undefined],
  ['another election', () => after('roll', { seed: 'other' }), 'not the one that signed', undefined],
])('%s between two looks fails, and is the last word', async (_, second, detail, evidence) => {
  const { kinds, report } = await follow([early.store, (await second()).store, later.store]);
  expect([kinds, idsWith(report, 'fail')]).toEqual([['report', 'report'], ['history']]);
  expect(checkOf(report, 'history').detail).toContain(detail);
  expect(report.evidence?.length).toBe(evidence);
});

test('an invalid ballot fails, and the following goes on', async () => {
  const spoilt = await fork(early);
  await spoilt.post((await missigned(spoilt, 2)).entry);
  const further = await fork(spoilt);
  await vote(further, [3]);
  const { report, proved } = await follow([spoilt.store, further.store]);
  expect([idsWith(report, 'fail'), proved]).toEqual([['ballot-signatures'], [3, 1]]);
});

test('an outage, between looks or within one, loses no work', async () => {
  const failing = { read: (path, most) => (path === lastBlob ? down.read() : later.store.read(path, most)) };
  const { kinds, proved, report } = await follow([early.store, down, new MemoryStore(), failing, later.store]);
  expect(kinds).toEqual(['report', 'unreachable', 'unreachable', 'unreachable', 'report']);
  expect([report.ok, report.entries, proved.reduce((a, b) => a + b)]).toEqual([true, sizeOf(later), 4]);
});

test('it can be stopped in a pause, in an outage and in a look', async () => {
  expect((await follow([early.store], { everyMs: 1e9 })).report.entries).toBe(sizeOf(early));
  expect((await follow([early.store, down])).report.entries).toBe(sizeOf(early));
  const controller = new AbortController();
  const { events } = await follow([early.store], { signal: controller.signal, onProgress: () => controller.abort() });
  expect(events).toEqual([]);
});

test('a record of the prototype is refused as that', async () => {
  const store = new MemoryStore();
  await store.write([{ path: 'public/election_config.json', bytes: new Uint8Array(2) }]);
  await expect(follow([store])).rejects.toThrow('no board to follow');
});

test('a wrong address is an error at once', async () => {
  await expect(follow([down, early.store])).rejects.toThrow('The host is down');
  await expect(follow([new MemoryStore(), early.store])).rejects.toThrow('not an election record');
});
