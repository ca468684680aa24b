// The flags by which an observer says what they saw.
import {
  parseBallotBox,
  parseStack,
  parseStickers,
  readAnnounced,
  readLines,
  readReadings,
} from '../lib/formats/observed';
import type { EyesCheck, Observed, SeenEnvelope, SeenSticker } from '../lib/verify/observed';
import { fileAt } from './files';

const FLAGS = [
  ...(['wrongPaper', 'sticker', 'uploadedSticker', 'accepted', 'rejected', 'eligibility'] as const),
  ...(['ballotBox', 'announced', 'dice', 'readings'] as const),
];

export type ObservedFlags = Partial<Record<(typeof FLAGS)[number], string>>;

export const TOOLS: Record<EyesCheck, string> = {
  'wrong-papers': '--wrong-paper VOTER',
  'sticker-signature': "--sticker FILE, with the voter's number after each code",
  'sticker-inclusion': '--sticker FILE',
  'sticker-upload': '--uploaded-sticker FILE',
  'envelope-stickers': '--accepted FILE --eligibility FILE --rejected FILE',
  'accepted-stack': '--accepted FILE, with one code on each line',
  'eligibility-stack': '--eligibility FILE',
  'rejected-stack': '--rejected FILE, with "ink" after the code of each of those',
  'ballot-box': '--ballot-box STYLE=N',
  'announced-totals': '--announced FILE, as CSV with the columns Contest, Choice and Votes',
  dice: '--dice DIGITS',
  'paper-readings': '--readings FILE, or --list-readings FILE',
};

const stickersAt = async (path?: string): Promise<SeenSticker[]> =>
  path === undefined ? [] : parseStickers(path, await readLines(await fileAt(path, 'a list of codes')));

const stackAt = async (path?: string): Promise<SeenEnvelope[] | undefined> =>
  path === undefined ? undefined : parseStack(path, await readLines(await fileAt(path, 'a list of codes')));

/** Undefined if no such flag is given. */
export async function observedFrom(flags: ObservedFlags): Promise<Observed | undefined> {
  if (FLAGS.every((flag) => flags[flag] === undefined)) return undefined;
  const { wrongPaper, ballotBox, announced, dice, readings } = flags;
  const uploaded = (await stickersAt(flags.uploadedSticker)).map((seen) => ({ ...seen, uploaded: true }));
  return {
    wrongPapers: wrongPaper?.split(',').map((voter) => voter.trim()),
    stickers: [...(await stickersAt(flags.sticker)), ...uploaded],
    stacks: {
      accepted: await stackAt(flags.accepted),
      rejected: await stackAt(flags.rejected),
      'eligibility-problem': await stackAt(flags.eligibility),
    },
    ballotBox: ballotBox === undefined ? undefined : parseBallotBox('--ballot-box', ballotBox),
    totals: announced === undefined ? undefined : await readAnnounced(await fileAt(announced, 'a CSV file')),
    dice,
    readings: readings === undefined ? undefined : await readReadings(await fileAt(readings, 'a CSV file')),
  };
}
