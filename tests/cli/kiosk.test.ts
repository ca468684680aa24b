import { createHash, generateKeyPairSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { getBundleId } from 'wbn-sign';
import { runJson, scratch, start } from '../support/cli';

const at = scratch();
const unsigned = readFileSync(new URL('../../build/merge-vote-kiosk.wbn', import.meta.url));
const sha256 = createHash('sha256').update(unsigned).digest('hex');

function written(name, text) {
  writeFileSync(at(name), text);
  return at(name);
}
const keyFile = (name, type, shape, lock) =>
  written(name, generateKeyPairSync(type, shape).privateKey.export({ type: 'pkcs8', format: 'pem', ...lock }));
const locked = keyFile('locked.pem', 'ec', { namedCurve: 'P-256' }, { cipher: 'aes-256-cbc', passphrase: 'right' });
const sign = (key, out, ...more) => runJson('kiosk-bundle', '--key', key, '--out', at(out), ...more);

describe('merge-vote kiosk-bundle', () => {
  test('puts a signature in front of the built bundle, and replaces no file', async () => {
    const passphrase = ['--passphrase-file', written('right', 'right\r\n')];
    const made = await sign(locked, 'kiosk.swbn', ...passphrase);
    const signed = readFileSync(at('kiosk.swbn'));
    expect(made).toMatchObject({ code: 0, sha256, origin: `isolated-app://${getBundleId(signed)}` });
    expect(signed.subarray(-unsigned.length).equals(unsigned)).toBe(true);
    expect((await sign(locked, 'kiosk.swbn', ...passphrase)).error).toContain('in the way');
  });

  test.each([
    ['does not open', locked, '--passphrase-file', written('wrong', 'wrong')],
    ['neither an Ed25519 nor a P-256 key', keyFile('p384.pem', 'ec', { namedCurve: 'P-384' })],
    ['not a private key', written('notes.txt', 'A key')],
  ])('refuses a key: %s', async (cause, key, ...more) => {
    expect(await sign(key, 'refused.swbn', ...more)).toEqual({ code: 2, error: expect.stringContaining(cause) });
  });
});

test('merge-vote kiosk-serve serves the bundle and nothing else, and says when its port is taken', async () => {
  const served = await start('kiosk-serve', '--port', '0');
  onTestFinished(() => served.child.kill());
  expect(served).toMatchObject({ sha256, url: expect.stringMatching(/^http:\/\/127\.0\.0\.1:/) });
  const manifest = await (await fetch(`${served.url}.well-known/manifest.webmanifest`)).json();
  expect(manifest.permissions_policy['usb-unrestricted']).toEqual(['self']);
  expect((await fetch(served.url)).headers.get('content-security-policy')).toContain("default-src 'none'");
  expect((await fetch(`${served.url}admin/`)).status).toBe(404);
  expect((await runJson('kiosk-serve', '--port', new URL(served.url).port)).error).toContain('EADDRINUSE');
});
