import type { Bytes } from '../base/bytes';
import { readAtMost } from '../base/streams';

/** A browser inflates each piece whole, and deflate expands up to 1032 times, so the pieces are small. */
const PIECE_BYTES = 16 * 1024;

/** Undefined as soon as more than `maxBytes` have come out. */
export function passThrough(
  bytes: Bytes,
  stream: CompressionStream | DecompressionStream,
  maxBytes: number,
): Promise<Bytes | undefined> {
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (controller) =>
      at < bytes.length ? controller.enqueue(bytes.subarray(at, (at += PIECE_BYTES))) : controller.close(),
  });
  return readAtMost(pieces.pipeThrough(stream), maxBytes);
}
