// The licence notices of the packages that a build really bundles. Vite's own list leaves out workers' packages.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Vite loads its own copy of this module for each configuration, and all of them must fill one set. */
const bundled = (globalThis[Symbol.for('merge-vote bundled packages')] ??= new Set());

export const noteBundled = () => ({
  name: 'note-bundled',
  applyToEnvironment: ({ config }) => config.consumer === 'client',
  generateBundle(_, bundle) {
    for (const id of Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))) {
      const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
      if (folder) bundled.add(folder);
    }
  },
});

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  return [`## ${name} - ${version} (${license})`, ...files.sort().map(read)].join('\n\n');
}

/** The notices for all that was bundled since the last call, and for `others`, bundled out of the plugin's sight. */
export function takeNotices(...others) {
  const folders = [...bundled, ...others.map((name) => `node_modules/${name}`)];
  bundled.clear();
  const notices = [...new Set(folders.map(noticeOf))].sort();
  return `# merge-vote\n\n${readFileSync('LICENSE', 'utf8')}\n# Bundled packages\n\n${notices.join('\n\n')}\n`;
}
