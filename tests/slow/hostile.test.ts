// The built command refuses hostile input in its own words, on a heap too small for what that input claims.
import { execFile } from 'node:child_process';
import { expect, test } from 'vitest';
import { HOSTILE } from '../fuzz/hostile';
import { BIN, scratch } from '../support/cli';

const path = scratch();
const cases = HOSTILE.filter(({ isLarge, isAllowed }) => !isLarge && !isAllowed);

test.for(cases.map((hostile, i) => [hostile.name, hostile, i]))('%s', async ([, { make, says }, i], { signal }) => {
  const args = ['--max-old-space-size=200', BIN, ...(await make(path(`${i}`))), '--json', '--workers', '1'];
  const { code, stdout } = await new Promise((resolve) => {
    execFile(process.execPath, args, { signal }, (error, stdout) => resolve({ code: error?.code, stdout }));
  });
  const { error, checks = [] } = JSON.parse(stdout);
  const failures = checks.filter(({ status }) => status === 'fail').map(({ detail }) => detail);
  expect(code).toBe(error ? 2 : 1);
  expect(error ?? failures.join(' ')).toMatch(says);
  expect(stdout).not.toContain('Something unexpected');
});
