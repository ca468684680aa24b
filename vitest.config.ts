import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    coverage: { include: ['src/lib/**/*.ts', 'workers/**/*.ts'] },
    projects: [
      { extends: true, test: { name: 'quick', include: ['tests/**/*.test.ts'], exclude: ['tests/{slow,long}/**'] } },
      { extends: true, test: { name: 'slow', include: ['tests/slow/**/*.test.ts'] } },
      { extends: true, test: { name: 'long', include: ['tests/long/**/*.test.ts'] } },
    ],
  },
});
