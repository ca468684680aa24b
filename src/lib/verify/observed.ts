// What an observer saw in person. Plain data, so that it crosses to a worker; formats/observed.ts reads it from files.
import type { StackName } from '../protocol/mail';

export type { StackName };

export interface SeenSticker {
  code: string;
  /** The number of the voter who was handed it. */
  voter?: string;
  /** Someone sent it to the board. */
  uploaded?: boolean;
}

export interface SeenEnvelope {
  /** Any other text stands for a sticker that is missing or cannot be read. */
  code: string;
  /** The observer agrees that its ink signature is bad. */
  badInk?: boolean;
}

/** What one paper shows in one contest, or what a batch's papers add up to. */
export interface PaperReading {
  batch: string;
  /** Its place in the batch, from 1. Null in a batch audit. */
  paper: number | null;
  /** A contest's name, or "Serial number". */
  contest: string;
  /** "Ada; Ben", "Blank", "Not on the paper" or "Not found". For a batch, "Ada: 7; Ben: 5; Papers: 12". */
  marks: string;
}

/** Each part turns one or more checklist lines into real checks. Names are as the report gives them. */
export interface Observed {
  /** The voters who told a poll worker that their paper was wrong. */
  wrongPapers?: string[];
  stickers?: SeenSticker[];
  /** Each stack whole, with each envelope once. */
  stacks?: Partial<Record<StackName, SeenEnvelope[]>>;
  /** By the ballot style's ID. */
  ballotBox?: { style: string; papers: number }[];
  /** The results that the county announced, remote and local together. */
  totals?: { contest: string; option: string; votes: number }[];
  dice?: string;
  readings?: PaperReading[];
}

/** The checks that need it. */
export const EYES_CHECKS = [
  'wrong-papers',
  'sticker-signature',
  'sticker-inclusion',
  'sticker-upload',
  'envelope-stickers',
  'accepted-stack',
  'eligibility-stack',
  'rejected-stack',
  'ballot-box',
  'announced-totals',
  'dice',
  'paper-readings',
] as const;

export type EyesCheck = (typeof EYES_CHECKS)[number];

export const needsEyes = (id: string): id is EyesCheck => (EYES_CHECKS as readonly string[]).includes(id);
