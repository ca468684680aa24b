import { concat, type Bytes } from '../base/bytes';

export const MAX_ENTRY_BYTES = 0xffff;

export const maxBundleBytes = (count: number): number => count * (2 + MAX_ENTRY_BYTES);

/** Each entry behind its length in two bytes, big-endian. */
export const encodeBundle = (entries: readonly Bytes[]): Bytes =>
  concat(entries.flatMap((entry) => [Uint8Array.of(entry.length >> 8, entry.length), entry]));

/** The first `count` entries, or as many as are whole, and how many bytes follow them. */
export function decodeBundle(bundle: Bytes, count: number): { entries: Bytes[]; spareBytes: number } {
  const entries: Bytes[] = [];
  let offset = 0;
  while (entries.length < count && offset + 2 <= bundle.length) {
    const end = offset + 2 + ((bundle[offset] << 8) | bundle[offset + 1]);
    if (end > bundle.length) break;
    // A copy: a view would keep the whole bundle alive, and drag it along to a worker.
    entries.push(new Uint8Array(bundle.subarray(offset + 2, end)));
    offset = end;
  }
  return { entries, spareBytes: bundle.length - offset };
}
