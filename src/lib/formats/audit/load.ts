// A county's files in a form that can be stored, before anything in them is compared.
import { InputError } from '../../base/errors';
import { sum } from '../../base/lists';
import type { Ballots, Definition } from '../../election/definition';
import type { Counts } from '../../election/totals';
import { KIND_NAMES, type ContentOf, type LeftOut, type Scans } from '../format';
import { refuse } from '../messages';
import { readAs, readCountyFile, type Input, type ReadOptions } from '../read';

export const VERSION = 1;

interface Loaded {
  version: typeof VERSION;
  name: string;
  format: string;
  warnings: string[];
  /** 0 for batch totals. */
  cards: number;
  batchCount: number;
}

export type CvrFile = Loaded & Ballots & Scans & { kind: 'cvr'; counts: Counts; leftOut: LeftOut[] };
export type ManifestFile = Loaded & ContentOf<'manifest'>;
export type TotalsFile = Loaded & ContentOf<'batch-totals'>;
export type AuditFile = CvrFile | ManifestFile | TotalsFile;

export function checkVersion({ version }: { version: number }, what: string): void {
  if (version > VERSION) throw new InputError(`${what} was stored by a newer version of merge-vote. Use that version.`);
}

/** Reads CVRs, a manifest or batch totals. Names that differ from the election's are left to `reconcile`. */
export async function loadAuditFile(
  input: Input,
  { kind, ...given }: Pick<ReadOptions, 'onProgress'> & { election: Definition; kind?: AuditFile['kind'] },
): Promise<AuditFile> {
  const options = { ...given, settleLater: true };
  const file = await (kind ? readAs(kind, input, options) : readCountyFile(input, options));
  if (file.kind === 'election' || file.kind === 'roll')
    refuse(input.name, `this seems to be ${KIND_NAMES[file.kind]}. Give CVRs, a ballot manifest or batch totals.`);
  const { format, warnings, leftOut, batches } = file;
  const cards = file.kind === 'batch-totals' ? 0 : sum(file.batches.map((batch) => batch.cards));
  const loaded = { version: VERSION, name: input.name, format, warnings, cards, batchCount: batches.length } as const;
  if (file.kind !== 'cvr') return { ...file, ...loaded };
  const { contests, styles } = file.votes;
  return { ...loaded, ...file.scans, kind: 'cvr', contests, styles, counts: file.counts, leftOut };
}
