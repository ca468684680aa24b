// A tiny election that can be stopped at any step, with every role's real keys at hand.
import { expect } from 'vitest';
import { concat, type Bytes } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { inlineEngine } from '../../src/lib/crypto/engine';
import type { Definition } from '../../src/lib/election/definition';
import { formatSticker, parseSticker } from '../../src/lib/election/sticker';
import { blobsIn, blobsTo } from '../../src/lib/protocol/blobs';
import type { Charter } from '../../src/lib/protocol/charter';
import { decodeEntry, type Body, type EntryType } from '../../src/lib/protocol/entries';
import { Refusal } from '../../src/lib/protocol/findings';
import { foundElection } from '../../src/lib/protocol/founding';
import type { PacketFile } from '../../src/lib/protocol/packet';
import { Replay } from '../../src/lib/protocol/replay';
import { Desk } from '../../src/lib/protocol/roles/desk';
import { castBallots, type Session } from '../../src/lib/protocol/roles/kiosk';
import { Sequencer } from '../../src/lib/protocol/sequencer';
import { charterOf, randomFor, type Player } from '../../src/lib/rehearsal/cast';
import { runSteps } from '../../src/lib/rehearsal/rehearse';
import { setStage, voterNumber, type Stage } from '../../src/lib/rehearsal/stage';
import { STEPS, type StepId } from '../../src/lib/rehearsal/steps';
import type { RehearsalOptions } from '../../src/lib/rehearsal/types';
import { needsEyes } from '../../src/lib/verify/observed';
import type { Report } from '../../src/lib/verify/report';
import { verifyRecord, type VerifyOptions } from '../../src/lib/verify/verify';
import { loadGroup } from './groups';

export { runSteps, voterNumber };

export const group = await loadGroup();
export const engine = inlineEngine(group);

const contest = (name: string, voteFor: number, options: string[]) => ({
  ...{ id: name.toLowerCase(), name, party: '', voteFor },
  options: options.map((option) => ({ id: option.toLowerCase(), name: option, writeIn: false })),
});

/** Even voters have the style "town", and odd ones "farm". */
export const DEFINITION: Definition = {
  title: 'Tiny election',
  jurisdiction: 'Tiny County',
  date: '2030-11-05',
  returnAddress: ['Town Hall'],
  contests: [
    contest('Mayor', 1, ['Ada', 'Ben']),
    contest('Council', 2, ['Cy', 'Di', 'Ed']),
    contest('Clerk', 1, ['Flo']),
  ],
  styles: [
    { id: 'town', contests: [0, 1] },
    { id: 'farm', contests: [0, 2] },
  ],
  minimumGroup: 3,
  waiveMinimumGroup: false,
  riskLimit: 200,
};

export type Election = Stage & { store: MemoryStore };

export async function filesOf(store: MemoryStore): Promise<PacketFile[]> {
  const files = [];
  for await (const path of store.list()) files.push({ path, bytes: await store.read(path, Infinity) });
  return files;
}

export async function storeOf(files: readonly PacketFile[], name?: string): Promise<MemoryStore> {
  const store = new MemoryStore(name);
  await store.write(files);
  return store;
}

const openLog = ({ view, cast }: Stage, store: MemoryStore) =>
  Log.open(store, view.state.charter.board.origin, cast.board.signer);

/** A copy that goes its own way from here, without checking the record again. */
export async function fork(from: Election): Promise<Election> {
  const store = await storeOf(await filesOf(from.store));
  const log = await openLog(from, store);
  const replay = new Replay(structuredClone(from.view.state), { engine, blobs: blobsIn(store), depth: 'proofs' });
  const view = { ...replay.tools, state: replay.state, log };
  const renewed = <P extends Player>(player: P): P => ({
    ...player,
    random: from.randomFor(`${player.signer.publicKey} from entry ${log.size}`),
  });
  const { cast } = from;
  return {
    ...from,
    ...structuredClone({ mail: from.mail, opened: from.opened, shelves: from.shelves, packet: from.packet }),
    ...{ store, view },
    cast: {
      ...cast,
      official: renewed(cast.official),
      kiosks: cast.kiosks.map(renewed),
      mixers: cast.mixers.map(renewed),
      guardians: cast.guardians.map((guardian) => ({ ...renewed(guardian), key: { ...guardian.key } })),
    },
    deskOf: ({ signer, random }) => new Desk(view, signer, blobsTo(store), random),
    async post(...entries) {
      try {
        await replay.feed(entries.flat());
      } finally {
        await log.append(entries.flat().slice(0, view.state.size - log.size));
      }
    },
  };
}

const reached = new Map<string, Election>();

/** The election once `step` is done. Each call gives a copy of its own. */
export async function after(step: StepId | 'founding', options: Partial<RehearsalOptions> = {}): Promise<Election> {
  const key = JSON.stringify([step, options]);
  let election = reached.get(key);
  if (!election && step !== 'founding') {
    election = await after(STEPS[STEPS.findIndex(({ id }) => id === step) - 1]?.id ?? 'founding', options);
    await runSteps(election, step, step);
  }
  if (!election) {
    const store = new MemoryStore();
    const all = { voters: 6, seed: 'tiny', definition: DEFINITION, ...options };
    election = { ...(await setStage(all, { engine, store })), store };
  }
  reached.set(key, election);
  return fork(election);
}

/** The same cast on a real sequencer, under a charter with these changes. */
export async function foundedWith(changes: Partial<Charter>): Promise<Election> {
  const stage = await after('founding');
  const store = new MemoryStore();
  const charter = { ...charterOf(group, stage.electorate.definition, stage.cast), ...changes };
  const first = await foundElection(group, stage.cast.official.signer, charter, blobsTo(store));
  const board = await Sequencer.found(store, stage.cast.board.signer, first, { engine });
  return {
    ...{ ...stage, store, view: board.view },
    deskOf: ({ signer, random }) => new Desk(board.view, signer, blobsTo(store), random),
    post: (...entries) => board.submit(entries.flat()),
  };
}

/** Someone with no role. */
export function stranger(name = 'stranger'): Player {
  const random = randomFor(group, 'tiny', name);
  return { signer: createSigner(random.bytes(32)), random };
}

export const county = (election: Stage) => election.deskOf(election.cast.official);

export const bodyOf = <Type extends EntryType>(entry: Bytes) => decodeEntry(entry).body as Body<Type>;

/** Signs an entry and posts it. */
export const act = async <Type extends EntryType>(election: Stage, player: Player, type: Type, body: Body<Type>) =>
  election.post(await election.deskOf(player).sign(type, body));

type Visit = Partial<Omit<Session, 'voter'>> & { kiosk?: number };

/** One voter's ballot, paper and sticker, none of them yet sent. */
export async function mark(election: Stage, voter: number, { kiosk = 0, ...changes }: Visit = {}) {
  const { marks } = election.electorate.remote[voter];
  const session = { voter: voterNumber(voter), card: election.cardOf(voter), attempt: 0, marks, ...changes };
  return (await castBallots(election.deskOf(election.cast.kiosks[kiosk]), [session]))[0];
}

/** What a dishonest kiosk makes: this voter's ballot and sticker, signed by the next voter's card. */
export async function missigned(election: Stage, voter: number, kiosk = 0) {
  const desk = election.deskOf(election.cast.kiosks[kiosk]);
  const card = election.cardOf(voter);
  let wrong;
  const sign = async (message) => {
    wrong = await election.cardOf(voter + 1).sign(message);
    return card.sign(message);
  };
  const honest = await mark(election, voter, { kiosk, card: { ...card, sign } });
  const [ballot, sticker] = [bodyOf<'ballot'>(honest.entry), parseSticker(honest.sticker)];
  const blob = await desk.outbox.put(concat([(await election.view.blobs.get(ballot.blob)).subarray(0, -64), wrong]));
  const promise = await desk.sign('sticker', { ...bodyOf<'sticker'>(sticker.entry), ballot: blob });
  return {
    entry: await desk.sign('ballot', { ...ballot, blob }),
    sticker: formatSticker({ ...sticker, entry: promise }),
  };
}

/** Each of these voters' ballots is logged, and its envelope mailed. */
export async function vote(election: Stage, voters: number[], visit: Visit = {}) {
  const ballots = [];
  for (const voter of voters) ballots.push(await mark(election, voter, visit));
  await election.post(ballots.map(({ entry }) => entry));
  election.mail.push(...ballots.map(({ sticker, paper }) => ({ sticker, inkSignatureIsGood: true, papers: [paper] })));
  return ballots;
}

export const spoil = (election: Stage, voter: number, { kiosk = 0, attempt = 0 } = {}) =>
  act(election, election.cast.pollWorker, 'spoil', {
    ...{ voter: voterNumber(voter), attempt },
    kiosk: election.cast.kiosks[kiosk].signer.publicKey,
  });

export const exclude = (election: Stage, voter: number) =>
  act(election, election.cast.official, 'exclusion', { voter: voterNumber(voter), reason: 'Voted in person.' });

/** Closes and seals. `count` is the poll worker's, by style; without it none is posted. */
export async function closeAndSeal(election: Stage, count?: number[]) {
  const { cast, view } = election;
  await act(election, cast.official, 'close', {});
  for (const [i, kiosk] of cast.kiosks.entries()) {
    await act(election, kiosk, 'sign-off', { ballots: view.state.kiosks[i].ballots });
  }
  if (count)
    await act(election, cast.pollWorker, 'count', { completed: count.map((votes, style) => ({ style, votes })) });
  await runSteps(election, 'seal', 'seal');
}

export const statuses = ({ view }: Stage) => view.state.ballots.map(({ status }) => status);

/** A copy with one bit changed; a negative `at` counts from the end. */
export function flipped(bytes: Bytes, at = -1): Bytes {
  const copy = bytes.slice();
  copy[at < 0 ? copy.length + at : at] ^= 1;
  return copy;
}

/** The board must refuse this, under that check and for that reason. */
export async function expectRefusal(posting: Promise<unknown>, check: string, reason: string) {
  const error = await posting.then(
    () => 'it was accepted',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(Refusal);
  expect(error.finding).toMatchObject({ check, detail: expect.stringContaining(reason) });
  return error.finding as Refusal['finding'];
}

export async function expectInputError(work: Promise<unknown> | (() => unknown), message: string) {
  const done = typeof work === 'function' ? Promise.resolve().then(work) : work;
  await expect(done).rejects.toThrow(InputError);
  await expect(done).rejects.toThrow(message);
}

/** A dishonest board logs these entries with its real key, whatever the rules say. */
export const forceOntoBoard = async (election: Election, ...entries: Bytes[]) =>
  (await openLog(election, election.store)).append(entries);

/** The report on the record, and on the packet once there is one. */
export async function verify({ store, packet }: Election, options: Partial<VerifyOptions> = {}) {
  return verifyRecord(store, { engine, packet: packet.length > 0 ? await storeOf(packet) : undefined, ...options });
}

export const checkOf = (report: Report, id: string) => report.checks.find((check) => check.id === id);

/** Checklist lines do not count as skipped here. */
export const idsWith = (report: Report, status: string) =>
  report.checks
    .filter((check) => check.status === status && !(status === 'skipped' && needsEyes(check.id)))
    .map(({ id }) => id);

/** That check fails and no other, with this blame, and a detail that holds each of these texts. */
export function expectOnlyFailure(report: Report, id: string, blame: string, ...texts: string[]) {
  expect(idsWith(report, 'fail')).toEqual([id]);
  expect(report.ok).toBe(false);
  expect(checkOf(report, id).blame).toBe(blame);
  for (const text of texts) expect(checkOf(report, id).detail).toContain(text);
}
