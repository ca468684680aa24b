// The real npm, asking a registry of the test's own.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { scratch } from '../support/cli';

const at = scratch();
const advisory = (id, title) => [{ id, title, url: '', severity: 'high', vulnerable_versions: '*' }];

async function auditWith(advisories) {
  const registry = createServer(({ url }, response) => {
    const answer = url.endsWith('/advisories/bulk') && advisories;
    response.writeHead(answer ? 200 : 404, { 'Content-Type': 'application/json' }).end(JSON.stringify(answer || {}));
  });
  await once(registry.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void registry.close());
  const own = { npm_config_registry: `http://127.0.0.1:${registry.address().port}/`, npm_config_cache: at('cache') };
  const others = Object.entries(process.env).filter(([name]) => !(name.toLowerCase() in own));
  const env = { ...Object.fromEntries(others), ...own };
  return new Promise((resolve) =>
    execFile(process.execPath, ['scripts/audit-shipped.js'], { env }, (error, stdout) =>
      resolve({ code: error?.code ?? 0, stdout }),
    ),
  );
}

it('fails for an advisory on what ships, and passes over one on a tool', async () => {
  const tool = { prettier: advisory(1, 'In a tool') };
  expect(await auditWith(tool)).toMatchObject({ code: 0 });
  const { code, stdout } = await auditWith({ ...tool, comlink: advisory(2, 'In a worker') });
  expect([code, stdout.split('\n')[0].trim()]).toEqual([1, 'comlink (high): In a worker']);
});

it('does not call it clean when the registry gives no answer', async () => {
  expect(await auditWith(null)).toEqual({ code: 2, stdout: '' });
});
