// What a file picker gives, as the readers take it.
import type { Input } from '../../formats/read';

export const eachAlone = (files: File[]): Input[] =>
  files.map((blob) => ({ name: blob.name, files: [{ name: blob.name, blob }] }));

export const asFolder = (files: File[]): Input[] => [
  {
    name: files[0].webkitRelativePath.split('/')[0],
    files: files.map((blob) => ({ name: blob.webkitRelativePath, blob })),
  },
];
