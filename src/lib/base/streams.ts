import { concat, type Bytes } from './bytes';

/** The whole stream, or undefined as soon as it has given more than `maxBytes`. */
export async function readAtMost(stream: ReadableStream<Uint8Array>, maxBytes: number): Promise<Bytes | undefined> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let length = 0; length <= maxBytes;) {
    const { done, value } = await reader.read();
    if (done) return concat(chunks);
    chunks.push(value);
    length += value.length;
  }
  await reader.cancel();
  return undefined;
}
