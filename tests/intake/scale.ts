// Times a lead station on a large board. Only the stickers and the replay's state are made: a scan reads no ciphertext.
import { MemoryStore } from '../../src/lib/board/memory-store';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { systemRandom } from '../../src/lib/crypto/random';
import { ENVELOPE_SECRET, formatSticker } from '../../src/lib/election/sticker';
import { scanEnvelope } from '../../src/lib/intake/envelope-desk';
import { overviewOf } from '../../src/lib/intake/overview';
import { addStation } from '../../src/lib/intake/roster';
import { Station } from '../../src/lib/intake/station';
import { secretHashOf } from '../../src/lib/protocol/stickers';
import { runSteps } from '../../src/lib/rehearsal/rehearse';
import { setStage, voterNumber } from '../../src/lib/rehearsal/stage';
import { loadGroup } from '../support/groups';

function inMemory() {
  const records = [];
  return { records, load: async () => records, add: async (_, record) => void records.push(record) };
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function measureIntake(ballots) {
  const engine = inlineEngine(await loadGroup());
  const stage = await setStage({ voters: 1, seed: 'scale' }, { engine, store: new MemoryStore() });
  await runSteps(stage, 'ceremony', 'seal');
  const { state } = stage.view;
  const [{ election }, kiosk, model] = [state, stage.deskOf(stage.cast.kiosks[0]), state.ballots.pop()];
  const stickers = [];
  for (let i = 0; i < ballots; i++) {
    const [voter, blob, secret] = [voterNumber(i), systemRandom.bytes(32), systemRandom.bytes(ENVELOPE_SECRET)];
    state.ballots.push({ ...model, entry: i, voter, blob });
    const body = { voter, attempt: 0, ballot: blob, secretHash: secretHashOf(engine.group, election, secret) };
    stickers.push(formatSticker({ election, secret, entry: await kiosk.sign('sticker', body) }));
  }

  const store = inMemory();
  const station = await Station.open(stage, 1, store);
  // As the page does when it opens.
  overviewOf(station);
  const scans = [];
  for (const sticker of stickers) scans.push(await timed(() => scanEnvelope(station, sticker)));
  const last = scans.slice(-1000).sort((a, b) => a - b);
  const lead = await Station.open(stage, 0, inMemory());
  await addStation(lead, 'The one');
  const file = new File([station.save()], 'journal');
  const merge = await timed(() => lead.merge([file]).then(() => overviewOf(lead)));
  if (overviewOf(lead).lead.stacks[0] !== ballots) throw new Error('Not every envelope was accepted.');
  return {
    'first scan, ms': scans[0],
    'median of the last 1,000 scans, ms': last[last.length >> 1],
    'bytes stored for a scan': store.records.at(-1).length,
    'journal file, MB': file.size / 1e6,
    'reading the journal after a reload, ms': await timed(async () => overviewOf(await Station.open(stage, 1, store))),
    'merge, ms': merge,
    'the lead’s overview, ms': await timed(() => overviewOf(lead)),
  };
}
