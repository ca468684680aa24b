// The paper's "verify the digital signature on the sticker". It needs no network.
import { toHex } from '../base/bytes';
import { leafHash } from '../board/merkle';
import { fingerprintOf } from '../election/fingerprint';
import type { Group } from '../group/group';
import { flawIn, openSticker, type StickerProblem } from '../protocol/stickers';
import type { Envelope } from './types';

export type ScanProblem = Exclude<StickerProblem, 'unknown-kiosk'>;

/** `pinned` are the posters' fingerprints. The envelope secret is checked here, and goes no further. */
export async function scanSticker(
  group: Group,
  pinned: readonly string[],
  code: string,
): Promise<Envelope | ScanProblem> {
  const sticker = openSticker(code);
  if (!sticker) return 'unreadable';
  const fingerprint = fingerprintOf(sticker.election);
  if (!pinned.includes(fingerprint)) return 'other-election';
  const flaw = await flawIn(group, sticker);
  if (flaw) return flaw;
  // Copies: a view would carry the whole code's buffer, secret and all, into storage.
  const [entry, kiosk] = [sticker.entry.slice(), sticker.decoded.signer.slice()];
  const { voter, attempt, ballot } = sticker.decoded.body;
  return { id: toHex(leafHash(entry)), fingerprint, entry, kiosk, voter, attempt, ballot, scanned: Date.now() };
}
