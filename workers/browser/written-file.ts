/** What `write` streams out, as a file. */
export async function writtenFile(
  name: string,
  write: (output: WritableStream<Uint8Array>) => Promise<void>,
): Promise<File> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const [blob] = await Promise.all([new Response(readable).blob(), write(writable)]);
  return new File([blob], name, { type: name.endsWith('.zip') ? 'application/zip' : 'application/octet-stream' });
}
