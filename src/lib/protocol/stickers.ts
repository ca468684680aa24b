import { equal, type Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { digest } from '../crypto/transcript';
import { parseSticker } from '../election/sticker';
import type { Group } from '../group/group';
import { decodeEntry, hasValidSignature, isType, type Body, type Entry } from './entries';
import { kioskOf, type State } from './state';

export const secretHashOf = (group: Group, election: Bytes, secret: Bytes): Bytes =>
  digest(group, 'envelope-secret', election, secret);

export type StickerProblem = 'unreadable' | 'other-election' | 'unknown-kiosk' | 'bad-signature' | 'wrong-secret';

function entryIn(bytes: Bytes): Entry | null {
  try {
    return decodeEntry(bytes);
  } catch (error) {
    if (error instanceof DecodeError) return null;
    throw error;
  }
}

/** What an enrolled kiosk signed on this sticker, or what is wrong with it. */
export async function readSticker(
  group: Group,
  state: State,
  code: string,
): Promise<(Body<'sticker'> & { kiosk: number }) | StickerProblem> {
  const sticker = parseSticker(code);
  const entry = sticker && entryIn(sticker.entry);
  if (!sticker || !entry || !isType(entry, 'sticker')) return 'unreadable';
  if (!equal(sticker.election, state.election)) return 'other-election';
  const kiosk = kioskOf(state, entry.signer);
  if (!kiosk) return 'unknown-kiosk';
  if (!(await hasValidSignature(state.election, entry))) return 'bad-signature';
  const body: Body<'sticker'> = entry.body;
  if (!equal(body.secretHash, secretHashOf(group, state.election, sticker.secret))) return 'wrong-secret';
  return { ...body, kiosk: kiosk.actor.index };
}
