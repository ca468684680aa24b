// A forged record is refused in the product's own words, or the change is one that its signer was free to make.
import { expect, test } from 'vitest';
import { equal } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { LogError } from '../../src/lib/board/store';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { blobsIn } from '../../src/lib/protocol/blobs';
import { Refusal } from '../../src/lib/protocol/findings';
import { readRecord, startReplay } from '../../src/lib/protocol/record';
import { Replay } from '../../src/lib/protocol/replay';
import { packetOfState, rehearseState } from '../../src/lib/rehearsal/rehearse-state';
import { setStateStage } from '../../src/lib/rehearsal/state-stage';
import { verifySource } from '../../src/lib/verify/any-source';
import { Forgery, sha256, signersOf } from '../fuzz/forgery';
import { requireHarmless } from '../fuzz/harmless';
import { fuzz, unlessRefused } from '../fuzz/harness';
import { addEntry, changeOrder, changePart, partsOfDirectory, partsOfElection } from '../fuzz/records';
import { after, DEFINITION, engine } from '../support/election';

const SMALL = { guardians: 2, mixers: 1 };

async function verify(forgery: Forgery, options = {}) {
  const { store, packet } = await forgery.publish();
  return unlessRefused([InputError], () => verifySource(store, { engine, packet, ...options }));
}

/** The replay before each entry, so that a case checks only from its change on. */
async function statesOf(store: MemoryStore, { original: { log, entries } }: Forgery) {
  const replay = await startReplay(store, log, { engine, depth: 'proofs' });
  const states = [null];
  for (const entry of entries.slice(1)) {
    states.push(structuredClone(replay.state));
    await replay.feed([entry]);
  }
  return async (size: number) => {
    if (!states[size]) return undefined;
    const tools = { engine, depth: 'proofs', blobs: blobsIn(store) };
    return { replay: new Replay(structuredClone(states[size]), tools), head: { size, root: await log.rootAt(size) } };
  };
}

function judge(change: string, honest, report): string {
  if (!report?.ok) return 'refused';
  requireHarmless(change, honest, report);
  return 'harmless';
}

test.each([
  ['mail', { local: 12 }],
  ['packing', { pack: true, local: 12 }],
  ['ballot-box, with a hand count', { variant: 'ballot-box' }],
  ['oneaudit', { variant: 'oneaudit', drop: 0.3, local: 12 }],
  ['vault', { variant: 'vault', local: 8 }],
  ['sub', { variant: 'sub', local: 12 }],
  ['batch', { variant: 'batch', local: 40 }],
])('a record under %s', async (name, options) => {
  const election = await after('audit', { ...SMALL, ...options });
  const original = await Forgery.ofElection(election);
  const [honest, checkedTo] = [await verify(original), await statesOf(election.store, original)];
  expect(honest).toMatchObject({ ok: true, complete: true });
  const parts = [...partsOfElection(original, election)];
  const names = [...original.files.map(({ bytes }) => sha256(bytes)), ...signersOf(election).map((s) => s.publicKey)];

  const outcomes = await fuzz(`record, ${name}`, 20, async (dice, tell) => {
    const [forgery, reorders] = [original.copy(), dice.oneIn(8)];
    const change = reorders
      ? changeOrder(dice, forgery, election)
      : await (dice.oneIn(8) ? addEntry(dice, forgery, election, names) : changePart(dice, forgery, parts, names));
    tell(change);
    const { store, entries } = await forgery.publish();
    if (entries.length === original.entries.length && entries.every((entry, i) => equal(entry, original.entries[i])))
      return 'unchanged';
    // A kiosk reads in outline, and so goes on past a proof that fails.
    if (dice.oneIn(3))
      await unlessRefused([InputError, LogError, Refusal], () => readRecord(store, { engine, depth: 'outline' }));
    const checked = reorders ? undefined : await checkedTo(forgery.untouched);
    return judge(change, honest, await verify(forgery, { checked }));
  });
  expect(outcomes.refused).toBeGreaterThan(0);
});

test.each([
  ['confirmed', { local: 60 }],
  ['counted by hand', { local: 12, drop: 0.9 }],
])('a directory whose audit is %s', async (name, options) => {
  const store = new MemoryStore();
  const all = { ...SMALL, voters: 4, counties: 2, plainCounties: 1, seed: 'tiny', definition: DEFINITION, ...options };
  const stage = await setStateStage(all, { engine, store });
  await rehearseState(stage);
  const original = await Forgery.of(store, packetOfState(stage), createSigner(stage.secret));
  const honest = await verify(original);
  expect(honest).toMatchObject({ ok: true, complete: true });
  const parts = [...partsOfDirectory(original, stage)];
  const names = [...parts.map(({ bytes }) => sha256(bytes)), ...stage.counties.map(({ view }) => view.state.election)];

  const outcomes = await fuzz(`directory, ${name}`, 15, async (dice, tell) => {
    const forgery = original.copy();
    const change = dice.oneIn(8) ? changeOrder(dice, forgery) : await changePart(dice, forgery, parts, names);
    tell(change);
    if (forgery.untouched === original.entries.length && forgery.entries.length === forgery.untouched)
      return 'unchanged';
    // Most changes fail before any county is read. This share has no county.
    const alone = await verify(forgery, { share: { part: 9, of: 9 } });
    return judge(`state ${change}`, honest, alone?.ok ? await verify(forgery) : alone);
  });
  expect(outcomes.refused).toBeGreaterThan(0);
});
