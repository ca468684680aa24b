// BER-TLV with one-byte tags, which is all that PIV's signing and a certificate need.
import { concat, type Bytes } from '../../base/bytes';
import { elementsIn } from '../../roll/der';

/** For contents below 64 KiB. */
export function tlv(tag: number, ...parts: Uint8Array[]): Bytes {
  const content = concat(parts);
  const { length } = content;
  const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length];
  return concat([Uint8Array.of(tag, ...size), content]);
}

/** The content at the end of a path of tags. Whatever follows it is not read. Throws DecodeError. */
export function valueAt(bytes: Bytes, ...[tag, ...deeper]: number[]): Bytes | undefined {
  for (const element of elementsIn(bytes)) {
    if (element.tag === tag) return deeper.length > 0 ? valueAt(element.content, ...deeper) : element.content;
  }
  return undefined;
}
