// What a stopped rehearsal gives a trainee in place of files, shelves and guardians.
import { MemoryStore } from '../board/memory-store';
import { createSigner } from '../crypto/ed25519';
import { systemRandom } from '../crypto/random';
import { positionKey, type Position } from '../election/cards';
import { layoutOf, markedIn, type Layout, type Marks } from '../election/marks';
import { writeAuditShare } from '../exchange/audit-share';
import { countyFilesOf } from '../formats/audit/write-county';
import { blobsTo } from '../protocol/blobs';
import type { Reading } from '../protocol/packet';
import { Desk } from '../protocol/roles/desk';
import { decryptForAudit } from '../protocol/roles/guardian';
import { SerialIndex } from '../protocol/roles/paper-matching';
import type { Training } from '../storage/training';
import type { Room } from './room';

export interface PracticePaper {
  serial: string | null;
  contests: Reading['contests'];
}

export function practiceFiles({ office }: Room, { paper: { local } }: Training): File[] {
  if (local.cards.length === 0) return [];
  return countyFilesOf(office.state.charter.definition, local).map(({ name, blob }) => new File([blob], name));
}

export async function practiceShares({ office: { view } }: Room, { keys }: Training): Promise<File[]> {
  const { election, charter, audit } = view.state;
  const files: File[] = [];
  for (const [i, key] of keys.guardians.slice(0, charter.quorum).entries()) {
    const desk = new Desk(view, createSigner(key.signingSeed), blobsTo(new MemoryStore()), systemRandom);
    const share = await decryptForAudit(desk, { ...key }, audit?.dice ?? '');
    files.push(new File([writeAuditShare({ election, share })], `guardian-${i + 1}-answer`));
  }
  return files;
}

const printed = ({ slots }: Layout, marks: Marks): Reading['contests'] =>
  slots.map((slot) => ({ contest: slot.contest, marked: markedIn(marks, slot) }));

/** A rehearsal's local scanner makes no mistake, so a local paper shows what its record does. */
export async function practicePaper(room: Room, { paper }: Training, at: Position): Promise<PracticePaper | null> {
  const { state, view } = room.office;
  const ledger = await room.ledger();
  const card = (await ledger.retrievals()).find(({ positions }) =>
    positions.map(positionKey).includes(positionKey(at)),
  );
  if (card?.kind === 'remote') {
    const index = new SerialIndex(view);
    const found = [...paper.opened, ...paper.mail.flatMap(({ papers }) => papers)].find(({ serial, style }) => {
      const row = style === card.style && index.find(serial);
      return typeof row === 'object' && row.row === card.row;
    });
    return found ? { serial: found.serial, contests: printed(state.layouts[found.style], found.marks) } : null;
  }
  const local = card && ledger.localCards.at(card.card);
  if (!local) return null;
  const layout = layoutOf(state.charter.definition.contests, ledger.audit.freeze.localStyles[local.style].contests);
  return { serial: null, contests: printed(layout, local.marks) };
}
