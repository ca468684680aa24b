// Which of a record's files are there, and where.
import { quote } from '../base/messages';
import { hasFile, type Source } from '../board/store';
import { fail } from './fault';
import { EGK_LIMITS, listBytes, requireWithin } from './limits';
import { fieldOf, readBytes } from './read';

export const FILES = {
  constants: 'constants.json',
  manifest: 'manifest.json',
  config: 'election_config.json',
  keys: 'election_initialized.json',
  encryptedTally: 'encrypted_tally.json',
  tally: 'tally.json',
  serials: 'decrypted_sns.json',
  papers: 'pballot_table.json',
} as const;
export const MIX_FILES = {
  config: 'mix_config.json',
  proof: 'proof_of_shuffle.json',
  rows: 'ShuffledBallots.json',
  binaryRows: 'ShuffledBallots.bin',
} as const;
const BALLOTS = 'encrypted_ballots/';
const CHALLENGED = 'challenged_ballots/';
/** Beside `public`, not in it. */
const OPENED = 'private/decrypted_ballots/';
const CLUTTER = /(^|\/)(\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini)$/i;

/** Every path is from the top of the source. */
export interface Layout {
  /** Empty, or "public/". */
  root: string;
  /** False for a web host, of which only the files that others name can be found. */
  isListed: boolean;
  paths: Set<string>;
  /** Null if a host has them in folders that nothing names. */
  ballots: string[] | null;
  chains: string[];
  challenged: string[];
  /** Folders, each ending in a slash. */
  mixes: string[];
  opened: string[];
  /** Files that are no part of the format, and that are not read. */
  others: string[];
}

async function present(source: Source, paths: string[]): Promise<string[]> {
  const found = await Promise.all(paths.map((path) => hasFile(source, path)));
  return paths.filter((_, i) => found[i]);
}

/** Either of two files will do, so that a record that has lost one is still told what it lacks. */
export async function findRoot(source: Source): Promise<string | null> {
  for (const root of ['', 'public/']) {
    for (const file of [FILES.config, FILES.keys]) if (await hasFile(source, root + file)) return root;
  }
  return null;
}

export const has = ({ root, paths }: Layout, file: keyof typeof FILES): boolean => paths.has(root + FILES[file]);

async function listAll(source: Source, listing: AsyncIterable<string>): Promise<string[]> {
  const paths: string[] = [];
  for await (const path of listing) {
    if (!CLUTTER.test(path)) requireWithin(source, paths.push(path), EGK_LIMITS.files, 'files');
  }
  return paths;
}

/** The files with fixed names, the mixes under their usual names, and the ballots that the tally names. */
async function probeHost(source: Source, root: string): Promise<string[]> {
  const paths = await present(
    source,
    Object.values(FILES).map((file) => root + file),
  );
  for (let mix = 1; mix <= EGK_LIMITS.mixes + 1; mix++) {
    const files = await present(
      source,
      Object.values(MIX_FILES).map((file) => `${root}mix${mix}/${file}`),
    );
    if (files.length === 0) break;
    paths.push(...files);
  }
  const [tally, maxBytes] = [root + FILES.encryptedTally, listBytes(EGK_LIMITS.manifestItems)];
  if (!paths.includes(tally)) return paths;
  const ids = fieldOf(tally, await readBytes(source, tally, maxBytes), maxBytes).at('cast_ballot_ids');
  const ballots = ids.list().map((id) => `${root}${BALLOTS}eballot-${id.text()}.json`);
  requireWithin(source, ballots.length, EGK_LIMITS.ballots, 'ballots');
  return (await present(source, ballots.slice(0, 3))).length > 0 ? paths.concat(ballots) : paths;
}

/** The opened rows that a host has, of those with these serial numbers. */
export const probeOpened = (source: Source, { root }: Layout, serials: readonly bigint[]): Promise<string[]> =>
  present(source, root ? serials.map((serial) => `${OPENED}dballot-${serial}.json`) : []);

function sortOut(root: string, paths: Set<string>, isListed: boolean): Layout {
  const all = [...paths].sort(new Intl.Collator('en', { numeric: true }).compare);
  const mixFiles: string[] = Object.values(MIX_FILES);
  const fixed = Object.values(FILES).map((file) => root + file);
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
  const nameOf = (path: string): string => path.slice(folderOf(path).length);
  const mixes = new Set(all.filter((path) => path.startsWith(root) && mixFiles.includes(nameOf(path))).map(folderOf));
  const [ballots, chains, challenged, opened, others]: string[][] = [[], [], [], [], []];
  for (const path of all) {
    const take = (list: string[], pattern: RegExp): unknown =>
      pattern.test(nameOf(path)) ? list.push(path) : fail(quote(path), 'this file does not belong in that folder');
    if (fixed.includes(path) || (mixes.has(folderOf(path)) && mixFiles.includes(nameOf(path)))) continue;
    if (path.startsWith(root + BALLOTS) && nameOf(path) === 'ballot_chain.json') chains.push(path);
    else if (path.startsWith(root + BALLOTS)) take(ballots, /^eballot-.*\.json$/);
    else if (path.startsWith(root + CHALLENGED)) take(challenged, /^dballot-.*\.json$/);
    else if (path.startsWith(OPENED)) take(opened, /^dballot-.*\.json$/);
    else others.push(path);
  }
  const found = isListed || ballots.length > 0 ? ballots : null;
  return { root, isListed, paths, ballots: found, chains, challenged, mixes: [...mixes], opened, others };
}

/** A record may stop after any stage, but may not lack one that a later stage was made from. */
function requireWhole(layout: Layout): void {
  const { root, paths, mixes, opened, isListed } = layout;
  const need = (path: string): unknown => paths.has(path) || fail(path, 'the file is missing');
  for (const file of ['constants', 'manifest', 'config', 'keys'] as const) need(root + FILES[file]);
  if (has(layout, 'tally')) need(root + FILES.encryptedTally);
  if (opened.length > 0) for (const file of ['serials', 'papers'] as const) need(root + FILES[file]);
  if (isListed && has(layout, 'serials') && mixes.length === 0) {
    fail(root + FILES.serials, 'the mix that these serial numbers come from is missing');
  }
  for (const folder of mixes) {
    for (const file of ['config', 'proof'] as const) need(folder + MIX_FILES[file]);
    if (!paths.has(folder + MIX_FILES.binaryRows)) need(folder + MIX_FILES.rows);
    else if (paths.has(folder + MIX_FILES.rows)) fail(folder, 'the shuffled ballots are there in two forms');
  }
}

export async function readLayout(source: Source, root: string): Promise<Layout> {
  const paths = source.list ? await listAll(source, source.list()) : await probeHost(source, root);
  const layout = sortOut(root, new Set(paths), !!source.list);
  requireWithin(source, layout.ballots?.length ?? 0, EGK_LIMITS.ballots, 'ballots');
  requireWithin(source, layout.mixes.length, EGK_LIMITS.mixes, 'mixes');
  requireWhole(layout);
  return layout;
}
