import { defineConfig } from '@playwright/test';
import { findLightBrowser } from './tests/browser/support/find-browser';

const executablePath = findLightBrowser();

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '*.spec.ts',
  globalSetup: './tests/browser/support/preflight.ts',
  projects: [
    { name: 'quick', testIgnore: '**/slow/**' },
    { name: 'slow', testDir: 'tests/browser/slow', grepInvert: /@long/ },
    { name: 'long', testDir: 'tests/browser/slow', grep: /@long/ },
  ],
  // A test keeps about one core busy, as it waits on its page for much of its time.
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  // A test that needed its second try is listed as flaky, with its first failure.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
  use: {
    launchOptions: {
      executablePath,
      args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
    },
  },
});
