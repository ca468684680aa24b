// `guardian review`, `guardian answer`, and the same for `mix`.
import { mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { confirm } from '@clack/prompts';
import { InputError } from '../lib/base/errors';
import { FolderStore } from '../lib/storage/folder-store';
import type { Briefing, Choice, Offer } from '../lib/trustee/briefing';
import type { TrusteeRole } from '../lib/trustee/key';
import { openSession, type Session } from '../lib/trustee/session';
import { RecordRefused } from '../lib/trustee/trusted-record';
import { withEngine } from './engine';
import { onPath, requireFree, sourceAt, streamTo } from './files';
import { note, plain, type Common, type Output } from './output';
import { passphraseFrom } from './passphrase';
import { withProgress } from './progress';
import { keyAt, replaceKey } from './trustee-key';

interface ReviewFlags extends Common {
  passphraseFile?: string;
  fingerprint?: string;
}

interface AnswerFlags extends ReviewFlags {
  out: string;
  dice?: string;
  skipMixer?: number;
  yes?: boolean;
}

/** Who sits down with which record. */
interface Sitting {
  role: TrusteeRole;
  keyFile: string;
  record: string;
}

const flagFor = (choice: Choice): string =>
  choice.task === 'skip' ? ` (--skip-mixer ${choice.mixer + 1})` : choice.task === 'audit' ? ' (--dice)' : '';

const offerLines = ({ choice, title, what, why }: Offer): string[] => [
  `${title}${flagFor(choice)}`,
  ...what.map((line) => `  ${line}`),
  ...why.map((line) => `  Why: ${line}`),
];

const briefingLines = (briefing: Briefing, offers: Offer[]): string[] => [
  ...(briefing.rehearsal ? ['REHEARSAL: this is not a real election.'] : []),
  briefing.title,
  `  Fingerprint: ${briefing.fingerprint}`,
  ...briefing.terms.map(({ term, value }) => `  ${term}: ${value}`),
  briefing.stage,
  ...briefing.faults.map(({ detail, blame }) => `${detail} At fault: ${blame}.`),
  ...briefing.withheld,
  ...offers.flatMap(offerLines),
];

/** The answer's blobs wait in a scratch folder below `near`: a large shuffle does not fit in memory. */
async function sit(
  { role, keyFile, record, near }: Sitting & { near: string },
  flags: ReviewFlags,
  use: (session: Session, kit: { passphrase: string; scratch: string; endProgress(): void }) => Promise<Output>,
): Promise<Output> {
  const source = await sourceAt(record);
  const passphrase = await passphraseFrom(flags.passphraseFile);
  const key = await keyAt(keyFile, passphrase, role);
  const scratch = await onPath(near, () => mkdtemp(join(near, '.merge-vote-')));
  try {
    return await withEngine(flags, (engine) =>
      withProgress(async (bar) => {
        const session = await openSession(key, source, {
          ...{ engine, fingerprint: flags.fingerprint, outbox: new FolderStore(scratch, { durable: false }) },
          onProgress: ({ activity, done, total }) => bar.update(activity, done, total),
        });
        bar.finish();
        return use(session, { passphrase, scratch, endProgress: () => bar.finish() });
      }),
    );
  } catch (error) {
    if (!(error instanceof RecordRefused)) throw error;
    return { json: { ok: false, refused: error.message }, lines: [`REFUSED: ${error.message}`], failed: true };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export const reviewCommand = (sitting: Sitting, flags: ReviewFlags): Promise<Output> =>
  sit({ ...sitting, near: tmpdir() }, flags, async ({ briefing }) => ({
    json: { ok: true, ...briefing },
    lines: briefingLines(briefing, briefing.offers),
  }));

/** Consent to a skip is never the default. */
function offerFor({ offers, withheld }: Briefing, { skipMixer }: AnswerFlags): Offer {
  const offer = offers.find(({ choice }) => (choice.task === 'skip' ? choice.mixer + 1 : undefined) === skipMixer);
  if (offer) return offer;
  const problem = skipMixer ? `This record does not let you skip mixer ${skipMixer}.` : 'There is nothing to answer.';
  throw new InputError([problem, ...withheld].join(' '));
}

async function approve({ choice, title }: Offer, { dice, yes }: AnswerFlags): Promise<Choice> {
  if (choice.task === 'audit' && !dice) throw new InputError('An audit round needs --dice: the roll that you saw.');
  if (!yes) {
    if (!process.stdin.isTTY) throw new InputError('There is no terminal to ask for your approval: use --yes.');
    const message = `${plain(title)}?`;
    const answer = await confirm({ message, initialValue: false, output: process.stderr, withGuide: false });
    if (answer !== true) throw new InputError('Cancelled. Nothing was changed.');
  }
  return choice.task === 'audit' ? { ...choice, dice: dice ?? '' } : choice;
}

export function answerCommand(sitting: Sitting, flags: AnswerFlags): Promise<Output> {
  const { out } = flags;
  requireFree(out);
  return sit({ ...sitting, near: dirname(out) }, flags, async ({ briefing, act }, kit) => {
    const offer = offerFor(briefing, flags);
    briefingLines(briefing, [offer]).forEach(note);
    const { kind, updatedKey, write } = await act(await approve(offer, flags));
    kit.endProgress();
    if (updatedKey) await replaceKey(sitting.keyFile, updatedKey, kit.passphrase);
    const whole = join(kit.scratch, 'answer');
    await onPath(out, async () => {
      await write(streamTo(whole));
      await rename(whole, out);
    });
    return {
      json: { ok: true, task: offer.choice.task, kind, out, keyUpdated: updatedKey !== null, faults: briefing.faults },
      lines: [
        ...(updatedKey ? [`${sitting.keyFile} now remembers this record. Replace your backup with it.`] : []),
        kind === 'delivery'
          ? `Give ${out} to the county, or send it with "merge-vote submit".`
          : `Give ${out} to the audit board alone. It must not be published.`,
      ],
    };
  });
}
