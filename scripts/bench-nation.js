// Measures a hundredth of a nation of 3,000 counties and a million remote voters, for docs/deployment.md.
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { measureUnit, rounded, run } from './measure.js';

const { values } = parseArgs({
  options: { counties: { type: 'string', default: '30' }, voters: { type: 'string', default: '10000' } },
});
const [counties, voters] = [values.counties, values.voters].map(Number);

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile())
    .map((file) => join(file.parentPath, file.name))
    .map((path) => ({ path: relative(folder, path), ...statSync(path) }));
}

const megabytes = (files, sizeOf = ({ size }) => size) =>
  rounded(files.reduce((all, file) => all + sizeOf(file), 0) / 1e6);
const cost = ({ wall, cpu, memory }) =>
  `${rounded(wall / 1000)} s, ${rounded(cpu / 1000)} s of CPU, ${Math.round(memory)} MB`;

const out = mkdtempSync(join(tmpdir(), 'merge-vote-'));
const rehearse = (name, ...options) =>
  run('rehearse', '--out', join(out, name), '--seed', 1, '--drop', 0.05, ...options);

function measure(name, ...options) {
  const { record, packet } = rehearse(name, ...options).json;
  const files = filesIn(record);
  const onDisk = megabytes(files, ({ blocks }) => 512 * blocks);
  console.log(`\n${options.join(' ')}: ${megabytes(files)} MB in ${files.length} files, ${onDisk} MB on disk.`);
  console.log(`  The packet has ${megabytes([statSync(packet)])} MB.`);
  const whole = run('verify', record, '--packet', packet);
  if (!whole.json.complete) throw new Error('The record is not complete.');
  console.log(
    `  verify: ${cost(whole)}. Its report has ${megabytes([{ size: JSON.stringify(whole.json).length }])} MB.`,
  );
  return { record, packet };
}

try {
  console.log(`E = ${rounded(1000 * measureUnit())} µs.`);
  const { record, packet } = measure('state', '--counties', counties, '--voters', voters);
  const parts = [1, 2].map((part) => {
    const own = run('verify', record, '--packet', packet, '--part', `${part}/2`, '--workers', 1);
    writeFileSync(join(out, `${part}.json`), JSON.stringify(own.json));
    console.log(`  part ${part}/2, one worker: ${cost(own)}.`);
    return join(out, `${part}.json`);
  });
  const merged = run('merge-reports', ...parts);
  if (!merged.json.complete) throw new Error('The merged report is not complete.');
  console.log(`  merge-reports: ${cost(merged)}.`);
  // One voter in each shows what a county costs by itself.
  measure('small', '--counties', 10 * counties, '--voters', 10 * counties);
} finally {
  rmSync(out, { recursive: true });
}
