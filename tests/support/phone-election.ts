// One election in which every answer of the voter's page befalls somebody. For Vitest and Playwright alike.
import { encode } from '../../src/lib/base/codec';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { formatSticker, parseSticker } from '../../src/lib/election/sticker';
import { signEntry } from '../../src/lib/protocol/entries';
import { castBallots } from '../../src/lib/protocol/roles/kiosk';
import { secretHashOf } from '../../src/lib/protocol/stickers';
import { indexFiles, SUMMARY, SUMMARY_PATH } from '../../src/lib/protocol/voter-index';
import { runSteps } from '../../src/lib/rehearsal/rehearse';
import { setStage, voterNumber } from '../../src/lib/rehearsal/stage';
import { loadGroup } from './groups';

export type Files = Map<string, Uint8Array>;

export async function storeWith(files: Files) {
  const store = new MemoryStore();
  await store.write([...files].map(([path, bytes]) => ({ path, bytes })));
  return store;
}

async function filesIn(store: MemoryStore): Promise<Files> {
  const files = new Map();
  for await (const path of store.list()) files.set(path, await store.read(path, Infinity));
  return files;
}

export const changed = (files: Files, path: string, bytes: Uint8Array): Files => new Map(files).set(path, bytes);

export const without = (files: Files, start: string): Files =>
  new Map([...files].filter(([path]) => !path.startsWith(start)));

/** The index claims a long roll, which makes the quick check the default. */
export const asLarge = (files: Files, sealed: boolean) =>
  changed(files, SUMMARY_PATH, encode(SUMMARY, { sealed, voters: 100_000 }));

/** A log that starts as a later release's would. */
export async function newerLog(first = Uint8Array.of(0, 0, 0, 0, 2, 0)): Promise<Files> {
  const store = new MemoryStore();
  await (await Log.open(store, 'later.example/log', createSigner(new Uint8Array(32)))).append([first]);
  return filesIn(store);
}

export function flip(bytes: Uint8Array, at = bytes.length - 1) {
  const copy = bytes.slice();
  copy[at] ^= 1;
  return copy;
}

export async function phoneElection(seed = 'phone') {
  const engine = inlineEngine(await loadGroup());
  const store = new MemoryStore();
  const stage = await setStage({ voters: 14, seed }, { engine, store });
  const { cast, deskOf, post } = stage;
  const { state } = stage.view;
  const { election } = state;
  const [county, centre, pollWorker, kiosk] = [cast.official, cast.centre, cast.pollWorker, cast.kiosks[0]].map(deskOf);
  const snapshot = async (): Promise<Files> =>
    new Map([...(await filesIn(store)), ...[...indexFiles(state)].map(({ path, bytes }) => [path, bytes] as const)]);

  async function mark(voter, { attempt = 0, player = cast.kiosks[0] } = {}) {
    const { marks } = stage.electorate.remote[voter];
    const session = { voter: voterNumber(voter), card: stage.cardOf(voter), attempt, marks };
    return (await castBallots(deskOf(player), [session]))[0];
  }
  async function vote(voter, visit?) {
    const ballot = await mark(voter, visit);
    await post(ballot.entry);
    return ballot;
  }
  /** A kiosk posts something that is no ballot, and prints a good sticker for it. */
  async function botch(voter) {
    const [secret, blob] = [new Uint8Array(16).fill(7), await kiosk.outbox.put(new Uint8Array(9).fill(voter))];
    const who = { voter: voterNumber(voter), attempt: 0 };
    await post(await kiosk.sign('ballot', { ...who, rollVersion: 1, blob }));
    const secretHash = secretHashOf(engine.group, election, secret);
    return formatSticker({
      election,
      secret,
      entry: await kiosk.sign('sticker', { ...who, ballot: blob, secretHash }),
    });
  }
  const spoil = async (voter) =>
    post(await pollWorker.sign('spoil', { voter: voterNumber(voter), kiosk: kiosk.signer.publicKey, attempt: 0 }));
  const newKiosk = (name) => ({ signer: createSigner(stage.randomFor(name).bytes(32)), random: stage.randomFor(name) });
  const stuck = (player) => ({ ...player, random: { ...player.random, fork: stage.randomFor('stuck').fork } });

  await runSteps(stage, 'ceremony', 'roll');
  const early = await snapshot();

  const spare = newKiosk('spare');
  await post(await centre.sign('device', { role: 'kiosk', key: spare.signer.publicKey }));
  const [mailed, late] = [await vote(0), await mark(6)];
  const stickers = {
    mailed: mailed.sticker,
    lostInMail: (await vote(1)).sticker,
    neverSent: (await mark(2)).sticker,
    spoiled: (await vote(3)).sticker,
    afterSpoil: (await vote(3, { attempt: 1 })).sticker,
    excluded: (await vote(4)).sticker,
    first: (await vote(5)).sticker,
    second: (await vote(5, { player: cast.kiosks[1] })).sticker,
    late: late.sticker,
    invalid: await botch(7),
    afterInvalid: (await vote(7, { attempt: 1 })).sticker,
    shared: (await vote(8, { player: stuck(cast.kiosks[0]) })).sticker,
    sharedToo: (await vote(9, { player: stuck(cast.kiosks[1]) })).sticker,
    spareKiosk: (await vote(10, { player: spare })).sticker,
    spoiledUnsent: (await mark(11)).sticker,
    strangeKiosk: (await mark(12, { player: newKiosk('strange') })).sticker,
    /** The kiosk sent another ballot than the one on the sticker. */
    swapped: (await mark(13)).sticker,
  };
  await vote(13);
  await spoil(3);
  await spoil(11);
  await post(await county.sign('exclusion', { voter: voterNumber(4), reason: 'Voted in person.' }));
  const open = await snapshot();

  await post(await county.sign('close', {}));
  for (const { actor } of state.kiosks)
    await post(await county.sign('write-off', { kiosk: actor.key, reason: 'Off.' }));
  await runSteps(stage, 'seal', 'seal');
  await post(late.entry, await county.sign('decision', { stop: 0, reason: 'Go on without the shared ballots.' }));
  stage.mail.push({ sticker: mailed.sticker, inkSignatureIsGood: true, papers: [mailed.paper] });
  await runSteps(stage, 'envelopes', 'envelopes');

  const good = parseSticker(stickers.mailed);
  return {
    ...{ engine, stage, stickers, fingerprint: fingerprintOf(election) },
    boards: { early, open, sealed: await snapshot() },
    forgeries: {
      signature: formatSticker({ ...good, entry: flip(good.entry, good.entry.length - 20) }),
      secret: formatSticker({ ...good, secret: flip(good.secret) }),
      election: formatSticker({ ...good, election: flip(good.election, 0) }),
    },
    /** The board, with its real key, takes another turn from these files: it logs exclusions. */
    async branch(files: Files, count: number): Promise<Files> {
      const copy = await storeWith(files);
      const log = await Log.open(copy, state.charter.board.origin, cast.board.signer);
      const exclusion = (_, i) =>
        signEntry(cast.official.signer, election, 'exclusion', { voter: voterNumber(9), reason: `Reason ${i}` });
      await log.append(await Promise.all(Array.from({ length: count }, exclusion)));
      return filesIn(copy);
    },
  };
}
