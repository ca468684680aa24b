import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { emptyRoll } from '../../src/lib/roll/draft';
import { addCertificates } from '../../src/lib/roll/intake';
import { hasTools, PATH } from '../support/tools';
import { input } from './support';

const CONFIG = `[req]
distinguished_name = none
[none]
[authority]
basicConstraints = critical, CA:true
keyUsage = critical, keyCertSign, cRLSign
[last]
basicConstraints = critical, CA:true, pathlen:0
keyUsage = critical, keyCertSign, cRLSign
[card]
keyUsage = critical, digitalSignature, nonRepudiation
[ca]
default_ca = lists
[lists]
database = index.txt
default_md = sha256
default_crl_days = 7
`;

describe.skipIf(!hasTools('openssl'))('certificates from the openssl command', () => {
  it('get the verdicts that openssl gives', async () => {
    const cwd = mkdtempSync(join(tmpdir(), 'merge-vote-'));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const openssl = (line) => execFileSync('openssl', line.split(' '), { cwd, env: { PATH }, stdio: 'pipe' });
    const read = (name) => input(readFileSync(join(cwd, name)), name);
    writeFileSync(join(cwd, 'config'), CONFIG);
    writeFileSync(join(cwd, 'index.txt'), '');
    const issue = (name, issuer, kind, key = 'ec -pkeyopt ec_paramgen_curve:P-256') =>
      openssl(
        `req -config config -x509 -extensions ${kind} -newkey ${key} -noenc -keyout ${name}.key -out ${name}.pem -sha384 ` +
          `-subj /OU=DoD/CN=${name}.1234567890${issuer ? ` -CA ${issuer}.pem -CAkey ${issuer}.key` : ''}`,
      );
    issue('root', null, 'authority', 'rsa:2048');
    issue('middle', 'root', 'last', 'ec -pkeyopt ec_paramgen_curve:P-384');
    issue('deep', 'middle', 'authority');
    const cards = { good: 'middle', revoked: 'middle', far: 'deep' };
    for (const [name, issuer] of Object.entries(cards)) issue(name, issuer, 'card');
    const asMiddle = 'ca -config config -cert middle.pem -keyfile middle.key';
    openssl(`${asMiddle} -revoke revoked.pem`);
    openssl(`${asMiddle} -gencrl -out list.pem`);
    openssl('crl2pkcs7 -in list.pem -certfile root.pem -certfile middle.pem -outform DER -out trust.p7b');
    openssl('crl2pkcs7 -nocrl -certfile revoked.pem -certfile far.pem -certfile deep.pem -out cards.p7c');
    openssl('x509 -in good.pem -outform DER -out good.cer');

    const checking = { now: Date.now() };
    const trusted = await addCertificates(emptyRoll(), [read('trust.p7b')], 'authorities', checking);
    const draft = await addCertificates(trusted, ['good.cer', 'cards.p7c'].map(read), 'cards', checking);
    expect(draft.badFiles).toEqual([]);
    const problem = (card) => draft.certificates.find(({ name }) => name.startsWith(card)).problem;
    const verify = (line) => () =>
      openssl(`verify -trusted root.pem -untrusted middle.pem -untrusted deep.pem ${line}`);
    expect(problem('good')).toBeNull();
    expect(verify('-crl_check -CRLfile list.pem good.pem')).not.toThrow();
    expect(problem('revoked')).toContain('has revoked it');
    expect(verify('-crl_check -CRLfile list.pem revoked.pem')).toThrow('revoked');
    expect(problem('far')).toContain('chain is longer');
    expect(verify('far.pem')).toThrow('path length');
  });
});
