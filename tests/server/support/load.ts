// Many kiosks against one server on this computer, which may be killed as they send. See scripts/load.js.
import { mkdtempSync, rmSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { equal, toHex } from '../../../src/lib/base/bytes';
import { range } from '../../../src/lib/base/lists';
import { leafHash } from '../../../src/lib/board/merkle';
import { LogReader } from '../../../src/lib/board/reader';
import { isSignedBy, type Receipt } from '../../../src/lib/protocol/receipt';
import { witnessLinks } from '../../../src/lib/rehearsal/witnesses';
import { SubmitError, submitEntry } from '../../../src/lib/storage/board-client';
import { FolderStore } from '../../../src/lib/storage/folder-store';
import { HttpSource } from '../../../src/lib/storage/http-source';
import { writeKeyFile } from '../../../src/lib/storage/key-file';
import { copyTo, entriesIn, openElection } from './election';
import { serveProcess, verifyProcess } from './process';
import { overHttp } from './witness';

export interface Load {
  ballots: number;
  clients: number;
  kills: number;
  witnesses: number;
}

type Election = Awaited<ReturnType<typeof openElection>>;

const MOST_MS = 600_000;
const MOST_TRIES = 50;

async function start(args: string[]) {
  const server = await serveProcess(args);
  if (server.error) throw new Error(`The server did not start: ${server.error}`);
  return server;
}

/** Each kill falls due after so many receipts, and lands a random moment later, somewhere in the next commits. */
async function post({ ballots }: Election, args: string[], { clients, kills }: Load) {
  let server = start(args);
  await server;
  const receipts: Receipt[] = [];
  const heads: { size: number; root: Uint8Array }[] = [];
  const restartMs: number[] = [];
  const began = performance.now();
  let [next, received, resent, killed, isOver] = [0, 0, 0, 0, false];
  const goesOn = () => !isOver && performance.now() - began < MOST_MS;

  async function send(i: number) {
    for (let tries = 0; tries < MOST_TRIES && goesOn(); tries++, resent++) {
      try {
        return await submitEntry((await server).url, ballots[i].entry, [ballots[i].blob]);
      } catch (error) {
        if (!(error instanceof SubmitError) || error.kind !== 'unavailable') throw error;
        await sleep(20);
      }
    }
    throw new Error(`Ballot ${i} got no receipt.`);
  }
  const dueAt = (kill: number) => Math.floor(((kill + 1) * ballots.length) / (kills + 1));
  async function client() {
    while (next < ballots.length && goesOn()) {
      // So that the ballots cannot run out before the kills do.
      if (killed < kills && next >= dueAt(killed + 1)) await sleep(5);
      else {
        const i = next++;
        receipts[i] = await send(i);
        received++;
      }
    }
  }
  async function killer() {
    while (killed < kills && goesOn()) {
      await sleep(2);
      if (received < dueAt(killed) - clients) continue;
      const { url, kill } = await server;
      heads.push(await LogReader.open(new HttpSource(url)));
      await sleep(Math.random() * 30);
      const at = performance.now();
      await (server = kill().then(() => start(args)));
      restartMs.push(performance.now() - at);
      killed++;
    }
  }

  const work = [...range(clients).map(client), killer()];
  try {
    await Promise.all(work);
    const seconds = (performance.now() - began) / 1000;
    if (received < ballots.length)
      throw new Error(`Only ${received} ballots got receipts in ${MOST_MS / 1000} seconds.`);
    const load = loadavg()[0];
    // A new start publishes whatever still waits for a witness, and has only the disk to go by.
    await (server = (await server).kill().then(() => start(args)));
    const sample = range(Math.min(200, ballots.length)).map((i, _, { length }) =>
      Math.floor((i * ballots.length) / length),
    );
    let changed = 0;
    for (const i of sample) if (!equal((await send(i)).signature, receipts[i].signature)) changed++;
    return { receipts, heads, seconds, load, resent, killed, changed, slowestRestartMs: Math.max(0, ...restartMs) };
  } finally {
    isOver = true;
    await Promise.allSettled(work);
    await (await server.catch(() => undefined))?.kill('SIGTERM');
  }
}

async function problemsIn(record: string, election: Election, run: Awaited<ReturnType<typeof post>>) {
  const log = await LogReader.open(new FolderStore(record));
  const entries = await entriesIn(new FolderStore(record));
  let [broken, forks] = [0, 0];
  for (const [i, receipt] of run.receipts.entries()) {
    const { entry } = election.ballots[i];
    const isKept = receipt.index < entries.length && equal(entries[receipt.index], entry);
    const isGood =
      equal(receipt.leaf, leafHash(entry)) && (await isSignedBy(election.cast.board.signer.publicKey, receipt));
    if (!isKept || !isGood) broken++;
  }
  for (const { size, root } of run.heads) if (size > log.size || !equal(await log.rootAt(size), root)) forks++;
  const expected = election.size + election.ballots.length;
  const report = verifyProcess(record);
  return [
    broken > 0 && `${broken} receipts are not honoured.`,
    run.changed > 0 && `${run.changed} entries got another receipt when they were sent again.`,
    forks > 0 && `${forks} checkpoints that were served are not part of the final log.`,
    new Set(entries.map(toHex)).size < entries.length && 'An entry is in the log twice.',
    entries.length !== expected && `The log has ${entries.length} entries, and should have ${expected}.`,
    !report.ok &&
      `The record does not verify: ${JSON.stringify(report.error ?? report.checks.filter(({ status }) => status === 'fail'))}`,
  ].filter((problem) => problem !== false);
}

export async function runLoad(load: Load) {
  const election = await openElection({ voters: load.ballots, witnesses: load.witnesses });
  const folder = mkdtempSync(join(tmpdir(), 'merge-vote-load-'));
  const witnesses = await Promise.all(witnessLinks(election.cast, election.view.state.charter).map(overHttp));
  try {
    const [record, key] = [await copyTo(join(folder, 'record'), election.store), join(folder, 'board.key')];
    await writeKeyFile(key, election.cast.board);
    const run = await post(
      election,
      [record, '--key', key, ...witnesses.flatMap(({ url }) => ['--witness', url])],
      load,
    );
    const { seconds, resent, killed, slowestRestartMs } = run;
    const problems = await problemsIn(record, election, run);
    return {
      seconds,
      resent,
      killed,
      slowestRestartMs,
      load: run.load,
      ballotBytes: election.ballots[0].blob.length,
      problems,
    };
  } finally {
    for (const { close } of witnesses) close();
    rmSync(folder, { recursive: true, force: true });
  }
}
