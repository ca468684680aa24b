import type { Bytes } from '../base/bytes';

/** Somewhere to read a record from, trusted for nothing. Paths are relative, with `/` between their parts. */
export interface Source {
  /** What the user calls it: a folder, a file or an address. */
  readonly name: string;
  /**
   * Undefined if there is no such file. A file over `maxBytes` throws `LogError` without being read whole. A source
   * that cannot be reached or read throws `InputError`.
   */
  read(path: string, maxBytes: number): Promise<Bytes | undefined>;
  /** The path of every file, or of every file below `folder`, in no set order. */
  list?(folder?: string): AsyncIterable<string>;
}

export interface StoredFile {
  path: string;
  bytes: Bytes;
}

export interface Store extends Source {
  list(folder?: string): AsyncIterable<string>;
  /** Files become visible in the order given. */
  write(files: readonly StoredFile[]): Promise<void>;
  /** A path with no file is passed over. */
  remove(paths: readonly string[]): Promise<void>;
}

/** The record is damaged or forged, here. */
export class LogError extends Error {
  override name = 'LogError';
  readonly file: string;
  readonly entry?: number;

  /** `problem` finishes a sentence about the file or the entry, as in "is missing". */
  constructor(file: string, problem: string, entry?: number) {
    super(`${entry === undefined ? 'The file' : `Entry ${entry} in the file`} ${file} ${problem}.`);
    this.file = file;
    this.entry = entry;
  }
}

export const tooLarge = (path: string, maxBytes: number): LogError =>
  new LogError(path, `is larger than the ${maxBytes} bytes it may have`);

export const isBelow = (path: string, folder: string | undefined): boolean =>
  folder === undefined || path.startsWith(`${folder}/`);

/** What `work` gives, or undefined if it throws a LogError. */
export const unlessDamaged = <T>(work: Promise<T>): Promise<T | undefined> =>
  work.catch((error: unknown) => (error instanceof LogError ? undefined : Promise.reject(error)));

/** A file that is too large or damaged is still there. */
export const hasFile = async (source: Source, path: string, maxBytes = 0): Promise<boolean> =>
  (await unlessDamaged(source.read(path, maxBytes).then(Boolean))) ?? true;
