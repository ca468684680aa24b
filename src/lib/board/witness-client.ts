// The log's side of c2sp.org/tlog-witness. A witness is trusted for nothing but what it has signed.
import { utf8, type Bytes } from '../base/bytes';
import { InputError, messageOf } from '../base/errors';
import { readAtMost } from '../base/streams';
import { parseCheckpoint } from './checkpoint';
import { checkSignature, formatLines, lineOf, parseNote, type NoteKey } from './note';
import { ADD_CHECKPOINT_PATH, formatRequest, MAX_WITNESS_BYTES, parseSize } from './witness-request';
import type { WitnessAnswer } from './witness-request';

/** Sends one add-checkpoint request. */
export type WitnessLink = (body: Bytes) => Promise<WitnessAnswer>;

/** The first try may only learn the witness's size, and another writer's request may then move it. */
const MOST_TRIES = 4;
const DEFAULT_TIMEOUT_MS = 10_000;

/** A witness gave no cosignature. `conflict` says that it holds a history which the log's does not extend. */
export class WitnessError extends Error {
  override name = 'WitnessError';

  constructor(
    message: string,
    readonly conflict: boolean = false,
  ) {
    super(message);
  }
}

const REFUSALS: Record<number, string> = {
  403: 'has another key for this log',
  404: 'does not follow this log',
  422: 'has cosigned a history that this log does not extend',
};

const refusal = (status: number): WitnessError =>
  new WitnessError(`The witness ${REFUSALS[status] ?? `answered with status ${status}`}.`, status === 422);

/** `url` is the witness's prefix, without `add-checkpoint`. */
export function httpWitness(url: string, { timeoutMs = DEFAULT_TIMEOUT_MS }: { timeoutMs?: number } = {}): WitnessLink {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new InputError(`${url} is not a witness's address: it must start with https:// or http://.`);
  }
  const route = new URL(ADD_CHECKPOINT_PATH, url.endsWith('/') ? url : `${url}/`);
  return async (body) => {
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      const response = await fetch(route, { method: 'POST', body, credentials: 'omit', redirect: 'error', signal });
      const bytes = response.body ? await readAtMost(response.body, MAX_WITNESS_BYTES) : new Uint8Array();
      if (!bytes) throw new Error('its answer is too long');
      return { status: response.status, body: new TextDecoder().decode(bytes) };
    } catch (error) {
      const reason = signal.aborted
        ? `no full answer came within ${timeoutMs / 1000} seconds`
        : messageOf((error instanceof Error && error.cause) || error) || messageOf(error);
      throw new WitnessError(`Cannot reach the witness at ${url}: ${reason}.`);
    }
  };
}

function sizeIn({ status, body }: WitnessAnswer): number {
  if (status !== 409) throw refusal(status);
  const size = body.endsWith('\n') ? parseSize(body.slice(0, -1)) : undefined;
  if (size === undefined) throw new WitnessError('The witness answered with a size that is not a number.');
  return size;
}

async function verifiedLines(text: string, answer: string, keys: readonly NoteKey[]): Promise<string> {
  const note = parseNote(utf8(`${text}\n${answer}`));
  let lines = '';
  // An empty line in the answer would move the end of the text.
  if (!('problem' in note) && note.text === text) {
    for (const key of keys) if ((await checkSignature(note, key)) === 'valid') lines += formatLines(lineOf(note, key));
  }
  if (lines === '') throw new WitnessError('The witness gave no valid signature by a key that the election names.');
  return lines;
}

/** The lines to append to a signed checkpoint: one for each of `witnesses` that answered. Throws a WitnessError. */
export async function cosign(
  link: WitnessLink,
  witnesses: readonly { name: string; key: Bytes }[],
  checkpoint: Bytes,
  log: { consistencyProof(from: number, to: number): Promise<Bytes[]> },
): Promise<string> {
  const { size, note } = parseCheckpoint(checkpoint);
  const keys = witnesses.map(({ name, key }): NoteKey => ({ type: 'witness', name, key }));
  for (let old = 0, tries = 0; tries < MOST_TRIES; tries++) {
    const answer = await link(formatRequest({ old, proof: await log.consistencyProof(old, size), checkpoint }));
    if (answer.status === 200) return verifiedLines(note.text, answer.body, keys);
    const held = sizeIn(answer);
    if (held > size) {
      throw new WitnessError(`The witness has cosigned this log at size ${held}, and it now has only ${size}.`, true);
    }
    // Version 1.0.0 of the standard answers so to another root at the same size.
    if (held === old) throw refusal(422);
    old = held;
  }
  throw new WitnessError('The witness keeps changing the size that it holds.');
}

/**
 * The size of the last checkpoint that a witness has cosigned, asked without signing anything new. A witness that has
 * seen nothing yet cosigns the one given, and then holds that size.
 */
export async function witnessedSize(link: WitnessLink, anyOldSignedCheckpoint: Bytes): Promise<number> {
  const answer = await link(formatRequest({ old: 0, proof: [], checkpoint: anyOldSignedCheckpoint }));
  return answer.status === 200 ? parseCheckpoint(anyOldSignedCheckpoint).size : sizeIn(answer);
}
