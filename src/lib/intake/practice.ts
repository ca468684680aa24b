// What a trainee has yet to scan of a stopped rehearsal's mail.
import { keyOf } from '../base/bytes';
import type { TrainingPaper } from '../rehearsal/training';
import type { Envelope } from './envelope-book';
import { printOf } from './judging';
import type { Station } from './station';

export type Tables = Pick<TrainingPaper, 'mail' | 'opened'>;

const scansOf = ({ ledger }: Station, sticker: string): Envelope[] =>
  ledger.envelopes.withSticker(keyOf(printOf(sticker)));

export const practiceEnvelopes = (station: Station, { mail }: Tables): string[] =>
  mail.map(({ sticker }) => sticker).filter((sticker) => scansOf(station, sticker).length === 0);

/** For the batch in hand. Serial numbers are random, so their order is a shuffle. */
export function practicePapers(station: Station, { mail, opened }: Tables): string[] {
  const { groups, papers } = station.ledger;
  const style = groups[papers.openAt(station.number)?.group ?? -1]?.style;
  const open = mail.filter(
    ({ sticker }) => style === undefined || scansOf(station, sticker).some((each) => each.isOpened),
  );
  return [...opened, ...open.flatMap((envelope) => envelope.papers)]
    .filter((paper) => paper.style === (style ?? paper.style) && papers.withSerial(paper.serial).length === 0)
    .filter((paper) => !station.view.state.styles[paper.style].pooled)
    .map(({ serial }) => serial)
    .sort();
}
