import type { Definition } from '../election/definition';
import { blobSource, folderOf } from './decode/source';
import { definitionFromCvr } from './definitions/from-cvr';
import { detectFile, detectFolder, EXPECTED } from './detect';
import { KIND_NAMES, type Content, type Context, type Kind, type LeftOut } from './format';
import { FILE_LIMITS } from './limits';
import { figure, quote, refuse } from './messages';

export interface InputFile {
  /** As the user should see it in errors. */
  name: string;
  blob: Blob;
}

/** One file, or a folder's files. */
export interface Input {
  name: string;
  files: InputFile[];
}

export type CountyFile = { format: string; warnings: string[]; leftOut: LeftOut[] } & Content;

export interface ReadOptions {
  /** The file's contests, options and ballot styles must be this election's. */
  election?: Definition;
  /** Lifts that demand: see `audit/reconcile.ts`. */
  settleLater?: boolean;
  onProgress?: (bytesDone: number, bytesTotal: number) => void;
}

async function read(
  input: Input,
  { election, settleLater, onProgress }: ReadOptions,
  wanted?: Kind,
  orElse?: Kind,
): Promise<CountyFile> {
  if (input.files.length > FILE_LIMITS.files) {
    refuse(
      input.name,
      `the folder holds more than ${figure(FILE_LIMITS.files)} files. Check that it is the right one.`,
    );
  }
  const total = input.files.reduce((sum, { blob }) => sum + blob.size, 0);
  let done = 0;
  const onBytes = (bytes: number): void => onProgress?.(Math.min(total, Math.round((done += bytes))), total);
  const sources = input.files.map(({ name, blob }) => blobSource(name, blob, onBytes));

  const warnings = new Set<string>();
  const leftOut: LeftOut[] = [];
  const context: Context = {
    election,
    settleLater,
    wanted,
    warn: (where, warning) => warnings.add(`${where || input.name}: ${warning}`),
    leaveOut(where, name, kind) {
      leftOut.push({ name, kind });
      context.warn(where, `the ${kind} contest ${quote(name)} is left out.`);
    },
  };
  const found = await (sources.length === 1
    ? detectFile(sources[0], context)
    : detectFolder(folderOf(input.name, sources), context));
  const seems = `this seems to be ${found.description}`;
  if (wanted && found.kind !== wanted && found.kind !== (orElse ?? wanted))
    refuse(found.name, `${seems}, not ${KIND_NAMES[wanted]}. ${EXPECTED[wanted]}`);
  if (!found.read) refuse(found.name, `${seems}. Give one of these instead: ${Object.values(KIND_NAMES).join(', ')}.`);

  const content = await found.read();
  onProgress?.(total, total);
  return { ...content, format: found.id, warnings: [...warnings], leftOut };
}

/** Tells a file's format from its content, and reads it. Every refusal is an InputError. */
export const readCountyFile = (input: Input, options: ReadOptions = {}): Promise<CountyFile> => read(input, options);

/** Reads a file that must be of one kind. Of any other, it says what the file seems to be and what was wanted. */
export const readAs = <K extends CountyFile['kind']>(
  kind: K,
  input: Input,
  options: ReadOptions = {},
): Promise<Extract<CountyFile, { kind: K }>> => read(input, options, kind) as Promise<Extract<CountyFile, { kind: K }>>;

/** Reads an election definition, or makes one from a CVR export. */
export async function readDefinition(
  input: Input,
  options: ReadOptions = {},
): Promise<Extract<CountyFile, { kind: 'election' }>> {
  const file = (await read(input, options, 'election', 'cvr')) as Extract<CountyFile, { kind: 'election' | 'cvr' }>;
  if (file.kind === 'election') return file;
  const { format, warnings, leftOut } = file;
  const warn = (where: string, warning: string): void => void warnings.push(`${where}: ${warning}`);
  return { kind: 'election', definition: definitionFromCvr(input.name, file, { warn }), format, warnings, leftOut };
}
