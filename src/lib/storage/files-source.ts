import { InputError, messageOf } from '../base/errors';
import { isBelow, tooLarge, type Source } from '../board/store';
import { indexByPath } from './paths';

/** A folder picked or dropped in a browser. */
export function filesSource(name: string, files: readonly { path: string; file: Blob }[]): Source {
  const index = indexByPath(name, files);
  return {
    name,
    async read(path, maxBytes) {
      const file = index.get(path)?.file;
      if (!file) return undefined;
      if (file.size > maxBytes) throw tooLarge(path, maxBytes);
      try {
        return new Uint8Array(await file.arrayBuffer());
      } catch (error) {
        throw new InputError(`Cannot read ${path} in ${name}: ${messageOf(error)}`, { cause: error });
      }
    },
    async *list(folder) {
      for (const path of index.keys()) if (isBelow(path, folder)) yield path;
    },
  };
}
