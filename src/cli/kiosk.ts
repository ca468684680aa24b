// The two ways to get the kiosk into Chromium as an Isolated Web App: a signed bundle, or an address on this machine.
import { createHash, createPrivateKey, type KeyObject } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { IntegrityBlockSigner, NodeCryptoSigningStrategy, WebBundleId } from 'wbn-sign';
import { InputError } from '../lib/base/errors';
import { kioskFiles } from '../server/kiosk-app';
import { listen } from '../server/listen';
import { onPath, smallFileAt } from './files';
import type { Output } from './output';
import { passphraseFrom } from './passphrase';

export interface BundleFlags {
  key: string;
  out: string;
  passphraseFile?: string;
}

const MOST_KEY_BYTES = 16_384;
const HOW = 'Make one with: openssl genpkey -algorithm ed25519 -aes256 -out kiosk-key.pem';

async function builtKiosk(): Promise<{ unsigned: Uint8Array; sha256: string }> {
  const path = fileURLToPath(new URL(/* @vite-ignore */ '../build/merge-vote-kiosk.wbn', import.meta.url));
  if (!existsSync(path)) throw new InputError(`${path} is missing. Build the app with: npm run build`);
  const unsigned = new Uint8Array(await readFile(path));
  return { unsigned, sha256: createHash('sha256').update(unsigned).digest('hex') };
}

async function privateKeyIn({ key: path, passphraseFile }: BundleFlags): Promise<KeyObject> {
  const notAKey = `${path} is not a private key in PEM form. ${HOW}`;
  const bytes = await smallFileAt(path, MOST_KEY_BYTES);
  if (!bytes) throw new InputError(notAKey);
  const pem = new TextDecoder().decode(bytes);
  const passphrase = /BEGIN ENCRYPTED|,ENCRYPTED/.test(pem) ? await passphraseFrom(passphraseFile) : undefined;
  try {
    return createPrivateKey({ key: pem, passphrase });
  } catch {
    throw new InputError(passphrase === undefined ? notAKey : `That passphrase does not open ${path}.`);
  }
}

export async function bundleCommand(flags: BundleFlags): Promise<Output> {
  const { unsigned, sha256 } = await builtKiosk();
  const key = await privateKeyIn(flags);
  if (key.asymmetricKeyType !== 'ed25519' && key.asymmetricKeyDetails?.namedCurve !== 'prime256v1') {
    throw new InputError(`${flags.key} is neither an Ed25519 nor a P-256 key, and Chromium takes no other. ${HOW}`);
  }
  const id = new WebBundleId(key).serialize();
  const { signedWebBundle } = await new IntegrityBlockSigner(unsigned, id, [new NodeCryptoSigningStrategy(key)]).sign();
  const { out } = flags;
  await onPath(out, () => writeFile(out, signedWebBundle, { flag: 'wx' }));
  const origin = `isolated-app://${id}`;
  return {
    json: { out, id, origin, sha256 },
    lines: [
      `The signed kiosk is in ${out}. Keep the key: under another, Chromium sees another app, with empty storage.`,
      `  Origin                  ${origin}`,
      `  SHA-256 before signing  ${sha256}`,
    ],
  };
}

export async function kioskServeCommand({ port }: { port: number }): Promise<Output> {
  // Read once, so that a new build or package cannot change a kiosk that is running.
  const { unsigned, sha256 } = await builtKiosk();
  const url = await listen(createServer(kioskFiles(unsigned)), '127.0.0.1', [port]);
  return {
    json: { url, sha256 },
    lines: [`Chromium can install and run the kiosk from ${url} (Ctrl-C stops it)`, `  SHA-256  ${sha256}`],
  };
}
