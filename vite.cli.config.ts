import { defineConfig } from 'vite';
import { declarations } from './scripts/declarations.js';

// The command line, the library and their worker, with every dependency bundled in.
export default defineConfig({
  plugins: [declarations()],
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      checks: { pluginTimings: false },
      input: { 'merge-vote': 'src/cli/main.ts', index: 'src/library/index.ts', worker: 'workers/node/worker.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
