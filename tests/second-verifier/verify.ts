// A second verifier, written from docs/spec.md and docs/spec-directory.md. It shares no code with the first.
// It holds everything in memory and checks one equation at a time, so it is for small records.
import { isDirectory, readDirectory } from './directory';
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

function remoteTally(records: Examined[]) {
  const totals: Verdict['tally'] = {};
  for (const { e } of records) {
    const tally = e?.tally();
    if (!e || !tally || e.join) return null;
    e.charter.contests.forEach(({ name, options }, c) => {
      const votes = (totals[name] ??= {});
      options.forEach((option, o) => (votes[option.name] = (votes[option.name] ?? 0) + tally[c][o]));
    });
  }
  return records.length > 0 ? totals : null;
}

function verdict(records: Examined[], complete: boolean, findings = new Findings()): Verdict {
  const failed = [...records.flatMap((record) => [...record.findings.failed]), ...findings.failed];
  const ballots = sum(records, ({ e }) => (e?.tables.length ? e.counted().length : 0));
  return {
    ok: failed.length === 0,
    complete,
    ballots,
    tally: remoteTally(records),
    failed: Object.fromEntries(failed),
  };
}

const within = (files: Files, folder: string): Files =>
  new Map(
    [...files].flatMap(([path, data]) =>
      path.startsWith(`${folder}/`) ? [[path.slice(folder.length + 1), data]] : [],
    ),
  );

/** Each county's record must be in its folder: no address is followed. */
function verifyDirectory(files: Files, packet?: Files, expected?: string) {
  const findings = new Findings();
  const read = findings.attempt('directory', 'the directory', () => readDirectory(files, findings));
  if (!read?.whole) return verdict([], false, findings);
  const { d } = read;
  findings.expect(!expected || expected === fingerprint(d.D), 'another directory', 'directory-fingerprint');
  const records = new Map<string, Examined>();
  for (const [election, folder] of d.listed) {
    const [record, its] = [within(files, folder), packet && within(packet, folder)];
    findings.expect(record.size > 0, `${folder} is missing`, 'record');
    if (record.size === 0) continue;
    const examined = examine(record, its?.size ? its : undefined, fingerprint(unhex(election)));
    findings.expect((examined.e?.charter.mode ?? d.mode) === d.mode, `${folder} is of the other mode`, 'record');
    findings.expect(its?.size !== 0 || !examined.e?.audit, `the packet lacks ${folder}`, 'record');
    records.set(election, examined);
  }
  checkState(d, records, packet, findings);
  const finished = d.listed.size > 0 && [...d.listed.keys()].every((election) => records.get(election)?.complete);
  const awaited = [...records.values()].some(({ e }) => e?.audit?.statewide?.directory === fingerprint(d.D));
  const over = (outcome: string) => outcome === 'confirmed' || (outcome === 'hand-count' && d.handCount);
  return verdict([...records.values()], finished && (d.plan ? d.outcomes.every(over) : !awaited), findings);
}

export function verify(files: Files, packet?: Files, expectedFingerprint?: string): Verdict {
  if (isDirectory(files)) return verifyDirectory(files, packet, expectedFingerprint);
  const record = examine(files, packet, expectedFingerprint);
  return verdict([record], record.complete);
}
