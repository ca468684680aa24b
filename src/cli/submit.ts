import { equal } from '../lib/base/bytes';
import { InputError } from '../lib/base/errors';
import { counted } from '../lib/base/words';
import { LogReader } from '../lib/board/reader';
import { LogError } from '../lib/board/store';
import { fingerprintOf } from '../lib/election/fingerprint';
import { openDelivery } from '../lib/exchange/delivery';
import { blobsIn } from '../lib/protocol/blobs';
import { Refusal } from '../lib/protocol/findings';
import { isSignedBy } from '../lib/protocol/receipt';
import { startReplay } from '../lib/protocol/record';
import { SubmitError, submitEntryFrom } from '../lib/storage/board-client';
import { HttpSource } from '../lib/storage/http-source';
import { withEngine } from './engine';
import { fileAt } from './files';
import type { Output } from './output';
import { withProgress } from './progress';

export async function submitCommand(file: string, url: string): Promise<Output> {
  const { election, entries, blobs } = await openDelivery((await fileAt(file, 'a delivery')).blob, file);
  const board = new HttpSource(url);
  const places: number[] = [];
  try {
    const log = await LogReader.open(board);
    const { state } = await withEngine({ workers: 1 }, (engine) =>
      startReplay(board, log, { engine, depth: 'outline' }),
    );
    if (!equal(state.election, election)) {
      throw new InputError(`${file} is for the election ${fingerprintOf(election)}, and ${url} is another's board.`);
    }
    await withProgress(async (bar) => {
      for (const entry of entries) {
        bar.update('Sending', places.length, entries.length);
        const receipt = await submitEntryFrom(url, entry, blobsIn(blobs));
        if (!equal(receipt.election, election) || !(await isSignedBy(state.charter.board.key, receipt))) {
          throw new SubmitError('unavailable', "The receipt is not signed with the board's key.");
        }
        places.push(receipt.index);
      }
    });
  } catch (error) {
    if (!(error instanceof SubmitError || error instanceof LogError || error instanceof Refusal)) throw error;
    const taken = `${url} took ${places.length} of the ${counted(entries.length, 'entry', 'entries')} in ${file}`;
    throw new InputError(`${taken}. ${error.message} Sending the file again does no harm.`);
  }
  return {
    json: { entries: places },
    lines: [`The board signed a receipt for ${counted(places.length, 'entry', 'entries')}.`],
  };
}
