import { expose } from 'comlink';
import type { BallotText } from '../../../election/texts';
import { readTranslationSheet } from '../../../formats/definitions/read-translations';
import { readDefinition } from '../../../formats/read';

const api = {
  read: (file: File, onProgress: (done: number, total: number) => void) =>
    readDefinition({ name: file.name, files: [{ name: file.name, blob: file }] }, { onProgress }),
  readSheet: (file: File, texts: BallotText[], own: string) =>
    readTranslationSheet({ name: file.name, blob: file }, texts, own),
};

export type Reader = typeof api;
expose(api);
