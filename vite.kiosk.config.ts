import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { noteBundled } from './scripts/licences.js';

/** The kiosk alone, without Kit and its inline script, which scripts/kiosk-app.js packs as an Isolated Web App. */
export default defineConfig({
  plugins: [svelte({ configFile: false }), noteBundled()],
  publicDir: false,
  // src/standalone/kiosk-workers.ts lets no script outside this folder become a worker.
  worker: {
    format: 'es',
    plugins: () => [noteBundled()],
    rolldownOptions: { output: { entryFileNames: 'workers/[name]-[hash].js' } },
  },
  build: {
    write: false,
    assetsInlineLimit: 0,
    cssCodeSplit: false,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: 'src/standalone/kiosk.ts', checks: { pluginTimings: false } },
  },
});
