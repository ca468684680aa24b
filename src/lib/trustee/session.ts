// One sitting of a guardian or a mixer: a record goes in, and an answer comes out. The pages and commands share it.
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Source, Store } from '../board/store';
import { createSigner } from '../crypto/ed25519';
import { systemRandom } from '../crypto/random';
import { writeAuditShare } from '../exchange/audit-share';
import { writeDelivery } from '../exchange/delivery';
import { blobsTo } from '../protocol/blobs';
import { Desk } from '../protocol/roles/desk';
import { checkShares, dealShares, decryptForAudit, decryptForBoard } from '../protocol/roles/guardian';
import { mixAll } from '../protocol/roles/mixer';
import { briefingOf, type Briefing, type Choice } from './briefing';
import { guardianDuties } from './guardian-duties';
import type { Standing, TrusteeKey } from './key';
import { mixerDuties } from './mixer-duties';
import { readTrusted, requireNoFork, type Reading } from './trusted-record';

/** A device's own note of a key's standing, against an old copy of the key file. */
export interface StandingMemory {
  recall(): Promise<Standing | undefined>;
  keep(standing: Standing): Promise<void>;
}

export interface SessionOptions extends Reading {
  /** Empty, for the answer's blobs. */
  outbox: Store;
  memory?: StandingMemory;
}

export interface Answer {
  /** What was done, as it was offered. */
  title: string;
  /** A delivery goes to the board, and an audit share to the audit room. */
  kind: 'delivery' | 'audit-share';
  /** To be saved before the answer is given to anyone. Null if the key file is already up to date. */
  updatedKey: TrusteeKey | null;
  write(output: WritableStream<Uint8Array>): Promise<void>;
}

export interface Session {
  briefing: Briefing;
  /** Throws an InputError for anything that the briefing does not offer. */
  act(choice: Choice): Promise<Answer>;
}

const mixerOf = (choice: Choice): number | null => (choice.task === 'skip' ? choice.mixer : null);

/** Entries for the board, or a share for the audit room. */
async function work(desk: Desk, key: TrusteeKey, choice: Choice, { onProgress }: Reading): Promise<Bytes[] | Bytes> {
  if (key.role === 'mixer') {
    return mixAll(desk, (done, total) => onProgress?.({ done, total, activity: 'Shuffling and proving' }));
  }
  onProgress?.({ done: 0, total: 1, activity: 'Making your answer' });
  const secrets = { ...key, head: key.standing };
  switch (choice.task) {
    case 'deal':
      return [await dealShares(desk, secrets)];
    case 'confirm':
    case 'complain':
      return [await checkShares(desk, secrets)];
    case 'skip':
      return [await desk.sign('skip-mixer', { mixer: choice.mixer })];
    case 'audit':
      return decryptForAudit(desk, secrets, choice.dice.replace(/[\s,-]/g, ''));
    default:
      return decryptForBoard(desk, secrets);
  }
}

export async function openSession(key: TrusteeKey, source: Source, options: SessionOptions): Promise<Session> {
  const { outbox, memory } = options;
  const standings = async (): Promise<Standing[]> => [key.standing ?? [], (await memory?.recall()) ?? []].flat();
  const view = await readTrusted(source, key, await standings(), options);
  const { state, log } = view;
  const { election } = state;
  const desk = new Desk(view, createSigner(key.signingSeed), blobsTo(outbox), systemRandom);
  const duties =
    key.role === 'guardian' ? guardianDuties(desk, { ...key, head: null }) : mixerDuties(state, desk.actor.index);

  async function act(choice: Choice): Promise<Answer> {
    const offer = duties.offers.find(({ choice: own }) => own.task === choice.task && mixerOf(own) === mixerOf(choice));
    if (!offer) throw new InputError(['This record does not allow that.', ...duties.withheld].join(' '));
    const { title } = offer;
    const made = await work(desk, key, choice, options);
    // Another tab may have acted since this record was read.
    await requireNoFork(log, await standings(), key.role);
    const standing = { election, size: log.size, root: log.root };
    await memory?.keep(standing);
    const updatedKey = key.standing && equal(key.standing.root, log.root) ? null : { ...key, standing };
    if (Array.isArray(made)) {
      const delivery = { election, entries: made, blobs: outbox };
      return { title, kind: 'delivery', updatedKey, write: (output) => writeDelivery(delivery, output) };
    }
    const share = new Blob([writeAuditShare({ election, share: made })]);
    return { title, kind: 'audit-share', updatedKey, write: (output) => share.stream().pipeTo(output) };
  }

  return { briefing: briefingOf(state, duties), act };
}
