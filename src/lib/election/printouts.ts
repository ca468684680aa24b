/** What the kiosk prints as the paper ballot. Nothing on it names the voter. */
export interface BallotPrintout {
  rehearsal: boolean;
  title: string;
  jurisdiction: string;
  date: string;
  style: string;
  /** In groups, with its check characters. */
  serial: string;
  contests: { name: string; voteFor: number; choices: string[] }[];
}

/** What the kiosk prints for the envelope. */
export interface StickerPrintout {
  rehearsal: boolean;
  address: string[];
  tracking: string;
  voter: string;
  /** The text of the QR code. */
  code: string;
}

/** The text of one page's barcode: serial number and page, never a vote. Pages count from 1. */
export const pageBarcode = (serial: string, page: number): string => `MV1B:${serial.replaceAll('-', '')}:${page}`;
