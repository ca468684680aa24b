import { DecodeError } from '../lib/base/codec';
import { InputError } from '../lib/base/errors';
import { LogReader } from '../lib/board/reader';
import { LogError } from '../lib/board/store';
import { fingerprintOf } from '../lib/election/fingerprint';
import { posterLink } from '../lib/election/poster';
import { electionOf, readFounding, subjectOf } from '../lib/protocol/evidence';
import { FolderStore } from '../lib/storage/folder-store';

/** The link for a poster of the record in `folder`. Null if it is no sound record, or phones would refuse `url`. */
export async function posterFor(folder: string, app: string, url: string): Promise<string | null> {
  try {
    const store = new FolderStore(folder);
    const log = await LogReader.open(store);
    if (log.size === 0) return null;
    const election = electionOf(subjectOf(await readFounding(store, log)));
    return posterLink(app, [{ fingerprint: fingerprintOf(election), url }]);
  } catch (error) {
    if (error instanceof InputError || error instanceof LogError || error instanceof DecodeError) return null;
    throw error;
  }
}
