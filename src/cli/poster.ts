import { DecodeError } from '../lib/base/codec';
import { InputError } from '../lib/base/errors';
import { LogReader } from '../lib/board/reader';
import { LogError } from '../lib/board/store';
import { directoryFrom, foundsDirectory } from '../lib/directory/directory';
import { fingerprintOf } from '../lib/election/fingerprint';
import { posterLink } from '../lib/election/poster';
import { electionOf, readFounding, subjectOf } from '../lib/protocol/evidence';
import { Refusal } from '../lib/protocol/findings';
import { FolderStore } from '../lib/storage/folder-store';

/** The link for a poster of the record or directory in `folder`. Null if it is no sound record, or phones would refuse `url`. */
export async function posterFor(folder: string, app: string, url: string): Promise<string | null> {
  try {
    const store = new FolderStore(folder);
    const log = await LogReader.open(store);
    if (log.size === 0) return null;
    const first = await log.entryAt(0);
    if (foundsDirectory(first)) {
      return posterLink(app, [{ fingerprint: directoryFrom(folder, first).fingerprint, url, isDirectory: true }]);
    }
    const election = electionOf(subjectOf(await readFounding(store, log)));
    return posterLink(app, [{ fingerprint: fingerprintOf(election), url }]);
  } catch (error) {
    if ([InputError, LogError, DecodeError, Refusal].some((kind) => error instanceof kind)) return null;
    throw error;
  }
}
