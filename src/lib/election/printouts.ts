export type SheetSize = 'letter' | 'a4';

/** A 4 by 6 inch label, or the same with cut marks on a sheet. */
export type StickerSize = 'label' | SheetSize;

/** One text in the voter's language and then, where that differs, in English. Languages are BCP 47 tags. */
export type Bilingual = { text: string; language: string }[];

export interface PrintedChoice {
  name: Bilingual;
  /** Empty if the candidate has none. */
  party: Bilingual;
  /** For a write-in alone: the name that the voter typed, which may be empty. */
  written?: string;
}

export interface PrintedContest {
  name: Bilingual;
  /** The party whose primary this is, or empty. */
  party: Bilingual;
  /** How many choices the voter could make. */
  voteFor: number;
  choices: PrintedChoice[];
}

/** What the kiosk prints as the paper ballot. Nothing on it names the voter or the time. */
export interface BallotPrintout {
  rehearsal: boolean;
  /** The voter's ballot language. */
  language: string;
  /** The paper goes in a ballot box, and not in the mail. */
  ballotBox: boolean;
  title: Bilingual;
  jurisdiction: Bilingual;
  date: string;
  style: string;
  /** The style's place in the definition, from 1. */
  styleNumber: number;
  /** In groups, with its check characters. Empty under Sub-MERGE and Batch-MERGE. */
  serial: string;
  contests: PrintedContest[];
}

/** What the kiosk prints for the envelope. */
export interface StickerPrintout {
  rehearsal: boolean;
  address: string[];
  /** Empty if the envelope has none. */
  tracking: string;
  voter: string;
  /** The text of the QR code. */
  code: string;
  /** The voter's language. Spanish adds its words to the English ones. */
  language?: string;
  title?: string;
  jurisdiction?: string;
}

/** The text of one page's barcode: serial number and page, never a vote. Pages count from 1. */
export const pageBarcode = (serial: string, page: number): string => `MV1B:${serial.replaceAll('-', '')}:${page}`;

/** The same where there is no serial number. Every ballot of a style has the same, so it tells none from another. */
export const styleBarcode = (styleNumber: number, page: number): string => `MV1T:${styleNumber}:${page}`;
