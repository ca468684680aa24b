// The county's part of the digital path. Entries that need no computing are signed straight from the desk.
import { concat, keyOf, type Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import { runsOf } from '../../base/lists';
import { CIPHERTEXT } from '../../crypto/elgamal';
import { inParallel } from '../../crypto/engine';
import { spansOf } from '../../crypto/table';
import { aggregate, tallyAwaits } from '../aggregation';
import { ROLL, SEAL, TALLY, VOTERS_IN_ROLL_ENTRY, type RollLine } from '../blobs';
import { hashes } from '../fields';
import { packTable } from '../packing';
import { decryptSerials, decryptTally } from '../public-decryption';
import { countedByStyle, statusesOf } from '../sealing';
import { known, type Shares, type State } from '../state';
import type { Desk } from './desk';

/** A line cannot be taken off the board, so a card that was posted for the wrong voter is still theirs. */
function refuseSharedCards(state: State, lines: readonly RollLine[]): void {
  // The end of a key tells it from others, and is short.
  const markOf = ({ key }: RollLine['card']): string => keyOf(key.subarray(-32));
  const replaced = new Set(lines.map(({ voter }) => voter));
  const holders = new Map<string, string>();
  for (const [voter, history] of state.roll) {
    if (!replaced.has(voter) && !state.excluded.has(voter))
      holders.set(markOf(history[history.length - 1].card), voter);
  }
  for (const { voter, card } of lines) {
    const other = holders.get(markOf(card)) ?? voter;
    if (other !== voter) {
      throw new InputError(
        `Voters "${other}" and "${voter}" would share one card on the board. Give one of them another card, or exclude "${other}".`,
      );
    }
    holders.set(markOf(card), voter);
  }
}

export async function postRoll(desk: Desk, lines: readonly RollLine[]): Promise<Bytes[]> {
  refuseSharedCards(desk.view.state, lines);
  const { rollVersion } = desk.view.state;
  return Promise.all(
    runsOf(lines, VOTERS_IN_ROLL_ENTRY).map(async (run, i) =>
      desk.sign('roll', { version: rollVersion + 1 + i, blob: await desk.put(ROLL, run) }),
    ),
  );
}

export async function seal(desk: Desk): Promise<Bytes> {
  desk.requireProofs();
  const { state, blobs, engine } = desk.view;
  const statuses = statusesOf(state);
  const tables: Bytes[][] = [];
  const packed: Bytes[][] = [];
  for (const [style, { ballots, size }] of countedByStyle(state, statuses).entries()) {
    const spans = spansOf(size);
    const read = async (i: number): Promise<Bytes> => {
      const rows: Bytes[] = [];
      for (const { blob } of ballots.slice(spans[i].first, spans[i].first + spans[i].count)) {
        rows.push((await blobs.get(blob)).subarray(0, size.width * CIPHERTEXT));
      }
      return concat(rows);
    };
    tables.push(await inParallel(engine, spans.length, async (i) => desk.outbox.put(await read(i))));
    if (!state.charter.definition.pack) continue;
    const chunks = await packTable(state, engine, { style, sealed: size }, read);
    packed.push(await Promise.all(chunks.map((chunk) => desk.outbox.put(chunk))));
  }
  return desk.sign('seal', { blob: await desk.put(SEAL, { statuses, tables, packed }) });
}

export async function addUpBallots(desk: Desk): Promise<Bytes> {
  const { state } = desk.view;
  const awaited = tallyAwaits(state);
  if (awaited) throw new InputError(`The ballots cannot be added up until ${awaited}.`);
  return desk.sign('encrypted-tally', { blob: await desk.outbox.put(await aggregate(state, desk.view)) });
}

/** The first quorum among the guardians whose shares are good. */
function quorumFrom(desk: Desk, shares: Shares): number[] {
  desk.requireProofs();
  const { quorum } = desk.view.state.charter;
  if (shares.size < quorum) throw new InputError(`${quorum} guardians must send good shares, and ${shares.size} did.`);
  return [...shares.keys()].sort((a, b) => a - b).slice(0, quorum);
}

export async function publishTally(desk: Desk): Promise<Bytes> {
  const { state } = desk.view;
  const guardians = quorumFrom(desk, known(state.tally, 'encrypted tally').shares);
  const figures = known(await decryptTally(state, desk.view, guardians), 'tally that decrypts');
  return desk.sign('tally', { guardians, blob: await desk.put(TALLY, figures) });
}

export async function publishSerials(desk: Desk, style: number): Promise<Bytes> {
  const { state } = desk.view;
  const guardians = quorumFrom(desk, state.styles[style].shares);
  const points = await decryptSerials(state, desk.view, style, guardians);
  const chunks = await Promise.all(points.map((chunk) => desk.outbox.put(chunk)));
  return desk.sign('serials', { style, guardians, blob: await desk.put(hashes, chunks) });
}
