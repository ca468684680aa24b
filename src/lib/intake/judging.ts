// A journal is unsigned, so a station's word is taken only for what nobody else can see: the envelope secret and the ink.
// The verdict on a sticker is worked out afresh from what its kiosk signed.
import { sha256 } from '@noble/hashes/sha2.js';
import type { Bytes } from '../base/bytes';
import { unlessMalformed } from '../base/codec';
import { frame } from '../crypto/transcript';
import { formatSticker, parseSticker } from '../election/sticker';
import { decodeEntry, hasValidSignature, isType, type Entry } from '../protocol/entries';
import { usesBallotBox } from '../protocol/mail';
import { EnvelopeIndex, type Scan } from '../protocol/roles/envelope-sorting';
import { hasReached, kioskOf } from '../protocol/state';
import { readSticker } from '../protocol/stickers';
import type { View } from '../protocol/view';
import { PRINT_BYTES, type Deed } from './lines';

export type Judgement = Pick<Scan, 'voter' | 'style' | 'entry' | 'verdict'>;

/** What is kept of a sticker. */
export type Evidence = Pick<Deed<'envelope'>, 'print' | 'signed' | 'flaw'>;

export const NO_STICKER: Evidence = { print: null, signed: null, flaw: 'unreadable' };

function stickerEntry(signed: Bytes | null): Entry<'sticker'> | null {
  const entry = signed && unlessMalformed(() => decodeEntry(signed));
  return entry && isType(entry, 'sticker') ? entry : null;
}

/** The same for every spelling of one sticker's code. The secret in it is too long to guess from the hash. */
export function printOf(code: string): Bytes {
  const sticker = parseSticker(code);
  return sha256(frame('intake-sticker', sticker ? formatSticker(sticker) : code)).slice(0, PRINT_BYTES) as Bytes;
}

/** Null if the code is no sticker's, which is a misreading far more often than not. */
export async function evidenceOf({ engine, state }: View, code: string): Promise<Evidence | null> {
  const sticker = parseSticker(code);
  const read = await readSticker(engine.group, state, code);
  if (!sticker || read === 'unreadable') return null;
  const print = printOf(code);
  return typeof read === 'string' ? { print, signed: null, flaw: read } : { print, signed: sticker.entry, flaw: null };
}

/** Whether a line from elsewhere holds a signature that a kiosk of this election made, or claims none. */
export async function isGenuine({ state }: View, { signed }: Evidence): Promise<boolean> {
  if (!signed) return true;
  const entry = stickerEntry(signed);
  return entry !== null && kioskOf(state, entry.signer) !== undefined && hasValidSignature(state.election, entry);
}

/** For evidence whose signature has been checked. */
export function judgeOn(view: View): (evidence: Evidence) => Judgement {
  // Built now, so that the first scan is as quick as the rest.
  const index = hasReached(view.state, 'sealed') && !usesBallotBox(view.state) ? new EnvelopeIndex(view) : null;
  return ({ signed, flaw }) => {
    const sticker = stickerEntry(signed);
    const kiosk = sticker && kioskOf(view.state, sticker.signer);
    if (!sticker || !kiosk || !index) return { voter: null, style: null, entry: null, verdict: flaw ?? 'unreadable' };

    const { voter, style, entry, verdict } = index.judge({ ...sticker.body, kiosk: kiosk.actor.index });
    return { voter, style, entry, verdict };
  };
}
