import { describe, expect, it } from 'vitest';
import { encode } from '../../src/lib/base/codec';
import { range } from '../../src/lib/base/lists';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { systemRandom } from '../../src/lib/crypto/random';
import { digest } from '../../src/lib/crypto/transcript';
import { blobsTo } from '../../src/lib/protocol/blobs';
import { CHARTER, checkCharter, type Charter } from '../../src/lib/protocol/charter';
import { FORMAT, signEntry } from '../../src/lib/protocol/entries';
import { foundElection } from '../../src/lib/protocol/founding';
import { Sequencer } from '../../src/lib/protocol/sequencer';
import { verifyRecord } from '../../src/lib/verify/verify';
import { after, county, engine, expectInputError, expectOnlyFailure, flipped } from '../support/election';
import { foundedWith, group, mark, runSteps, statuses, stranger, vote } from '../support/election';

const { cast, view } = await after('founding');
const { charter } = view.state;

describe('a charter', () => {
  const faults: [string, (charter: Charter) => unknown][] = [
    ['the risk limit', (c) => (c.definition.riskLimit = 0)],
    ['from 1 to 12 guardians, not 0', (c) => (c.guardians = [])],
    ['from 1 to 12 guardians, not 13', (c) => (c.guardians = range(13).map(() => c.guardians[0]))],
    ['more than half of the 2 guardians', (c) => Object.assign(c, { guardians: c.guardians.slice(1), quorum: 1 })],
    ['at most all, not 4', (c) => (c.quorum = 4)],
    ['from 1 to 12 mixers, not 0', (c) => (c.mixers = [])],
    ['from 1 to 12 mixers, not 13', (c) => (c.mixers = range(13).map(() => c.mixers[0]))],
    ['more witnesses than it names', (c) => (c.witnessQuorum = 1)],
    ['signing keys is not a valid key', (c) => (c.mixers[0].key = new Uint8Array(32))],
    ['two of its roles have the same signing key', (c) => (c.mixers[0].key = c.official)],
    ['its registration key is not a valid key', (c) => c.registrationKey.fill(0)],
    ['the exchange key of "1"', (c) => c.guardians[0].exchangeKey.fill(0)],
    ['the exchange key of "2"', (c) => (c.guardians[1].exchangeKey = flipped(c.guardians[1].exchangeKey))],
  ];

  it.each(faults)('is refused: %s', async (message, change) => {
    const changed = structuredClone(charter);
    change(changed);
    await expectInputError(() => checkCharter(group, changed), message);
  });
});

describe('the first entry', () => {
  async function reportOn(bytes = encode(CHARTER, charter), signer = cast.official.signer, change = (e) => e) {
    const store = new MemoryStore();
    const blob = await blobsTo(store).put(bytes);
    const entry = await signEntry(signer, digest(group, 'election', FORMAT, blob), 'election', {
      format: FORMAT,
      blob,
    });
    await (await Log.open(store, charter.board.origin, cast.board.signer)).append([change(entry)]);
    return verifyRecord(store, { engine });
  }

  it('verifies when it is sound', async () => {
    expect(await reportOn()).toMatchObject({ ok: true, entries: 1 });
  });

  it.each([
    ['the quorum must be', () => reportOn(encode(CHARTER, { ...charter, quorum: 1 }))],
    ['its data is malformed: it ends too early', () => reportOn(encode(CHARTER, charter).slice(0, -1))],
    ['its data is malformed: it is too short', () => reportOn(undefined, undefined, (entry) => entry.slice(0, 20))],
    ["not signed with the county's key", () => reportOn(undefined, stranger().signer)],
    ["it is not signed with the county's key", () => reportOn(undefined, undefined, (entry) => flipped(entry, -40))],
  ])('fails: %s', async (text, run) => {
    const report = await run();
    expectOnlyFailure(report, 'charter', 'the county', 'Entry 0', text);
    expect(report).toMatchObject({ complete: false, election: null });
  });
});

describe('a new board', () => {
  it("needs the charter's key, and an empty folder", async () => {
    const store = new MemoryStore();
    const first = await foundElection(group, cast.official.signer, charter, blobsTo(store));
    const found = ({ signer }) => Sequencer.found(store, signer, first, { engine });
    await expectInputError(found(stranger()), "not the key of the election's board");
    await found(cast.board);
    await expectInputError(found(cast.board), 'already holds a record');
  });
});

it('a kiosk casts nothing if the card signs wrongly', async () => {
  const election = await after('roll');
  const card = { ...election.cardOf(0), sign: election.cardOf(1).sign };
  await expectInputError(mark(election, 0, { card }), 'The card did not sign correctly');
});

describe('a live election', () => {
  it('refuses seeded randomness', async () => {
    const election = await foundedWith({ mode: 'live' });
    await expectInputError(() => county(election), 'Seeded randomness is for rehearsals');
  });

  it('refuses a simulated card, and takes a real one', async () => {
    const seeded = await foundedWith({ mode: 'live' });
    const election = { ...seeded, deskOf: ({ signer }) => seeded.deskOf({ signer, random: systemRandom }) };
    await runSteps(election, 'ceremony', 'roll');
    await expectInputError(mark(election, 0), 'A simulated card cannot vote in a live election.');
    await vote(election, [0], { card: { ...election.cardOf(0), simulated: false } });
    expect(statuses(election)).toEqual(['provisional']);
  });
});
