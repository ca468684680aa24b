import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasSharedData, sharedData } from '../support/shared';
import { KINDS } from './vectors/kinds';
import { runFolder, runVectors } from './vectors/run';

const script = fileURLToPath(new URL('../../scripts/vectors.js', import.meta.url));
const runScript = (folder) => spawnSync(process.execPath, [script, folder], { encoding: 'utf8' });

function folderOf(files: Record<string, unknown>) {
  const folder = mkdtempSync(join(tmpdir(), 'vectors-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

describe('the vector runner', () => {
  const input = { x: [1], u: 1, N: null, rule: { name: 'fixed', lambda: 0.5 } };
  const expected = { bets: [0.5], history: [0.8], p: 0.8 };
  const good = { kind: 'betting', tolerance: { rel: 1e-9, abs: 0 }, cases: [{ id: 'one', input, expected }] };
  const withCase = (change) => ({ ...good, cases: [{ ...good.cases[0], ...change }] });

  it('passes a matching file and leaves other files alone', () => {
    const report = runFolder(folderOf({ 'good.json': good, 'README.md': 'Text' }));
    expect(report).toEqual({ ok: true, lines: ['ok   betting: 1 of 1 cases match'] });
  });

  it.each([
    ['an unknown kind', { ...good, kind: 'toString' }, 'unknown kind'],
    ['broken JSON', '{"kind":', 'bad.json'],
    ['no tolerance', { ...good, tolerance: undefined }, 'malformed at tolerance'],
    ['no cases', { ...good, cases: [] }, 'no cases'],
    ['unusable input', withCase({ input: {} }), 'one: unusable input'],
    ['nothing expected', withCase({ expected: {} }), 'expected nothing'],
    ['a longer list', withCase({ expected: { ...expected, bets: [0.5, 0.5] } }), 'one.bets.1'],
    ['a value outside the tolerance', withCase({ expected: { ...expected, p: 0.80000001 } }), 'one.p'],
  ])('fails a folder with %s', (_, bad, message) => {
    const { ok, lines } = runFolder(folderOf({ 'bad.json': bad, 'good.json': good }));
    expect(ok).toBe(false);
    expect(lines.join('\n')).toContain(message);
  });

  it('fails a folder that is empty or missing', () => {
    const folder = folderOf({});
    expect([runFolder(folder).ok, runFolder(join(folder, 'missing')).ok]).toEqual([false, false]);
  });

  it('exits 1 on a mismatch', () => {
    const { status, stdout } = runScript(folderOf({ 'bad.json': withCase({ expected: { ...expected, p: 0.5 } }) }));
    expect(stdout).toContain('FAIL betting');
    expect(status).toBe(1);
  });
});

describe.skipIf(!hasSharedData)('vectors from SHANGRLA, Arlo, ColoradoRLA and rlauxe', () => {
  it('all match', () => {
    const { status, stdout } = runScript(sharedData('audit-vectors'));
    for (const kind of Object.keys(KINDS)) expect(stdout).toContain(`ok   ${kind}:`);
    expect(status).toBe(0);
  });

  /** Adds 1 to the first number inside `value`. */
  const alter = (value) =>
    Object.keys(value).some((key) => {
      if (typeof value[key] !== 'number') return typeof value[key] === 'object' && value[key] && alter(value[key]);
      value[key]++;
      return true;
    });

  it.each(Object.keys(KINDS))('fail when one expected value of %s is altered', (kind) => {
    const file = JSON.parse(readFileSync(sharedData('audit-vectors', `${kind}.json`), 'utf8'));
    const { id, expected } = file.cases.at(-1);
    alter(expected);
    const { ok, lines } = runVectors(kind, file);
    expect(ok).toBe(false);
    expect(lines.slice(1)).toEqual([expect.stringContaining(id)]);
  });
});
