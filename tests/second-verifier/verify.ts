// A second verifier, written from docs/spec.md and docs/spec-directory.md. It shares no code with the first.
// It holds everything in memory and checks one equation at a time, so it is for small records.
import { type Directory, isDirectory, readDirectory } from './directory';
import type { Election } from './election';
import { Findings } from './fault';
import type { Files } from './files';
import { sum } from './lists';
import { fingerprint, unhex } from './notation';
import { examine, type Examined } from './record';
import { checkState } from './state';

export interface Verdict {
  ok: boolean;
  complete: boolean;
  ballots: number;
  /** The remote votes, by the names of contest and option. None before the tally, or after a join. */
  tally: Record<string, Record<string, number>> | null;
  /** The ID of each check that fails, with its first reason. */
  failed: Record<string, string>;
}

/** The names of a contest and its options in the tally. */
type Naming = (e: Election, contest: number) => { name: string; options: { name: string }[] };

function remoteTally(records: Examined[], naming: Naming) {
  const totals: Verdict['tally'] = {};
  for (const { e } of records) {
    const tally = e?.tally();
    if (!e || !tally || e.join) return null;
    tally.forEach((figures, c) => {
      const { name, options } = naming(e, c);
      const votes = (totals[name] ??= {});
      options.forEach((option, o) => (votes[option.name] = (votes[option.name] ?? 0) + figures[o]));
    });
  }
  return records.length > 0 ? totals : null;
}

function verdict(records: Examined[], complete: boolean, tally: Verdict['tally'], findings = new Findings()): Verdict {
  const failed = [...records.flatMap((record) => [...record.findings.failed]), ...findings.failed];
  const ballots = sum(records, ({ e }) => (e?.tables.length ? e.counted().length : 0));
  return { ok: failed.length === 0, complete, ballots, tally, failed: Object.fromEntries(failed) };
}

function within(files: Files, folder: string): Files {
  const inside = [...files].filter(([path]) => path.startsWith(`${folder}/`));
  return new Map(inside.map(([path, data]) => [path.slice(folder.length + 1), data]));
}

const stateNames =
  ({ plan, listed }: Directory): Naming =>
  (e, c) => {
    const [election, own] = [e.E.toString('hex'), e.charter.contests[c]];
    const part = plan?.counties.find((county) => county.election === election)?.parts.find((it) => it.own === c);
    if (!plan || !part) return { ...own, name: `${own.name} (${listed.get(election)?.name})` };
    const { name, options } = plan.contests[part.contest];
    return { name, options: own.options.map((option, o) => options[part.options[o]] ?? option) };
  };

/** Each county's record must be in its folder: no address is followed. */
function verifyDirectory(files: Files, packet?: Files, expected?: string) {
  const findings = new Findings();
  const read = findings.attempt('directory', 'the directory', () => readDirectory(files, findings));
  if (!read || findings.failed.has('directory')) return verdict([], false, null, findings);
  const { d, whole } = read;
  findings.expect(!expected || expected === fingerprint(d.D), 'another directory', 'directory-fingerprint');
  const records = new Map<string, Examined>();
  for (const [election, { folder }] of d.listed) {
    const [record, its] = [within(files, folder), packet && within(packet, folder)];
    findings.expect(record.size > 0, `${folder} is missing`, 'record');
    if (record.size === 0) continue;
    const examined = examine(record, its?.size ? its : undefined, fingerprint(unhex(election)));
    findings.expect((examined.e?.charter.mode ?? d.mode) === d.mode, `${folder} is of the other mode`, 'record');
    findings.expect(its?.size !== 0 || !examined.e?.audit, `the packet lacks ${folder}`, 'record');
    records.set(election, examined);
  }
  if (whole) checkState(d, records, packet, findings);

  const counties = [...records.values()];
  const due = [...d.listed.keys(), ...(d.plan?.counties.flatMap(({ election }) => election ?? []) ?? [])];
  const allThere = due.length > 0 && due.every((election) => records.has(election));
  const awaited = counties.some(({ e }) => e?.audit?.statewide?.directory === fingerprint(d.D));
  const over = (outcome: string) => outcome === 'confirmed' || (outcome === 'hand-count' && d.handCount);
  const audited = whole && (d.plan ? d.outcomes.every(over) : !awaited);
  const complete = allThere && audited && counties.every((county) => county.complete);
  return verdict(counties, complete, allThere ? remoteTally(counties, stateNames(d)) : null, findings);
}

export function verify(files: Files, packet?: Files, expectedFingerprint?: string): Verdict {
  if (isDirectory(files)) return verifyDirectory(files, packet, expectedFingerprint);
  const record = examine(files, packet, expectedFingerprint);
  const tally = remoteTally([record], (e, c) => e.charter.contests[c]);
  return verdict([record], record.complete, tally);
}
