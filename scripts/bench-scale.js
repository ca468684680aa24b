// Rehearses default elections of the given sizes, and verifies each, as processes. 100,000 voters need 3 GB of disk.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { measureUnit, median, rounded, run } from './measure.js';

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const sizes = positionals.length > 0 ? positionals.map(Number) : [2000, 20_000];

function measured(...args) {
  const before = measureUnit();
  return { ...run(...args), unit: Math.min(before, measureUnit()) };
}

function report(command, voters, runs) {
  const middle = (figure) => rounded(median(runs.map(figure)));
  console.log(
    `${command} ${voters}: ${middle(({ wall }) => wall / 1000)} s, at most ${Math.round(Math.max(...runs.map(({ memory }) => memory)))} MB. ` +
      `For each ballot: ${middle(({ wall }) => wall / voters)} ms, ${middle(({ cpu, unit }) => cpu / voters / unit)} E of CPU ` +
      `(E = ${middle(({ unit }) => 1000 * unit)} µs).`,
  );
}

const out = mkdtempSync(join(tmpdir(), 'merge-vote-'));
try {
  const records = sizes.map((voters, i) => {
    const rehearsal = measured('rehearse', '--out', join(out, String(i)), '--voters', voters, '--seed', 1);
    report('rehearse', voters, [rehearsal]);
    return rehearsal.json.record;
  });
  // The sizes take turns, so that a drift in the machine's speed touches all alike.
  const rounds = Array.from({ length: Number(values.rounds) }, () =>
    records.map((record) => measured('verify', record)),
  );
  sizes.forEach((voters, i) =>
    report(
      'verify',
      voters,
      rounds.map((round) => round[i]),
    ),
  );
} finally {
  rmSync(out, { recursive: true });
}
