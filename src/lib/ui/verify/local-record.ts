import type { RecordInput } from './request';

type Files = Extract<RecordInput, { kind: 'folder' }>['files'];

/** From a folder picker, which starts every path with the folder's name. */
export function pickedFolder(picked: readonly File[]): RecordInput {
  const files = picked.map((file) => ({ path: file.webkitRelativePath, file }));
  return { kind: 'folder', name: files[0]?.path.split('/')[0] ?? 'The folder', files };
}

async function filesIn(entry: FileSystemEntry): Promise<Files> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath, file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Files[] = [];
  // A folder is listed in batches, and an empty one is the last.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesIn))));
  }
}

/** The one file or folder that was dropped. Call it during the drop event, after which the browser empties `data`. */
export async function dropped(data: DataTransfer): Promise<RecordInput> {
  const items = [...data.items].filter(({ kind }) => kind === 'file');
  const entry = items[0]?.webkitGetAsEntry();
  const file = items[0]?.getAsFile();
  if (items.length !== 1 || !file) throw new Error('Drop one ZIP file or one folder.');
  return entry?.isDirectory ? { kind: 'folder', name: entry.name, files: await filesIn(entry) } : { kind: 'zip', file };
}
