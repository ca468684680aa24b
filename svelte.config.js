import adapter from '@sveltejs/adapter-static';
import { readFileSync } from 'node:fs';
import { versionName } from './scripts/source-hash.js';

const policy = JSON.parse(readFileSync('src/csp.json', 'utf8'));

/** The one inline style in the app, on Kit's route announcer. */
const ANNOUNCER_STYLE = 'sha256-S8qMpvofolR8Mpjy4kQvEm7m1q8clzU4dfDH0AmvZjo=';

export default {
  // Kit's generated root uses syntax that this Svelte calls deprecated.
  compilerOptions: { warningFilter: ({ filename }) => !filename?.includes('.svelte-kit') },
  kit: {
    adapter: adapter(),
    alias: { $workers: 'workers/browser' },
    csp: { mode: 'hash', directives: { ...policy, 'style-src-attr': ['unsafe-hashes', ANNOUNCER_STYLE] } },
    // The layout registers it through Workbox, which reports a waiting update.
    serviceWorker: { register: false },
    version: { name: versionName() },
    typescript: {
      config(config) {
        // The type checker reads the source alone: workers belong to it, tests do not.
        config.include = [...config.include.filter((path) => !/^\.\.\/tests?\//.test(path)), '../workers/**/*.ts'];
      },
    },
  },
};
