// `npm audit` for the packages in the build. They are all bundled, so npm takes each for a development tool.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const notices = ['build/licenses.txt', 'dist/licenses.md'].map((path) => readFileSync(path, 'utf8')).join('\n');
const shipped = new Set(
  [...notices.matchAll(/^## (\S+) - (\d\S*)/gm)].map(([, name, version]) => `${name}@${version}`),
);
const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));

const { stdout, stderr } = spawnSync('npm audit --json --include=dev', { shell: true, encoding: 'utf8' });
const { vulnerabilities } = JSON.parse(stdout || '{}');
if (!vulnerabilities) {
  console.error(`${stderr}Nothing was audited: the registry gave no advisories.`);
  process.exit(2);
}

// A name under `via` is only a dependency's fault, which has its own row.
const found = Object.values(vulnerabilities)
  .filter(({ name, nodes }) => nodes.some((node) => shipped.has(`${name}@${packages[node].version}`)))
  .flatMap(({ via }) => via.filter((cause) => typeof cause !== 'string'));
for (const { name, severity, title, url } of found) console.log(`${name} (${severity}): ${title} ${url}`);
console.log(`Advisories for the ${shipped.size} packages that ship: ${found.length}.`);
process.exitCode = found.length > 0 ? 1 : 0;
