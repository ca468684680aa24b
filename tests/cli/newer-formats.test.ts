// What a later release writes, given to the built command and the built library.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { concat, u32, utf8 } from '../../src/lib/base/bytes';
import { storeIn } from '../../src/lib/board/folders';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { DIRECTORY_FORMAT } from '../../src/lib/directory/entries';
import { FORMAT } from '../../src/lib/protocol/entries';
import { rehearseState } from '../../src/lib/rehearsal/rehearse-state';
import { forged } from '../statewide/forge';
import { run, runJson, scratch } from '../support/cli';
import { checkOf, filesOf, storeOf, stranger } from '../support/election';
import { stateAfter } from '../support/state';

const at = scratch();
const { verify, openBoard } = await import(/* @vite-ignore */ new URL('../../dist/index.js', import.meta.url).href);
const NEWER = 'is in format 2, which is newer than this program knows. Update merge-vote.';

async function saved(name: string, store) {
  for (const { path, bytes } of await filesOf(store)) {
    mkdirSync(dirname(at(name, path)), { recursive: true });
    writeFileSync(at(name, path), bytes);
  }
  return at(name);
}

/** Of a later format, only the start of the first entry is known. */
async function logStarting(start, store = new MemoryStore()) {
  const log = await Log.open(store, 'later.invalid/log', stranger().signer);
  await log.append([concat([start, utf8('and something new')]), utf8('a new kind of entry')]);
  return store;
}

const RECORD = concat([Uint8Array.of(0), u32(FORMAT + 1)]);
const record = await saved('record', await logStarting(RECORD));
const directory = await saved('directory', await logStarting(utf8(`merge-vote/directory/${DIRECTORY_FORMAT + 1}\n`)));
const packet = await saved('packet', await storeOf([{ path: 'something-new.bin', bytes: utf8('new') }]));
const state = await stateAfter('founding');
await rehearseState(state);

async function expectRefusal(message: string, place: string, packet?: string) {
  const flags = packet ? ['--packet', packet] : [];
  expect(await runJson('verify', place, ...flags, '--workers', '1')).toEqual({ code: 2, error: message });
  await expect(verify(place, { packet, workers: 1 })).rejects.toMatchObject({ name: 'InputError', message });
}

describe('a newer format is named, and nobody is blamed', () => {
  it('in a record', async () => {
    await expectRefusal(`${record} ${NEWER}`, record);
    await expect(openBoard(record)).rejects.toThrow(NEWER);
    expect(await runJson('verify', record, '--follow')).toEqual({ code: 2, error: `${record} ${NEWER}` });
  });

  it("in a record with its observer's packet, which has none of today's files", () =>
    expectRefusal(`${record} ${NEWER}`, record, packet));

  it('in a receipt', async () => {
    const receipt = at('later.receipt');
    writeFileSync(receipt, concat([u32(FORMAT + 1), utf8('and something new')]));
    expect(await runJson('verify', record, '--receipt', receipt)).toEqual({ code: 2, error: `${receipt} ${NEWER}` });
  });

  it("in a directory with the state's packet", () => expectRefusal(`${directory} ${NEWER}`, directory, packet));
});

describe('a newer format inside a directory is named, and hides no failure', () => {
  it("in a county's return to the state", async () => {
    const { store, packet } = await forged(state, {
      round({ answers }) {
        const { signed } = answers.at(-1);
        signed.set(utf8('2'), signed.indexOf(0x0a) - 1);
      },
    });
    const report = await verify(await saved('state', store), { packet: await saved('returns', packet), workers: 1 });
    expect(report.ok).toBe(false);
    expect(checkOf(report, 'state-answers').detail).toContain(`The return of round 1 ${NEWER}`);
  });

  it('in one county, whose neighbours are still checked', async () => {
    const store = await storeOf(
      (await filesOf(state.office.store)).filter(({ path }) => !path.startsWith('county-1/')),
    );
    await logStarting(RECORD, storeIn(store, 'county-1'));
    const place = await saved('counties', store);
    const report = await verify(place, { workers: 1 });
    expect(report).toMatchObject({ ok: false, complete: false, outcome: null, totals: null });
    expect(checkOf(report, 'record')).toMatchObject({ status: 'fail', detail: expect.stringContaining(NEWER) });
    expect(checkOf(report, 'mix-proofs').detail).toBe('It passes in 1 county.');
    expect((await run('verify', place, '--workers', '1')).stdout.replace(/\s+/g, ' ')).toContain(NEWER);
  });
});
