// What an observer has entered, checked or not. It is never stored: a sticker's code holds its envelope's secret.
import type { Observed, PaperReading, SeenEnvelope, SeenSticker } from '../../../verify/observed';

export type Scanned = SeenSticker & SeenEnvelope;

export class Notebook {
  wrongPapers = $state('');
  stickers: Scanned[] = $state.raw([]);
  uploaded = $state(false);
  accepted: Scanned[] = $state.raw([]);
  'eligibility-problem': Scanned[] = $state.raw([]);
  rejected: Scanned[] = $state.raw([]);
  ballotBox = $state('');
  totals: NonNullable<Observed['totals']> = $state.raw([]);
  dice = $state('');
  readings: PaperReading[] = $state.raw([]);
}

const notebooks: Record<string, Notebook> = {};

/** One for each election, so that verifying a fresh copy loses no scan. */
export const notebookOf = (fingerprint: string): Notebook => (notebooks[fingerprint] ??= new Notebook());
