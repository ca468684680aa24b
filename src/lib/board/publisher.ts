// Takes a log's committed checkpoints to its witnesses, and publishes each once a quorum has cosigned it.
import { concat, utf8, type Bytes } from '../base/bytes';
import { InputError, messageOf } from '../base/errors';
import { authenticateCheckpoint, parseCheckpoint, type Checkpoint, type Policy } from './checkpoint';
import type { Log } from './log';
import { formatNote } from './note';
import { LogError } from './store';
import { cosign, WitnessError, witnessedSize, type WitnessLink } from './witness-client';

/** How long a quorum waits for the other witnesses. */
const GRACE_MS = 250;

const RECOVERY =
  'It will sign nothing, as that would fork the log. Copy the newest record from a mirror into an empty folder with ' +
  '"merge-vote mirror", and serve that folder.';

/**
 * Throws unless every witness answers and none has seen more of the log than `committed`: an InputError if the log is
 * behind, and a WitnessError if that cannot be known yet.
 */
export async function assertNotBehind(
  name: string,
  committed: Checkpoint,
  links: readonly WitnessLink[],
): Promise<void> {
  const sizeAt = async (link: WitnessLink): Promise<number> => {
    let status = 0;
    const watched: WitnessLink = async (body) => {
      const answer = await link(body);
      status = answer.status;
      return answer;
    };
    try {
      return await witnessedSize(watched, formatNote(committed.note));
    } catch (error) {
      // A server of many boards has one list of witnesses, and not all follow this log.
      if (status === 404) return 0;
      throw error;
    }
  };
  const answers = await Promise.allSettled(links.map(sizeAt));
  const most = Math.max(0, ...answers.map((answer) => (answer.status === 'fulfilled' ? answer.value : 0)));
  if (most > committed.size) {
    const gap = `${name} has ${committed.size} entries, but a witness has cosigned ${most}`;
    throw new InputError(`${gap}, so it is an old copy of the board. ${RECOVERY}`);
  }
  const silent = answers.find((answer) => answer.status === 'rejected');
  if (silent)
    throw new WitnessError(`${messageOf(silent.reason)} The board signs nothing until every witness answers.`);
}

export class Publisher {
  readonly #log: Log;
  readonly #policy: Policy;
  readonly #links: readonly WitnessLink[];
  /** Still on an earlier checkpoint. A slow witness is left out of a round, so that requests do not pile up. */
  readonly #busy = new Set<WitnessLink>();
  #last: Promise<void> = Promise.resolve();
  #next: Promise<void> | undefined;

  constructor(log: Log, policy: Policy, links: readonly WitnessLink[]) {
    this.#log = log;
    this.#policy = policy;
    this.#links = links;
  }

  /** Resolves once all that is committed now is public. Without a quorum it throws a WitnessError, and shows nothing. */
  publish(): Promise<void> {
    this.#next ??= this.settled().then(async () => {
      this.#next = undefined;
      await this.#log.publish(await this.#cosigned(this.#log.checkpoint));
    });
    return (this.#last = this.#next);
  }

  settled(): Promise<void> {
    return this.#last.catch(() => undefined);
  }

  async #problemWith(checkpoint: Bytes): Promise<string | null> {
    try {
      await authenticateCheckpoint(parseCheckpoint(checkpoint), this.#policy);
      return null;
    } catch (error) {
      if (error instanceof LogError) return error.message.replace('The file', 'The new');
      throw error;
    }
  }

  async #cosigned(checkpoint: Bytes): Promise<Bytes> {
    // In the order of the links, so that the bytes do not depend on who answers first.
    const lines = this.#links.map(() => '');
    const joined = (): Bytes => concat([checkpoint, utf8(lines.join(''))]);
    const failures: unknown[] = [];
    let grace: ReturnType<typeof setTimeout> | undefined;
    await new Promise<unknown>((resolve, reject) => {
      const startGrace = async (): Promise<void> => {
        if (!(await this.#problemWith(joined()))) grace ??= setTimeout(resolve, GRACE_MS);
      };
      const ask = async (link: WitnessLink, i: number): Promise<void> => {
        if (this.#busy.has(link)) return;
        this.#busy.add(link);
        try {
          lines[i] = await cosign(link, this.#policy.witnesses, checkpoint, this.#log);
        } catch (error) {
          failures.push(error);
        }
        this.#busy.delete(link);
        await startGrace();
      };
      Promise.all([startGrace(), ...this.#links.map(ask)]).then(resolve, reject);
    });
    clearTimeout(grace);

    const cosigned = joined();
    const conflict = failures.find((error) => error instanceof WitnessError && error.conflict);
    const problem = await this.#problemWith(cosigned);
    if (!problem) return cosigned;
    const causes = new Set(failures.map(messageOf));
    throw new WitnessError([problem, ...causes, ...(conflict ? [RECOVERY] : [])].join(' '), conflict !== undefined);
  }
}
