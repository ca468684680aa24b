import { defineConfig } from 'vitest/config';

/** With those that start the built command, or unlock key files. */
const SLOW = 'tests/{slow,cli,server,format-1}/**';

export default defineConfig({
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    coverage: { include: ['src/lib/**/*.ts', 'workers/**/*.ts'] },
    projects: [
      { extends: true, test: { name: 'quick', include: ['tests/**/*.test.ts'], exclude: [SLOW, 'tests/long/**'] } },
      { extends: true, test: { name: 'slow', include: [`${SLOW}/*.test.ts`] } },
      { extends: true, test: { name: 'long', include: ['tests/long/**/*.test.ts'] } },
    ],
  },
});
