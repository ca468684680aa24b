// Checks the last commit as a stranger would get it: two clean builds must be identical, and both ways to install must work.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { hashList } from './hash-list.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'merge-vote-'));
const run = (cwd, command, args, env = {}) =>
  execFileSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 26,
  });

function build(name, env) {
  const clone = join(scratch, name);
  run(scratch, 'git', ['clone', '--quiet', root, clone]);
  run(clone, 'npm', ['ci', '--ignore-scripts', '--no-audit'], env);
  run(clone, 'npm', ['pack'], env);
  const tarball = readdirSync(clone).find((file) => file.endsWith('.tgz'));
  return {
    tarball: join(clone, tarball),
    lines: ['build', 'dist'].flatMap((part) => hashList(join(clone, part)).split('\n')),
  };
}

async function tryInstall(name, from) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', ['install', '--no-audit', from]);
  const bin = join(folder, 'node_modules/.bin/merge-vote');
  const json = (...args) => JSON.parse(run(folder, bin, [...args, '--json']));
  const { record, packet } = json('rehearse', '--out', 'demo', '--voters', '20');
  if (!json('verify', record, '--packet', packet).complete) throw new Error('The record does not verify.');
  const server = spawn(bin, ['serve', record, '--port', '0', '--json'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const { app, url } = JSON.parse((await once(createInterface({ input: server.stdout }), 'line'))[0]);
    json('check-site', app);
    const program = `import { verify } from 'merge-vote'; console.log((await verify('${url}')).ballots);`;
    writeFileSync(join(folder, 'program.js'), program);
    if (run(folder, process.execPath, ['program.js']).trim() !== '20')
      throw new Error('The library does not verify it.');
  } finally {
    server.kill();
  }
  console.log(`Installed from ${name}: rehearse, verify, serve, check-site and the library work.`);
}

try {
  const [one, other] = [build('one', {}), build('some/other place', { TZ: 'Asia/Tokyo', LC_ALL: 'C' })];
  const differing = one.lines.filter((line) => !other.lines.includes(line));
  if (differing.length > 0 || one.lines.length !== other.lines.length) {
    throw new Error(`Two clean builds differ:\n${differing.join('\n')}`);
  }
  console.log(`Two clean builds are identical, in all ${one.lines.filter(Boolean).length} files.`);
  await tryInstall('tarball', one.tarball);
  await tryInstall('git', `git+${pathToFileURL(join(scratch, 'one')).href}`);
} finally {
  rmSync(scratch, { recursive: true });
}
