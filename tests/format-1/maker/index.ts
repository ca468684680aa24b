// Every fixture is of a rehearsal, so its keys and passphrase protect nothing.
import { storedNow } from '../browser';
import { pack } from '../values';
import { makeCount } from './count';
import { makeState } from './state';
import { makeVoting } from './voting';

export async function makeFixtures() {
  const files = new Map();
  const out = {
    /** What the writers were given, for the tests to hold the readers to. */
    contents: {},
    async file(name, body) {
      const file = new File([await body], name);
      files.set(name, new Uint8Array(await file.arrayBuffer()));
      return file;
    },
    browser: async (name) => out.file(`${name}.browser.gz`, pack(await storedNow())),
  };
  for (const make of [makeVoting, makeCount, makeState]) await make(out);
  await out.file('contents.gz', pack(out.contents));
  return files;
}
