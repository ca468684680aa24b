// Guardians' answers for the round under way, judged as they arrive.
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { readAuditShare } from '../exchange/audit-share';
import { MOST_PACKET_FILE_BYTES } from '../protocol/packet';
import { judgeShareFile } from '../protocol/roles/audit-board';
import type { View } from '../protocol/view';
import type { Shelf } from './shelf';

/** Says what was taken, or throws an InputError. */
export async function takeShare(shelf: Shelf, view: View, round: number, file: File): Promise<string> {
  if (file.size > MOST_PACKET_FILE_BYTES) throw new InputError('It is too large to be a guardian’s answer.');
  const { election, share } = readAuditShare(file.name, new Uint8Array(await file.arrayBuffer()));
  if (!equal(election, view.state.election)) throw new InputError('It is for another election.');
  const { verdict, guardian } = await judgeShareFile(view, share);
  if (verdict === 'damaged') throw new InputError('It is damaged. Ask for another copy.');
  if (guardian === null) {
    throw new InputError(`No guardian signed it for round ${round + 1}. It may be an earlier round’s answer.`);
  }
  const { name } = view.state.charter.guardians[guardian];
  if (verdict === 'bad') {
    throw new InputError(`Guardian ${name} signed a share whose proof fails. Keep the file, and ask another guardian.`);
  }
  await shelf.put(`share ${round}`, String(guardian), share);
  return `A good answer from guardian ${name}.`;
}
