import { equal } from '../../base/bytes';

const bytesOf = async (file: Blob): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

/** For small files. One that cannot be read is not the same. */
export const sameFile = (a: Blob, b: Blob): Promise<boolean> =>
  a.size === b.size
    ? Promise.all([a, b].map(bytesOf)).then(
        ([first, second]) => equal(first, second),
        () => false,
      )
    : Promise.resolve(false);
