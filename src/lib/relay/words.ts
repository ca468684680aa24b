// A relay's report in sentences, for the page and the command alike.
import { sum } from '../base/lists';
import { counted, figure, listed } from '../base/words';
import type { BoardResult } from './errand';
import type { Report } from './relay';

const entries = (count: number): string => counted(count, 'entry', 'entries');
const requests = (count: number): string => counted(count, 'registration request');

export const needsAttention = ({ entries, requests, trouble }: BoardResult): boolean =>
  trouble !== null || entries.refused + entries.waiting + requests.byHand > 0;

export const isComplete = ({ boards, directory, directoryTrouble }: Report): boolean =>
  !boards.some(needsAttention) && !directoryTrouble && !directory?.unreached.length;

export function resultText(board: BoardResult): string {
  const { delivered, ballots, refused, waiting } = board.entries;
  const sentences = [
    delivered > 0 && `Delivered ${entries(delivered)}, with ${counted(ballots, 'ballot')}.`,
    refused > 0 && `${entries(refused)} refused: ${board.refusal}`,
    waiting > 0 && `${entries(waiting)} not sent.`,
    board.requests.delivered > 0 && `Delivered ${requests(board.requests.delivered)}.`,
    board.requests.byHand > 0 && `Send the county its ${requests(board.requests.byHand)} as a file.`,
    board.fetched > 0 && `Fetched ${entries(board.fetched)}.`,
    board.trouble,
  ];
  return sentences.filter(Boolean).join(' ') || 'Nothing to send, and nothing new.';
}

export function summaryOf({ boards, directory, directoryTrouble }: Report): string[] {
  const total = (figureOf: (board: BoardResult) => number): number => sum(boards.map(figureOf));
  const [delivered, ballots] = [total((one) => one.entries.delivered), total((one) => one.entries.ballots)];
  const troubled = boards.filter(needsAttention).length;
  const unreached = directory?.unreached ?? [];
  return [
    `${figure(boards.length - troubled)} of ${counted(boards.length, 'board')} done.`,
    delivered > 0 && `Delivered ${entries(delivered)}, with ${counted(ballots, 'ballot')}.`,
    troubled > 0 && 'The devices keep all that did not arrive. Relaying the same files again does no harm.',
    directory && `The directory “${directory.title}” lists ${counted(directory.listed, 'election')}.`,
    unreached.length > 0 && `No answer on whether these have enrolled the centre: ${listed(unreached)}.`,
    directoryTrouble && `The directory was not read, so the addresses are the centre’s own. ${directoryTrouble}`,
  ].filter((line) => typeof line === 'string');
}
