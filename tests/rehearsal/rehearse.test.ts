import { describe, expect, test } from 'vitest';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { benchmark } from '../../src/lib/rehearsal/bench';
import { rehearse } from '../../src/lib/rehearsal/rehearse';
import { SAMPLE_ELECTION } from '../../src/lib/rehearsal/sample-election';
import { STEPS } from '../../src/lib/rehearsal/steps';
import { verifyRecord } from '../../src/lib/verify/verify';
import { loadGroup, nobleGroup } from '../support/groups';

const engine = inlineEngine(await loadGroup());
const contest = (name, voteFor, options) => ({
  ...{ id: name, name, party: '', voteFor },
  options: options.map((option) => ({ id: option, name: option, writeIn: option === 'Write-in' })),
});
const definition = {
  ...SAMPLE_ELECTION,
  contests: [contest('Measure', 1, ['Yes', 'No']), contest('Board', 2, ['Write-in', 'A', 'B', 'C'])],
  styles: [
    { id: 'town', contests: [0, 1] },
    { id: 'country', contests: [0] },
  ],
};

async function run(options, on = engine) {
  const store = new MemoryStore();
  const events = [];
  const result = await rehearse(
    { definition, seed: 'a', ...options },
    { engine: on, store, onEvent: (event) => events.push(event) },
  );
  return { result, events, store, checkpoint: await store.read('checkpoint', 1000) };
}

describe('a rehearsal', () => {
  test('tells each step in order, adds the local ballots, and prints what the first voter chose', async () => {
    const { result, events } = await run({ voters: 20, local: 180, drop: 0.1 });
    expect(events.filter(({ type }) => type === 'done').map(({ step }) => step)).toEqual(STEPS.map(({ id }) => id));
    const votes = (totals) => totals.Measure.Yes + totals.Measure.No;
    expect([result.counted, votes(result.tally), votes(result.totals)]).toEqual([20, 20, 195]);
    expect(result.audit).toMatchObject({ outcome: 'confirmed', population: 200 });
    expect(result.audit.contests[1].winners).toHaveLength(2);
    expect(result.audit.contests[1].winners).not.toContain('Write-in');
    const { ballot, sticker } = events.find(({ type }) => type === 'printed');
    expect(ballot).toMatchObject({
      rehearsal: true,
      style: 'town',
      contests: [{ name: [{ text: 'Measure' }] }, { name: [{ text: 'Board' }] }],
    });
    expect(JSON.stringify(ballot)).not.toContain(sticker.voter);
  });

  test('writes the same record for the same seed, on either back end, and another for another', async () => {
    const [first, again, other] = [
      await run({ voters: 2 }),
      await run({ voters: 2 }, inlineEngine(nobleGroup)),
      await run({ voters: 2, seed: 'b' }),
    ];
    expect(again.checkpoint).toEqual(first.checkpoint);
    expect(other.checkpoint).not.toEqual(first.checkpoint);
  });

  test('with all the mail lost still counts, and goes to a hand count', async () => {
    const { result } = await run({ voters: 30, drop: 1 });
    expect([result.counted, result.audit.outcome]).toEqual([30, 'hand-count']);
  });

  test('names no winner of a tie, and sends it to a hand count', async () => {
    const cards = [
      [1, 0],
      [0, 1],
    ].map((marks, i) => ({ position: { batch: 'b', index: i + 1 }, style: 1, marks: Uint8Array.from(marks) }));
    const { result } = await run({ voters: 1, votes: { title: 'Tie', votes: { ...definition, cards } } });
    expect(result.audit.contests).toMatchObject([{ name: 'Measure', winners: [], outcome: 'hand-count' }]);
  });

  test('under flip-outcome has a wrong winner that every proof accepts and the audit does not', async () => {
    const honest = await run({ voters: 60 });
    const { result, events, store } = await run({ voters: 60, attack: 'flip-outcome' });
    const { contest: name } = events.find(({ type }) => type === 'attack');
    const [before, after] = [honest.result, result].map(({ audit }) =>
      audit.contests.find((audited) => audited.name === name),
    );
    expect(after.winners).not.toEqual(before.winners);
    expect(result.fingerprint).not.toBe(honest.result.fingerprint);
    expect([before.outcome, after.outcome, result.audit.outcome]).toEqual(['confirmed', 'hand-count', 'hand-count']);
    expect(await verifyRecord(store, { engine })).toMatchObject({ ok: true, complete: true, outcome: 'hand-count' });
  });

  test.each([
    [{ voters: 0 }, 'number of voters'],
    [{ voters: 2, local: -1 }, 'number of local ballots'],
    [{ voters: 2, drop: NaN }, 'share of mail lost'],
    [{ voters: 2, guardians: 4, quorum: 2 }, 'more than half'],
    [{ voters: 2, local: 400, attack: 'flip-outcome' }, 'too few to change the winner'],
  ])('refuses %o', (options, problem) => expect(run(options)).rejects.toThrow(problem));

  test('will not write over a record', async () => {
    const { store, checkpoint } = await run({ voters: 1 });
    await expect(rehearse({ voters: 1 }, { engine, store })).rejects.toThrow('already holds a record');
    expect(await store.read('checkpoint', 1000)).toEqual(checkpoint);
  });
});

describe('the benchmark', () => {
  test('refuses to time a wrong answer', async () => {
    const run = async (name, input) => (name === 'verifyShare' ? false : engine.run(name, input));
    await expect(benchmark({ ...engine, run }, { ballots: 2 })).rejects.toThrow('wrong answer from verifyDecryption');
  });

  test('refuses a size past its limit', () => expect(benchmark(engine, { ballots: 1e6 })).rejects.toThrow('from 1 to'));
});
