import { describe, expect, it, vi } from 'vitest';
import { concat } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { LogReader } from '../../src/lib/board/reader';
import { LogError } from '../../src/lib/board/store';
import { ENTRIES, signEntry, type EntryType } from '../../src/lib/protocol/entries';
import { BOARD } from '../../src/lib/protocol/findings';
import { readRecord } from '../../src/lib/protocol/record';
import { WINDOW } from '../../src/lib/protocol/replay';
import { ruleFor } from '../../src/lib/protocol/rules';
import { PHASES } from '../../src/lib/protocol/state';
import { act, after, county, engine, exclude, expectInputError, expectOnlyFailure } from '../support/election';
import { expectRefusal, flipped, forceOntoBoard, foundedWith, mark, runSteps, spoil } from '../support/election';
import { closeAndSeal, stranger, verify, vote, voterNumber } from '../support/election';

describe('an entry that nobody with a role made is blamed on the board', () => {
  it.each([
    ['is malformed: it is too short', (entry) => entry.slice(0, 50)],
    ['is malformed: a choice is unknown', (entry) => concat([Uint8Array.of(200), entry.slice(1)])],
    ['is malformed: it goes on past its end', (entry) => concat([entry, Uint8Array.of(0)])],
    ['has a signature that is not valid', (entry) => flipped(entry, -40)],
  ])('%s', async (problem, change) => {
    const election = await after('roll');
    await forceOntoBoard(election, change(await county(election).sign('close', {})));
    expectOnlyFailure(await verify(election), 'entries', BOARD, `Entry ${election.view.state.size} ${problem}`);
  });

  it('is signed for another election', async () => {
    const { cast, view, post } = await after('roll');
    const entry = await signEntry(cast.official.signer, flipped(view.state.election), 'close', {});
    expect((await expectRefusal(post(entry), 'entries', 'signature that is not valid')).blame).toBe(BOARD);
  });

  it('is signed by a stranger', async () => {
    const election = await after('roll');
    const finding = await expectRefusal(act(election, stranger(), 'close', {}), 'entries', 'has no role');
    expect(finding.blame).toBe(BOARD);
    await expectInputError(() => election.deskOf(stranger()).actor, 'This key has no role');
  });

  it('repeats an earlier one', async () => {
    const election = await after('roll');
    const [{ entry }] = await vote(election, [0]);
    await forceOntoBoard(election, entry);
    expectOnlyFailure(await verify(election), 'entries', BOARD, 'repeats an earlier entry');
  });
});

describe('authority and order', () => {
  it('refuses an entry from the wrong role', async () => {
    const election = await after('roll');
    await expectRefusal(act(election, election.cast.kiosks[0], 'close', {}), 'entries', 'does not have the role');
  });

  it('refuses a second first entry', async () => {
    const election = await after('founding');
    const again = act(election, election.cast.official, 'election', { format: 1, blob: new Uint8Array(32) });
    await expectRefusal(again, 'entries', 'no such entry may come before voting opens');
  });

  it('does not blame the author alone for an honest entry that the board logged too late', async () => {
    const election = await after('seal');
    const { pollWorker, kiosks } = election.cast;
    const body = { voter: voterNumber(0), kiosk: kiosks[0].signer.publicKey, attempt: 0 };
    await forceOntoBoard(election, await election.deskOf(pollWorker).sign('spoil', body));
    const blame = 'the board, which logged it, and perhaps poll worker 1 of centre "A"';
    expectOnlyFailure(await verify(election), 'entries', blame, 'may come between the seal and the freeze');
  });

  it('lets nothing that bears on the count come after its time', () => {
    const allowedIn = (phase) =>
      (Object.keys(ENTRIES) as EntryType[]).filter((type) => ruleFor(type).phases.includes(phase)).join(' ');
    expect(Object.fromEntries(PHASES.map((phase) => [phase, allowedIn(phase)]))).toEqual({
      setup: 'dealing complaint joint-key roll centre device open centre-revocation',
      open: 'roll centre device ballot sticker spoil exclusion close sign-off count centre-revocation',
      closed: 'device ballot sticker spoil exclusion sign-off write-off count seal centre-revocation',
      sealed:
        'ballot sticker decision encrypted-tally tally-share tally mix skip-mixer serial-share serials envelopes ' +
        'matching freeze correction admission join',
      frozen: 'ballot sticker seed',
      seeded: 'ballot sticker draw round rescan',
      finished: 'ballot sticker hand-count',
    });
  });
});

describe('the sequencer', () => {
  const opened = async () => {
    const election = await foundedWith({});
    await runSteps(election, 'ceremony', 'roll');
    return election;
  };

  it('logs what comes before a refused entry and nothing after it, and then goes on', async () => {
    const election = await opened();
    const { size } = election.view.log;
    const [first, second] = [await mark(election, 0), await mark(election, 1)];
    const body = { voter: voterNumber(2), attempt: 0, rollVersion: 1, blob: new Uint8Array(32) };
    const withoutBlob = await election.deskOf(election.cast.kiosks[0]).sign('ballot', body);
    await expectRefusal(election.post(first.entry, withoutBlob, second.entry), 'blobs', `Entry ${size + 1} `);
    expect(election.view.log.size).toBe(size + 1);
    await expectRefusal(election.post(second.entry, second.entry), 'entries', `Entry ${size + 2} repeats`);
    expect(await verify(election)).toMatchObject({ ok: true, entries: size + 2 });
  });

  it('stops for good once a write has failed', async () => {
    const election = await opened();
    vi.spyOn(election.store, 'write').mockRejectedValueOnce(new Error('The disk is full.'));
    await expect(exclude(election, 0)).rejects.toThrow('The disk is full.');
    await expect(exclude(election, 1)).rejects.toThrow('must be started again');
  });
});

describe('reading a record', () => {
  it("reaches the board's own state at either depth, at every step", async () => {
    const election = await after('roll', { local: 4, drop: 0.2 });
    const expectSameState = async () => {
      for (const depth of ['outline', 'proofs'] as const) {
        expect((await readRecord(election.store, { engine, depth })).state).toEqual(election.view.state);
      }
    };
    await expectSameState();
    await vote(election, range(6));
    await spoil(election, 0);
    await vote(election, [0, 1], { attempt: 1 });
    await exclude(election, 2);
    await closeAndSeal(election, [3, 3]);
    await expectSameState();
    await runSteps(election, 'tally', 'audit');
    await expectSameState();
  });

  it('follows a log that is longer than its window', async () => {
    const election = await after('roll');
    const entries = range(WINDOW / 2 + 300).map((i) =>
      county(election).sign('exclusion', { voter: voterNumber(i % 5), reason: `${i}` }),
    );
    await forceOntoBoard(election, ...(await Promise.all(entries)));
    const { state } = await readRecord(election.store, { engine, depth: 'outline' });
    expect(state.size).toBe((await LogReader.open(election.store)).size);
    expect(state.excluded.size).toBe(5);
  });

  it("requires the charter's witnesses", async () => {
    const witnesses = [{ name: 'witness.invalid', key: stranger().signer.publicKey }];
    const election = await foundedWith({ witnesses, witnessQuorum: 1 });
    await expect(readRecord(election.store, { engine, depth: 'proofs' })).rejects.toThrow(LogError);
    expectOnlyFailure(await verify(election), 'checkpoint', BOARD, 'and needs 1');
  });
});
