import { createHash, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { exec } from '../../support/tools';

/**
 * Puts TLS in front of a loopback server, since an Isolated Web App reaches nothing else. The certificate is made in
 * `folder` by OpenSSL, and only a browser started with `flag` trusts it.
 */
export async function httpsFront(address, folder) {
  mkdirSync(folder, { recursive: true });
  const [key, cert] = ['front.key', 'front.pem'].map((name) => join(folder, name));
  const made = ['-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-subj', '/CN=127.0.0.1'];
  await exec('openssl', ['req', ...made, '-keyout', key, '-out', cert]);
  const url = new URL(address);
  const port = Number(url.port);
  const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (outer) => {
    const inner = connect(port, '127.0.0.1');
    outer.on('error', () => inner.destroy());
    inner.on('error', () => outer.destroy());
    outer.pipe(inner).pipe(outer);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const spki = new X509Certificate(readFileSync(cert)).publicKey.export({ type: 'spki', format: 'der' });
  return {
    url: `https://127.0.0.1:${server.address().port}${url.pathname}`,
    flag: `--ignore-certificate-errors-spki-list=${createHash('sha256').update(spki).digest('base64')}`,
    stop: () => server.close(),
  };
}
