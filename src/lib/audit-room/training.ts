// What a stopped rehearsal gives a trainee in place of files, shelves and guardians.
import { MemoryStore } from '../board/memory-store';
import { createSigner } from '../crypto/ed25519';
import { systemRandom } from '../crypto/random';
import { positionKey, type Position } from '../election/cards';
import { layoutOf, markedIn, type Layout, type Marks } from '../election/marks';
import type { PaperBallot } from '../election/paper';
import { writeAuditShare } from '../exchange/audit-share';
import { countyFilesOf } from '../formats/audit/write-county';
import { BatchLedger } from '../protocol/batch-ledger';
import { blobsTo } from '../protocol/blobs';
import { pullList, type Places } from '../protocol/joined-cards';
import type { Reading } from '../protocol/packet';
import { poolsOf } from '../protocol/pools';
import { Desk } from '../protocol/roles/desk';
import { decryptForAudit } from '../protocol/roles/guardian';
import { SerialIndex } from '../protocol/roles/paper-matching';
import type { State } from '../protocol/state';
import type { Training, TrainingPaper } from '../rehearsal/training';
import { FIGURES } from './batch-entries';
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

function localAt({ charter }: State, { local }: TrainingPaper, places: readonly Position[]): Reading['contests'][] {
  const wanted = new Set(places.map(positionKey));
  return [...local.cards]
    .filter(({ position }) => wanted.has(positionKey(position)))
    .map(({ style, marks }) => printed(layoutOf(charter.definition.contests, local.styles[style]), marks));
}

const remotePapers = ({ opened, mail }: TrainingPaper): PaperBallot[] => [
  ...opened,
  ...mail.flatMap(({ papers }) => papers),
];

/** What lies in a pool's box. */
function boxed(state: State, paper: TrainingPaper, joined: Places, box: string): Reading['contests'][] {
  const fillers = pullList(state, joined).flatMap(({ position, into }) => (into === box ? [position] : []));
  const stack = poolsOf(state)
    .flatMap(({ stacks }) => stacks)
    .find(({ batch }) => batch === box);
  const remote = remotePapers(paper).filter(({ style }) => style === stack?.style);
  return [...localAt(state, paper, fillers), ...remote.map(({ style, marks }) => printed(state.layouts[style], marks))];
}

/** A rehearsal's local scanner makes no mistake, so a local paper shows what its record does. */
export async function practicePaper(room: Room, { paper }: Training, at: Position): Promise<PracticePaper | null> {
  const { state, view } = room.office;
  const ledger = await room.ledger();
  if (ledger instanceof BatchLedger) return null;
  const card = (await ledger.retrievals()).find(({ positions }) =>
    positions.map(positionKey).includes(positionKey(at)),
  );
  if (card?.kind === 'remote') {
    const index = new SerialIndex(view);
    const found = remotePapers(paper).find(({ serial, style }) => {
      const row = style === card.style && index.find(serial);
      return typeof row === 'object' && row.row === card.row;
    });
    return found ? { serial: found.serial, contests: printed(state.layouts[found.style], found.marks) } : null;
  }
  if (!card) return null;
  const found =
    card.kind === 'pool' ? boxed(state, paper, ledger.joined, at.batch)[at.index - 1] : localAt(state, paper, [at])[0];
  return found ? { serial: null, contests: found } : null;
}

/** A batch's hand count, by the names in `FIGURES`. Null for a box that shares a style, if the trainee filled it. */
export async function practiceBatch(
  room: Room,
  { paper }: Training,
  batch: string,
): Promise<Record<string, string> | null> {
  const { state } = room.office;
  const stacks = poolsOf(state).flatMap((pool) => pool.stacks.filter((own) => own.batch === batch));
  const isShared = stacks.some(({ style, remote }) => style !== null && remote < state.styles[style].sealed.rows);
  if (isShared && !paper.boxed) return null;
  const pulls = (await room.view()).joined?.pulls ?? [];
  const held = new Set([batch, ...pulls.flatMap(({ position, into }) => (into === batch ? [position.batch] : []))]);
  const places = [...paper.local.cards].flatMap(({ position }) => (held.has(position.batch) ? [position] : []));
  const remote = (paper.boxed ? (paper.boxed.get(batch) ?? []) : remotePapers(paper))
    .filter(({ style }) => stacks.some((stack) => stack.style === style))
    .flatMap(({ style, marks }) => printed(state.layouts[style], marks));
  const read = [...localAt(state, paper, places).flat(), ...remote];
  const figures = state.charter.definition.contests.flatMap(({ options, voteFor }, contest): [string, number][] => {
    const valid = read.filter((own) => own.contest === contest && own.marked.length <= voteFor);
    const votesFor = (option: number): number => valid.filter(({ marked }) => marked.includes(option)).length;
    return [
      [FIGURES.remote(contest), remote.filter((own) => own.contest === contest).length],
      ...options.map((_, option): [string, number] => [FIGURES.votes(contest, option), votesFor(option)]),
    ];
  });
  return Object.fromEntries(
    [[FIGURES.cards, places.length], ...figures].map(([name, n]) => [name, String(n)] as const),
  );
}
