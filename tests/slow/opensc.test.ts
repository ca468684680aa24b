// Other people's code judges our simulations: OpenSC the card, and libccid the reader. Then our client is compared with them.
import { createHash, X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex, utf8 } from '../../src/lib/base/bytes';
import { openUsbReader } from '../../src/lib/devices/card/ccid/usb-reader';
import { openCard } from '../../src/lib/devices/card/piv';
import { ALGORITHMS, makeCard, PIN, pinsIn } from '../devices/support';
import { usbOf, watching } from '../devices/support/bench';
import { CcidReader } from '../devices/support/ccid-reader';
import { canRunPcscd, throughLibccid, throughVpcd, withPcscd } from '../devices/support/pcscd';
import { UsbPort } from '../devices/support/usb-port';

/** OpenSC goes by the ATR in deciding whether a card does ECDSA. */
const IDEMIA_ATR = fromHex('3bd8180080b1fe451f078031c1640806920fd5');
const MESSAGE = utf8('a ballot');

/** Has OpenSC sign with key 9C, and OpenSSL verify under the certificate that OpenSC read. */
async function signWithOpenSc({ run, folder }, algorithm, pin = PIN) {
  const bits = algorithm === 'p384' ? 384 : 256;
  const certificate = new X509Certificate(await run('pkcs15-tool', '--read-certificate', '02'));
  writeFileSync(join(folder, 'key'), certificate.publicKey.export({ type: 'spki', format: 'pem' }));
  writeFileSync(join(folder, 'message'), MESSAGE);
  writeFileSync(join(folder, 'hash'), createHash(`sha${bits}`).update(MESSAGE).digest());
  const form = algorithm.startsWith('rsa') ? ['--pkcs1'] : ['--signature-format', 'openssl'];
  await run('pkcs15-crypt', '--sign', '-k', '02', `--sha-${bits}`, ...form, '-p', pin, '-i', 'hash', '-o', 'signature');
  const verdict = await run('openssl', 'dgst', `-sha${bits}`, '-verify', 'key', '-signature', 'signature', 'message');
  expect(verdict).toContain('Verified OK');
  return { certificate: new Uint8Array(certificate.raw), signature: readFileSync(join(folder, 'signature')) };
}

describe.skipIf(!canRunPcscd('libifdvpcd.so'))('OpenSC (needs pcscd, vpcd, socat and namespaces)', () => {
  test.each(ALGORITHMS)('reads and signs with a simulated %s card, by the commands that we use', async (algorithm) => {
    const { card, certificate } = makeCard({ algorithm, gzip: ['rsa2048', 'p384'].includes(algorithm) });
    const [theirs, ours] = [[], []];
    await withPcscd(throughVpcd(card, IDEMIA_ATR, theirs), async (pcscd) => {
      expect(await pcscd.run('opensc-tool', '--name')).toContain('Personal Identity Verification');
      expect(await pcscd.run('pkcs11-tool', '--list-token-slots')).toContain('PIN initialized');
      expect((await signWithOpenSc(pcscd, algorithm)).certificate).toEqual(certificate);
    });
    card.reset();
    const opened = await openCard({ transmit: async (apdu) => (ours.push(apdu), card.answer(apdu)) });
    await opened.sign(MESSAGE, PIN);

    const signing = (apdus) => {
      const last = apdus.findLastIndex((apdu) => apdu[1] === 0x87);
      return apdus.slice(apdus.indexOf(pinsIn(apdus).at(-1)), last + 1).map(toHex);
    };
    expect(signing(ours).length).toBe(algorithm.startsWith('rsa') ? 3 : 2);
    expect(signing(ours)).toEqual(signing(theirs));
    // The one command that OpenSC did not send is the logout.
    const known = theirs.map(toHex);
    expect(ours.map(toHex).filter((apdu) => !known.includes(apdu))).toEqual(['0020ff80']);
  });

  test('sees the tries run out', async () => {
    const { card } = makeCard({ tries: 2 });
    await withPcscd(throughVpcd(card, IDEMIA_ATR, []), async ({ run }) => {
      const verify = (pin) => run('pkcs15-tool', '--verify-pin', '--auth-id', '01', '--pin', pin);
      const flags = () => run('pkcs11-tool', '--list-token-slots');
      expect(await flags()).not.toMatch(/final user PIN try|user PIN locked/);
      await expect(verify('654321')).rejects.toThrow(/incorrect/);
      expect(await flags()).toContain('final user PIN try');
      await expect(verify('654321')).rejects.toThrow(/incorrect|blocked/);
      expect(await flags()).toContain('user PIN locked');
      await expect(verify(PIN)).rejects.toThrow(/blocked/);
    });
  });
});

describe.skipIf(!canRunPcscd('libccidtwin.so'))('libccid (needs pcscd, socat and namespaces)', () => {
  const withoutSequence = (commands) =>
    commands
      .filter(([type]) => type === 0x61 || type === 0x6f)
      .map((command) => toHex(Uint8Array.from(command.with(6, 0))));
  const slow = (apdu) => (apdu[1] === 0x87 ? [[0xc3, 2]] : []);

  test.each([
    ['T=0', { protocol: 0 }],
    ['T=1', { protocol: 1, card: { requests: slow } }],
    ['T=1 with a CRC and small blocks', { protocol: 1, card: { crc: true, ifsc: 48 } }],
  ])('signs through the simulated reader under %s, and our driver sends the same messages', async (_, options) => {
    const { card } = makeCard({ algorithm: 'rsa2048' });
    const theirs = new CcidReader({ level: 'tpdu', ...options });
    theirs.insert(card);
    await withPcscd(throughLibccid(theirs), (pcscd) => signWithOpenSc(pcscd, 'rsa2048'));

    const port = new UsbPort({ level: 'tpdu', ...options });
    port.reader.insert(card);
    const { reader, link } = watching(await openUsbReader((await usbOf(port).getDevices())[0]));
    for (const apdu of theirs.apdus) await link().transmit(apdu);
    await reader.close();
    expect(withoutSequence(port.reader.commands)).toEqual(withoutSequence(theirs.commands));
  });
});
