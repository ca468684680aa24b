import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';
import { noteBundled } from './scripts/licences.js';
import { versionName } from './scripts/source-hash.js';

export default defineConfig({
  plugins: [sveltekit(), noteBundled()],
  define: { __VERSION__: JSON.stringify(versionName()) },
  // The CSP refuses data: URLs, which is what a small asset would become.
  build: { assetsInlineLimit: 0, rolldownOptions: { checks: { pluginTimings: false } } },
  worker: { format: 'es', plugins: () => [noteBundled()] },
  server: { fs: { allow: ['workers', 'wasm'] } },
});
