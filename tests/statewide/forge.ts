// A dishonest state, which has its real key and publishes a finished audit again with changes.
import { sha256 } from '@noble/hashes/sha2.js';
import { decode, encode } from '../../src/lib/base/codec';
import { putBlob } from '../../src/lib/board/blobs';
import { Log } from '../../src/lib/board/log';
import { decodeDirectoryEntry, encodeDirectoryEntry } from '../../src/lib/directory/entries';
import { blobsIn, HAND_COUNT, load } from '../../src/lib/protocol/blobs';
import { packetOfState } from '../../src/lib/rehearsal/rehearse-state';
import type { StateStage } from '../../src/lib/rehearsal/state-stage';
import {
  CARDS,
  cardsPath,
  STATE_COUNTS,
  STATE_COUNTS_PATH,
  STATE_ROUND,
  stateRoundPath,
} from '../../src/lib/statewide/packet';
import { readReturn, writeReturn } from '../../src/lib/statewide/plain-files';
import { PLAN } from '../../src/lib/statewide/plan';
import { verifySource } from '../../src/lib/verify/any-source';
import { engine, filesOf, storeOf } from '../support/election';

/** Each changes its argument in place. `round` is given the first round's file, and `cards` the last county's. */
export type Changes = Partial<
  Record<'plan' | 'cards' | 'round' | 'sheets' | 'handCount' | 'entries' | 'packet', (value) => unknown>
>;

export async function forged(stage: StateStage, changes: Changes) {
  const { store: honest, log, signer, directory } = stage.office;
  const store = await storeOf(
    (await filesOf(honest as never)).filter(({ path }) => !/^(tile\/|checkpoint)/.test(path)),
  );
  const packet = packetOfState(stage).map((file) => ({ ...file }));
  const changed = async (value, change) => (await change?.(value), value);
  const rewritten = async (path: string, codec, change) => {
    const file = packet.find((own) => own.path === path);
    return sha256((file.bytes = encode(codec, await changed(decode(codec, file.bytes), change))));
  };
  const all = [];
  for await (const bundle of log.entries(0)) all.push(...bundle);
  const entries = all.slice(1).map(decodeDirectoryEntry);
  let plan;
  /** A county without MERGE reads its papers under the names that the plan has. */
  const resign = async (answers) => {
    for (const [i, answer] of answers.slice(stage.counties.length).entries()) {
      const filled = await readReturn('', answer.signed, directory.hash);
      answer.signed = await writeReturn(stage.plain[i].signer, { ...filled, contests: plan.contests });
    }
  };
  for (const entry of entries) {
    if (entry.type === 'plan') {
      plan = await load(blobsIn(store), PLAN, entry.blob);
      if (changes.cards)
        plan.counties.at(-1).frozen = await rewritten(cardsPath(plan.counties.length - 1), CARDS, changes.cards);
      entry.blob = await putBlob(store, encode(PLAN, await changed(plan, changes.plan)));
    }
    if (entry.type === 'round') {
      entry.evidence = await rewritten(stateRoundPath(entry.round), STATE_ROUND, async (file) => {
        await resign(file.answers);
        if (entry.round === 0) await changes.round?.(file);
      });
    }
    if (entry.type === 'hand-count') {
      const posted = await load(blobsIn(store), HAND_COUNT, entry.blob);
      posted.evidence = await rewritten(STATE_COUNTS_PATH, STATE_COUNTS, changes.sheets);
      entry.blob = await putBlob(store, encode(HAND_COUNT, await changed(posted, changes.handCount)));
    }
  }
  await changes.entries?.(entries);
  await changes.packet?.(packet);
  await (
    await Log.open(store, directory.charter.origin, signer)
  ).append([all[0], ...entries.map(encodeDirectoryEntry)]);
  return { store, packet: await storeOf(packet) };
}

export async function reportOn(stage: StateStage, changes: Changes) {
  const { store, packet } = await forged(stage, changes);
  return verifySource(store, { engine, packet });
}
