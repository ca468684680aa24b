// The flags by which an observer says what they saw.
import {
  parseBallotBox,
  parseStack,
  parseStickers,
  readAnnounced,
  readLines,
  readReadings,
} from '../lib/formats/observed';
import { InputError } from '../lib/base/errors';
import type { EyesCheck, Observed, SeenEnvelope, SeenSticker } from '../lib/verify/observed';
import { blobOf, statOf } from './files';

export interface ObservedFlags {
  wrongPaper?: string;
  sticker?: string;
  uploadedSticker?: string;
  accepted?: string;
  rejected?: string;
  eligibility?: string;
  ballotBox?: string;
  announced?: string;
  dice?: string;
  readings?: string;
}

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

async function fileAt(name: string): Promise<{ name: string; blob: Blob }> {
  if (!(await statOf(name)).isFile()) throw new InputError(`${name} is a folder. Give a file.`);
  return { name, blob: await blobOf(name) };
}

const stickersAt = async (path?: string): Promise<SeenSticker[]> =>
  path === undefined ? [] : parseStickers(path, await readLines(await fileAt(path)));

const stackAt = async (path?: string): Promise<SeenEnvelope[] | undefined> =>
  path === undefined ? undefined : parseStack(path, await readLines(await fileAt(path)));

/** Undefined if no such flag is given. */
export async function observedFrom(flags: ObservedFlags): Promise<Observed | undefined> {
  const {
    wrongPaper,
    sticker,
    uploadedSticker,
    accepted,
    rejected,
    eligibility,
    ballotBox,
    announced,
    dice,
    readings,
  } = flags;
  const given = [
    wrongPaper,
    sticker,
    uploadedSticker,
    accepted,
    rejected,
    eligibility,
    ballotBox,
    announced,
    dice,
    readings,
  ];
  if (given.every((flag) => flag === undefined)) return undefined;
  const uploaded = (await stickersAt(uploadedSticker)).map((seen) => ({ ...seen, uploaded: true }));
  return {
    wrongPapers: wrongPaper?.split(',').map((voter) => voter.trim()),
    stickers: [...(await stickersAt(sticker)), ...uploaded],
    stacks: {
      accepted: await stackAt(accepted),
      rejected: await stackAt(rejected),
      'eligibility-problem': await stackAt(eligibility),
    },
    ballotBox: ballotBox === undefined ? undefined : parseBallotBox('--ballot-box', ballotBox),
    totals: announced === undefined ? undefined : await readAnnounced(await fileAt(announced)),
    dice,
    readings: readings === undefined ? undefined : await readReadings(await fileAt(readings)),
  };
}
