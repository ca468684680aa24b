import { InputError } from '../../src/lib/base/errors';
import { MemoryStore } from '../../src/lib/board/memory-store';
import type { Choice } from '../../src/lib/trustee/briefing';
import { browserStanding } from '../../src/lib/trustee/browser-standing';
import { factsOf, lockKey, newKey, unlockKey } from '../../src/lib/trustee/key';
import type { KeyFacts, TrusteeKey, TrusteeRole } from '../../src/lib/trustee/key';
import { openSession, type Answer, type Session } from '../../src/lib/trustee/session';
import { RecordRefused } from '../../src/lib/trustee/trusted-record';
import type { Progress } from '../../src/lib/ui/task.svelte';
import { fileStem, type OpenKey, type Question, type Sitting } from '../../src/lib/ui/trustee/jobs';
import type { TrusteeJobs } from '../../src/lib/ui/trustee/jobs';
import { createPool } from '../pool';
import type { Crew } from './crew';
import { openRecord } from './open-record';
import { serve, startKernel } from './worker-side';
import { writtenFile } from './written-file';

type Ask = (question: Question) => Promise<Choice | null>;

/** The number in its name tells the latest file from older ones. */
async function keyFileOf(key: TrusteeKey, passphrase: string): Promise<File> {
  const name = `${fileStem(key)}${key.standing ? `-${key.standing.size}` : ''}.key`;
  return new File([await lockKey(key, passphrase)], name, { type: 'application/octet-stream' });
}

/** A mistyped dice roll is asked for again, without checking the record twice. */
async function converse({ briefing, act }: Session, ask: Ask): Promise<(Answer & { choice: Choice }) | null> {
  for (let problem: string | undefined; ;) {
    const choice = await ask({ briefing, problem });
    try {
      return choice && { choice, ...(await act(choice)) };
    } catch (error) {
      if (choice?.task !== 'audit' || !(error instanceof InputError) || error instanceof RecordRefused) throw error;
      problem = `${error.message} Check the digits. If they are right, stop and tell the audit board.`;
    }
  }
}

const api = {
  create: async (crew: Crew, role: TrusteeRole, name: string, passphrase: string): Promise<File> =>
    keyFileOf(newKey(await startKernel(crew.kernel), role, name), passphrase),

  describe: async (crew: Crew, key: TrusteeKey): Promise<KeyFacts> => factsOf(await startKernel(crew.kernel), key),

  async unlock(crew: Crew, role: TrusteeRole, file: File, passphrase: string): Promise<OpenKey> {
    const key = await unlockKey(file.name, file, passphrase, role);
    return { key, passphrase, facts: await api.describe(crew, key) };
  },

  async sit(
    crew: Crew,
    { open, record, fingerprint, scope }: Sitting,
    ask: Ask,
    onProgress: (progress: Progress) => void,
  ): ReturnType<TrusteeJobs['sit']> {
    const { passphrase } = open;
    const engine = createPool(await startKernel(crew.kernel), crew.ports);
    const memory = await browserStanding(open.key, scope);
    const options = { engine, fingerprint, memory, outbox: new MemoryStore(), onProgress };
    const session = await openSession(open.key, await openRecord(record), options);
    const { rehearsal } = session.briefing;
    if (passphrase === null && !rehearsal) throw new InputError('Training keys are for rehearsals, and this is live.');
    const answer = await converse(session, ask);
    if (!answer) return null;

    const { choice, title, kind, updatedKey, write } = answer;
    const key = updatedKey ?? open.key;
    const name = `${fileStem(key)}-${choice.task}-${key.standing?.size}.${kind === 'delivery' ? 'zip' : 'share'}`;
    const handover = {
      ...{ title, rehearsal, kind, remembered: memory !== undefined },
      answer: await writtenFile(name, write),
      keyFile: updatedKey && passphrase !== null ? await keyFileOf(updatedKey, passphrase) : null,
    };
    return { handover, open: { key, passphrase, facts: factsOf(engine.group, key) } };
  },
};

export type TrusteeWorker = typeof api;
serve(api);
