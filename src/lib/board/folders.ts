// One folder of a source or a store, as a source or a store of its own.
import type { Source, Store } from './store';

export async function pathsIn(source: Source, folder?: string): Promise<string[]> {
  const paths: string[] = [];
  for await (const path of source.list?.(folder) ?? []) paths.push(path);
  return paths;
}

export const sourceIn = (source: Source, folder: string, name = source.name): Source => ({
  name,
  read: (path, most) => source.read(`${folder}/${path}`, most),
  async *list(inner) {
    for (const path of await pathsIn(source, inner ? `${folder}/${inner}` : folder))
      yield path.slice(folder.length + 1);
  },
});

export const storeIn = (store: Store, folder: string): Store => ({
  ...(sourceIn(store, folder) as Required<Source>),
  write: (files) => store.write(files.map(({ path, bytes }) => ({ path: `${folder}/${path}`, bytes }))),
  remove: (paths) => store.remove(paths.map((path) => `${folder}/${path}`)),
});
