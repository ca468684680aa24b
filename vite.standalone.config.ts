import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { noteBundled } from './scripts/licences.js';

/** A page without Kit, as one script and one style sheet, which scripts/build-app.js puts into one HTML file. */
export default defineConfig({
  plugins: [svelte({ configFile: false }), noteBundled()],
  publicDir: false,
  // Browsers refuse module workers on a page opened from file://.
  worker: { format: 'iife', plugins: () => [noteBundled()] },
  build: {
    write: false,
    cssCodeSplit: false,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { output: { format: 'iife' }, checks: { pluginTimings: false } },
  },
});
