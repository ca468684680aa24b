// Runs what docs/mirrors.md shows, against real servers on loopback.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { runJson, scratch } from '../support/cli';
import { after, filesOf, fork, runSteps } from '../support/election';
import { exec, freePorts, hasTools, PATH, startServer } from '../support/tools';

const at = scratch();
// Run by root, nginx reads files as another user.
chmodSync(at(), 0o755);

const page = readFileSync(new URL('../../docs/mirrors.md', import.meta.url), 'utf8');
const blockWith = (text) => page.split(/^```.*\n/m).find((part, i) => i % 2 === 1 && part.includes(text));

// The finished election has a full tile, which replaces the first one's partial tile.
const open = await after('roll', { voters: 300 });
const finished = await fork(open);
await runSteps(finished, 'voting', 'audit');
for (const [name, { store }] of Object.entries({ open, finished })) {
  await new FolderStore(at(name), { durable: false }).write(await filesOf(store));
}

const BYTES = 'application/octet-stream';
const FOR_GOOD = 'max-age=604800, immutable';

/** `host` gives the mirror's folder, its public address, and what publishes it. */
function expectToPublish(host) {
  const get = (path) => fetch(host.url + path, { headers: { Origin: 'https://app.test' } });

  test('the copy verifies, and still does once it has grown', async () => {
    for (const name of ['open', 'finished']) {
      const { code, fingerprint, entries } = await runJson('mirror', at(name), host.folder);
      expect(code).toBe(0);
      await host.publish?.();
      const report = await runJson(
        'verify',
        host.url,
        '--fingerprint',
        fingerprint,
        '--remember',
        `${host.folder}.seen`,
      );
      expect(report).toMatchObject({ code: 0, entries, complete: name === 'finished' });
    }
  });

  test('every file is served as it is, with its type, caching and CORS', async () => {
    const files = await filesOf(new FolderStore(host.folder));
    expect(files.map(({ path }) => path)).toEqual(expect.arrayContaining(['tile/1/000.p/1', 'index/1/summary']));
    for (const { path, bytes } of files) {
      const response = await get(path);
      expect(Buffer.from(await response.arrayBuffer()).equals(bytes), path).toBe(true);
      expect(Object.fromEntries(response.headers), path).toMatchObject({
        'content-type': path === 'checkpoint' ? 'text/plain; charset=utf-8' : BYTES,
        'cache-control': /^(blob|tile)\//.test(path) ? FOR_GOOD : 'no-cache',
        'access-control-allow-origin': expect.stringMatching(/^(\*|https:\/\/app\.test)$/),
      });
    }
  });

  test("a missing file, or one of the mirror's own, is a 404 that a browser may read and does not keep", async () => {
    writeFileSync(`${host.folder}/blob/.writing-1`, 'half a blob');
    await host.publish?.();
    for (const path of ['tile/0/999', 'blob/.writing-1']) {
      const { status, headers } = await get(path);
      expect(status).toBe(404);
      expect(headers.get('access-control-allow-origin')).toMatch(/^(\*|https:\/\/app\.test)$/);
      expect(headers.get('cache-control') ?? 'no-cache').toBe('no-cache');
    }
  });

  test('a stranger cannot write to it', async () => {
    expect([403, 405]).toContain((await fetch(`${host.url}checkpoint`, { method: 'PUT', body: 'mine' })).status);
  });
}

describe.skipIf(!hasTools('nginx'))('a mirror behind nginx', () => {
  const host = { folder: at('for-nginx'), url: '' };

  beforeAll(async () => {
    const [[port], home] = [await freePorts(1), at('nginx')];
    const site = blockWith('server {')
      .replace('127.0.0.1:8080', `127.0.0.1:${port}`)
      .replace('/srv/board', host.folder);
    const scratches = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
    mkdirSync(home);
    writeFileSync(
      at('nginx/nginx.conf'),
      `daemon off; pid pid; events {} http { access_log off; ${scratches.join('')}\n${site}}`,
    );
    host.url = `http://127.0.0.1:${port}/`;
    return startServer('nginx', ['-p', home, '-c', 'nginx.conf', '-e', 'stderr'], { home, url: host.url });
  });

  expectToPublish(host);
});

describe.skipIf(!hasTools('weed', 'rclone', 'curl', 'openssl'))('a mirror in an S3-compatible store', () => {
  const home = at('weed');
  const env = {
    PATH,
    HOME: home,
    REGION: 'us-east-1',
    BUCKET: 'board',
    ACCESS_KEY: 'clerk',
    SECRET_KEY: 'for-this-test',
  };
  const script = (name, ...args) => exec('sh', ['-c', blockWith(`# ${name}`), name, ...args], { env });
  const host = { folder: at('for-s3'), url: '', publish: () => script('publish.sh', host.folder) };

  beforeAll(async () => {
    mkdirSync(home);
    const credentials = [{ accessKey: env.ACCESS_KEY, secretKey: env.SECRET_KEY }];
    // An anonymous identity with no rights, and a default origin that is not ours: the page's script must grant both.
    const identities = [
      { name: 'clerk', credentials, actions: ['Admin', 'Read', 'List', 'Write'] },
      { name: 'anonymous', actions: [] },
    ];
    writeFileSync(at('weed/s3.json'), JSON.stringify({ identities }));
    const ports = await freePorts(8);
    const flags = [
      ...['-dir=.', '-ip=127.0.0.1', '-ip.bind=127.0.0.1', '-master.telemetry=false', '-master.volumeSizeLimitMB=16'],
      ...['-s3', '-s3.config=s3.json', '-s3.allowedOrigins=https://other.test', '-s3.port.iceberg=0'],
      ...['-volume.max=20', '-volume.minFreeSpace=0', '-filer.localSocket=filer.sock', '-s3.localSocket=s3.sock'],
      ...['s3', 'master', 'volume', 'filer'].flatMap((part, i) => [
        `-${part}.port=${ports[i]}`,
        `-${part}.port.grpc=${ports[4 + i]}`,
      ]),
    ];
    env.ENDPOINT = `http://127.0.0.1:${ports[0]}`;
    host.url = `${env.ENDPOINT}/${env.BUCKET}/`;
    return startServer('weed', ['server', ...flags], { home, url: env.ENDPOINT, signal: 'SIGKILL' });
  });
  beforeAll(async () => void (await script('make-bucket.sh')));

  expectToPublish(host);

  test('the checkpoint is not sent if an earlier upload fails', async () => {
    const before = await (await fetch(`${host.url}checkpoint`)).text();
    writeFileSync(`${host.folder}/checkpoint`, 'newer');
    mkdirSync(at('weed/bin'));
    const failing = `#!/bin/sh\ncase "$*" in *summary*) exit 1 ;; esac\nPATH='${PATH}' exec rclone "$@"\n`;
    writeFileSync(at('weed/bin/rclone'), failing, { mode: 0o755 });
    env.PATH = `${at('weed/bin')}:${PATH}`;
    await expect(host.publish()).rejects.toMatchObject({ code: 1 });
    expect(await (await fetch(`${host.url}checkpoint`)).text()).toBe(before);
  });
});
