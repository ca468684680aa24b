// A guardian's share of an audit round. It is no delivery, so that it cannot reach the board by mistake.
import type { Bytes } from '../base/bytes';
import { sized, struct, type Value } from '../base/codec';
import { hash } from '../protocol/fields';
import { MOST_PACKET_FILE_BYTES } from '../protocol/packet';
import { readTagged, writeTagged } from '../base/tagged';

/** `share` is an encoded `SAMPLE_SHARE`, as `closeRound` takes it. */
const AUDIT_SHARE = struct({ election: hash, share: sized(MOST_PACKET_FILE_BYTES) });

export type AuditShare = Value<typeof AUDIT_SHARE>;

export const writeAuditShare = (share: AuditShare): Bytes => writeTagged('audit-share', AUDIT_SHARE, share);

export const readAuditShare = (name: string, bytes: Bytes): AuditShare =>
  readTagged(name, 'audit-share', AUDIT_SHARE, bytes);
