// The checks of a record against what its board signed before. A report has them only if they were asked for.
import { base64 } from '@scure/base';
import type { Bytes } from '../base/bytes';
import { decode } from '../base/codec';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { parseCheckpoint } from '../board/checkpoint';
import type { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import { fingerprintOf } from '../election/fingerprint';
import { CHARTER } from '../protocol/charter';
import { checkReceipt, compareWithRemembered, isFromBoard, readFounding, type Founding } from '../protocol/evidence';
import { evidenceName } from '../protocol/evidence-file';
import { BOARD } from '../protocol/findings';
import type { Receipt } from '../protocol/receipt';
import type { State } from '../protocol/state';
import type { Check, Report } from './report';
import { HALTED, type Scorecard } from './scorecard';

/** Keeps the last checkpoint accepted for an election. Where it cannot, it throws an InputError. */
export interface Memory {
  recall(fingerprint: string): Promise<Bytes | undefined>;
  keep(fingerprint: string, checkpoint: Bytes): Promise<void>;
}

/** Recalls this checkpoint, and keeps no other. */
export const memoryOfOnly = (checkpoint: Bytes): Memory => ({
  recall: async () => checkpoint,
  keep: async () => undefined,
});

export interface Remembered {
  memory?: Memory;
  receipts?: readonly Receipt[];
}

export const HISTORY_TITLES = {
  history: 'The board has only ever added to its log',
  receipt: 'The board has kept the promise on its receipt',
};

/** Where its own signatures prove it, no mirror shares the blame. */
export const THE_BOARD = 'the board';

type Result = Pick<Check, 'status' | 'blame' | 'detail'> & { evidence?: Bytes };

const pass = (detail: string): Result => ({ status: 'pass', blame: null, detail });
const skip = (detail: string): Result => ({ status: 'skipped', blame: null, detail });
const fail = (detail: string): Result => ({ status: 'fail', blame: BOARD, detail });
const proved = (detail: string, evidence: Bytes): Result => ({ status: 'fail', blame: THE_BOARD, detail, evidence });

const entries = (size: number): string => counted(size, 'entry', 'entries');

async function againstCheckpoint(log: LogReader, remembered: Bytes, founding: Founding): Promise<Result> {
  // A mirror that swaps the whole election shows like this, to one who gave no fingerprint.
  if (!(await isFromBoard(remembered, decode(CHARTER, founding.charter).board))) {
    return fail('Its board is not the one that signed the checkpoint seen before.');
  }
  const comparison = await compareWithRemembered(log, remembered, founding);
  const before = entries(parseCheckpoint(remembered).size);
  switch (comparison.kind) {
    case 'extends':
      return pass(`It starts with the ${before} seen before.`);
    case 'behind':
      return fail(`It has ${entries(log.size)}, but ${before} were seen before: it is out of date, or rolled back.`);
    case 'fork':
      return proved(
        `It does not start with the ${before} seen before: the board has signed two histories.`,
        comparison.evidence,
      );
  }
}

async function againstReceipt(log: LogReader, receipt: Receipt, founding: Founding): Promise<Result> {
  const standing = await checkReceipt(log, receipt, founding);
  switch (standing.kind) {
    case 'honoured':
      return pass(`Entry ${receipt.index} is the one promised.`);
    case 'pending':
      return fail(
        `Entry ${receipt.index} was promised, but this copy has only ${entries(log.size)}. If the receipt is new, try again later.`,
      );
    case 'broken':
      return proved(`Entry ${receipt.index} is not the one that the board promised.`, standing.evidence);
  }
}

/** A browser may have no storage, which must not cost its user the rest of the report. */
const unusable = (error: unknown): InputError | Promise<never> =>
  error instanceof InputError ? error : Promise.reject(error);

/** Takes a record whose log has been read whole, and the checks made of it so far. */
export async function checkHistory(
  source: Source,
  view: { log: LogReader; state: State } | null,
  { memory, receipts = [] }: Remembered,
  { findings }: Scorecard,
): Promise<{ checks: Check[]; evidence: NonNullable<Report['evidence']> }> {
  const hasFailed = (id: string): boolean => findings.some(({ check }) => check === id);
  const outcome: Awaited<ReturnType<typeof checkHistory>> = { checks: [], evidence: [] };

  async function run(
    id: keyof typeof HISTORY_TITLES,
    check: (log: LogReader, founding: Founding, fingerprint: string) => Promise<Result>,
  ): Promise<void> {
    let result = skip(HALTED);
    try {
      if (view && !hasFailed('fingerprint')) {
        result = await check(view.log, await readFounding(source, view.log), fingerprintOf(view.state.election));
      }
    } catch (error) {
      if (!(error instanceof LogError)) throw error;
      if (!hasFailed('checkpoint')) result = fail(error.message);
    }
    const { evidence, ...verdict } = result;
    outcome.checks.push({ id, title: HISTORY_TITLES[id], ...verdict });
    if (evidence) outcome.evidence.push({ check: id, name: evidenceName(evidence), base64: base64.encode(evidence) });
  }

  if (memory) {
    await run('history', async (log, founding, fingerprint) => {
      const remembered = await memory.recall(fingerprint).catch(unusable);
      if (remembered instanceof InputError) return skip(remembered.message);
      const result = remembered
        ? await againstCheckpoint(log, remembered, founding)
        : skip('Nothing was remembered of this election, so there was nothing to compare.');
      // A fork is proved even without its witnesses, but only an authentic checkpoint is one to go on from.
      if (result.status === 'fail' || hasFailed('checkpoint')) return result;
      await memory.keep(fingerprint, log.note);
      return result;
    });
  }
  for (const receipt of receipts) await run('receipt', (log, founding) => againstReceipt(log, receipt, founding));
  return outcome;
}
