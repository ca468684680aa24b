import { expose } from 'comlink';
import { readDefinition } from '../../../formats/read';

const api = {
  read: (file: File, onProgress: (done: number, total: number) => void) =>
    readDefinition({ name: file.name, files: [{ name: file.name, blob: file }] }, { onProgress }),
};

export type Reader = typeof api;
expose(api);
