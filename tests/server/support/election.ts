// A rehearsal's record in a folder, with ballots that have yet to be sent. The load script uses this too.
import { range, runsOf } from '../../../src/lib/base/lists';
import { MemoryStore } from '../../../src/lib/board/memory-store';
import { LogReader } from '../../../src/lib/board/reader';
import type { Source, Store } from '../../../src/lib/board/store';
import { inlineEngine } from '../../../src/lib/crypto/engine';
import { parseSticker } from '../../../src/lib/election/sticker';
import { blobsIn, blobsTo } from '../../../src/lib/protocol/blobs';
import { decodeEntry } from '../../../src/lib/protocol/entries';
import { ownBlobOf } from '../../../src/lib/protocol/named-blobs';
import { Desk } from '../../../src/lib/protocol/roles/desk';
import { castBallots } from '../../../src/lib/protocol/roles/kiosk';
import { runSteps } from '../../../src/lib/rehearsal/rehearse';
import { setStage, voterNumber } from '../../../src/lib/rehearsal/stage';
import type { RehearsalOptions } from '../../../src/lib/rehearsal/types';
import { FolderStore } from '../../../src/lib/storage/folder-store';
import { loadGroup } from '../../support/groups';

export const engine = inlineEngine(await loadGroup());

export async function copyTo(folder: string, from: Store) {
  const to = new FolderStore(folder, { durable: false });
  for await (const path of from.list()) await to.write([{ path, bytes: await from.read(path, Infinity) }]);
  return folder;
}

export async function entriesIn(source: Source) {
  const entries = [];
  for await (const bundle of (await LogReader.open(source)).entries()) entries.push(...bundle);
  return entries;
}

/** The polls are open, and each voter has marked a ballot of the paper's size. */
export async function openElection(options: RehearsalOptions) {
  const store = new MemoryStore();
  const stage = await setStage({ seed: 'server', ...options }, { engine, store });
  await runSteps(stage, 'ceremony', 'roll');
  const outbox = new MemoryStore();
  const ballots = [];
  for (const [i, voters] of runsOf(range(options.voters), 100).entries()) {
    const { signer, random } = stage.cast.kiosks[i % stage.cast.kiosks.length];
    const sessions = voters.map((voter) => {
      return { voter: voterNumber(voter), card: stage.cardOf(voter), attempt: 0, marks: stage.encrypted[voter].marks };
    });
    for (const { entry, sticker } of await castBallots(
      new Desk(stage.view, signer, blobsTo(outbox), random),
      sessions,
    )) {
      const blob = await blobsIn(outbox).get(ownBlobOf(decodeEntry(entry)));
      ballots.push({ entry, blob, sticker: parseSticker(sticker).entry });
    }
  }
  return { ...stage, store, ballots, size: stage.view.state.size };
}
