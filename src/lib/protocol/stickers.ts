import { equal, type Bytes } from '../base/bytes';
import { unlessMalformed } from '../base/codec';
import { digest } from '../crypto/transcript';
import { parseSticker, type Sticker } from '../election/sticker';
import type { Group } from '../group/group';
import { decodeEntry, hasValidSignature, isType, type Body, type Entry } from './entries';
import { kioskOf, type State } from './state';

export const secretHashOf = (group: Group, election: Bytes, secret: Bytes): Bytes =>
  digest(group, 'envelope-secret', election, secret);

export type StickerProblem = 'unreadable' | 'other-election' | 'unknown-kiosk' | 'bad-signature' | 'wrong-secret';

/** A sticker's parts, none of them checked. */
export type OpenedSticker = Sticker & { decoded: Entry & Entry<'sticker'> };

export function openSticker(code: string): OpenedSticker | null {
  const sticker = parseSticker(code);
  const decoded = sticker && unlessMalformed(() => decodeEntry(sticker.entry));
  return sticker && decoded && isType(decoded, 'sticker') ? { ...sticker, decoded } : null;
}

/** What is wrong with the sticker itself, whoever its signer may be. */
export async function flawIn(
  group: Group,
  { election, secret, decoded }: OpenedSticker,
): Promise<'bad-signature' | 'wrong-secret' | null> {
  if (!(await hasValidSignature(election, decoded))) return 'bad-signature';
  return equal(decoded.body.secretHash, secretHashOf(group, election, secret)) ? null : 'wrong-secret';
}

/** What an enrolled kiosk signed on this sticker, or what is wrong with it. */
export async function readSticker(
  group: Group,
  state: State,
  code: string,
): Promise<(Body<'sticker'> & { kiosk: number }) | StickerProblem> {
  const sticker = openSticker(code);
  if (!sticker) return 'unreadable';
  if (!equal(sticker.election, state.election)) return 'other-election';
  const kiosk = kioskOf(state, sticker.decoded.signer);
  if (!kiosk) return 'unknown-kiosk';
  const body: Body<'sticker'> = sticker.decoded.body;
  return (await flawIn(group, sticker)) ?? { ...body, kiosk: kiosk.actor.index };
}
