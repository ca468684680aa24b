import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser, NO_BROWSER } from './find-browser';
import { BUILD } from './site';

export default function preflight() {
  if (!findBrowser()) console.warn(`\nSKIPPING THE BROWSER TESTS. ${NO_BROWSER}\n`);
  else if (!existsSync(join(BUILD, 'merge-vote-verify.html'))) {
    throw new Error('The browser tests run on the built app. Run "npm run build" first.');
  }
}
