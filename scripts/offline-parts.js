// Sorts the built files into the parts that the service worker can keep without the rest.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';

/** The `starts`, and each file that those name in turn. Built files have unique names, so a search finds every use. */
function reachable(folder, candidates, starts, isLeaf = () => false) {
  const found = new Set(starts);
  for (const path of found) {
    if (isLeaf(path) || !/\.(html|js|css|webmanifest)$/.test(path)) continue;
    const text = readFileSync(join(folder, path), 'utf8');
    for (const other of candidates) if (text.includes(basename(other))) found.add(other);
  }
  return [...found].sort();
}

export function offlineParts(folder) {
  const all = readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile() && !/^service-worker\.js$|version\.json$/.test(path))
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
  const files = all.filter((path) => !path.endsWith('.html'));
  const scanWorker = files.filter((path) => path.includes('/scan.worker-'));
  const scanner = reachable(folder, files, scanWorker);
  // Kit loads its error page on every visit, and its entry script names every route.
  const starts = ['check/index.html', ...files.filter((path) => path.includes('/nodes/1.'))];
  const others = files.filter((path) => !scanner.includes(path));
  const phone = reachable(folder, others, starts, (path) => path.includes('/entry/app.'));
  return { phone, scanner, rest: all.filter((path) => !phone.includes(path) && !scanner.includes(path)) };
}
