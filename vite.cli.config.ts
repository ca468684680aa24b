import { defineConfig } from 'vite';

// The command line and its worker, with every dependency bundled in.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: { 'merge-vote': 'src/cli/main.ts', worker: 'workers/node/worker.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
