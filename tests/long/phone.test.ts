import { expect, test } from 'vitest';
import { u32 } from '../../src/lib/base/bytes';
import { range, runsOf } from '../../src/lib/base/lists';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { checkEnvelopes } from '../../src/lib/phone/check';
import { meet } from '../../src/lib/phone/meet';
import { scanSticker } from '../../src/lib/phone/scan';
import { blobsIn } from '../../src/lib/protocol/blobs';
import { Replay } from '../../src/lib/protocol/replay';
import { indexFile } from '../../src/lib/protocol/voter-index';
import { voterNumber } from '../../src/lib/rehearsal/stage';
import { after, engine, filesOf, group, mark } from '../support/election';

const [BALLOTS, KIOSKS] = [100_000, 500];

test('a quick check of 100,000 ballots takes under 300 kB, first contact included', async () => {
  const stage = await after('roll');
  const { cast, deskOf } = stage;
  const store = new MemoryStore();
  await store.write(await filesOf(stage.store));
  const own = await mark(stage, 0);
  const state = structuredClone(stage.view.state);
  const replay = new Replay(state, { engine, blobs: blobsIn(store), depth: 'outline' });
  const log = await Log.open(store, state.charter.board.origin, cast.board.signer);

  // Kiosks are enrolled all along the log. The other ballots are signed entries with no blobs behind them.
  for (const [run, voters] of runsOf(range(BALLOTS - 1), BALLOTS / KIOSKS).entries()) {
    const signer = createSigner(group.sha256([u32(run)]));
    const kiosk = deskOf({ ...cast.kiosks[0], signer });
    const ballot = (i) =>
      kiosk.sign('ballot', { voter: voterNumber(i + 1), attempt: 0, rollVersion: 1, blob: group.sha256([u32(i)]) });
    const entries = [
      await deskOf(cast.centre).sign('device', { role: 'kiosk', key: signer.publicKey }),
      ...(await Promise.all(voters.map(ballot))),
      ...(run === 400 ? [own.entry] : []),
    ];
    await replay.feed(entries);
    await log.append(entries);
  }
  expect(state.ballots).toHaveLength(BALLOTS);

  // Uncompressed, and with no cache between the two visits.
  let fetched = 0;
  async function read(path, most) {
    const bytes = indexFile(state, path) ?? (await store.read(path, most));
    fetched += bytes?.length ?? 0;
    return bytes;
  }
  const visit = { engine, source: { name: 'the large board', read } };
  const fingerprint = fingerprintOf(state.election);
  const { election } = await meet({ fingerprint, url: 'https://board.example/' }, undefined, visit);
  const firstContact = fetched;
  const { envelopes } = await checkEnvelopes(election, [await scanSticker(group, [fingerprint], own.sticker)], visit);

  console.info(`First contact: ${firstContact} bytes. Quick check: ${fetched - firstContact} bytes.`);
  expect(election.kiosks).toHaveLength(KIOSKS + cast.kiosks.length);
  expect(envelopes[0].answer).toMatchObject({ standing: 'on-board', method: { is: 'quick' } });
  expect(fetched).toBeLessThan(300_000);
});
